// Where the examples of one type come from.
import { quote } from "../core/preview.js";
import { pickerFor } from "../input/at.js";
import { Failure } from "../input/failure.js";
import {
  describeSkipped,
  isHarFile,
  isSuccess,
  repliesFor,
  type Reply,
  type Traffic,
} from "../input/har.js";
import { Remarks } from "../input/parse.js";
import { type Item, itemsOfArray } from "../input/split.js";
import { memoize } from "../support/memoize.js";
import { closestTo } from "../support/spelling.js";
import { readTraffic } from "./har-file.js";
import { readItems } from "./read.js";
import { progress } from "./terminal.js";

export interface Source {
  readonly files: readonly string[];
  readonly each?: boolean | undefined;
  readonly at?: string | undefined;
  /** With it, each file is a HAR. */
  readonly request?: string | undefined;
  readonly status?: number | readonly number[] | undefined;
}

/** Reads the sources of one run. A HAR is read once, however many types it serves. */
export class Reader {
  readonly remarks = new Remarks();
  #count = 0;

  readonly traffic = memoize(async (file: string): Promise<Traffic> => {
    const traffic = await readTraffic(file);
    const skipped = describeSkipped(traffic);
    if (skipped) this.remarks.lines.push(`${file}: ${skipped}`);
    return traffic;
  });

  /** The values of a source, a batch at a time. JSON Lines is streamed. */
  async *items(source: Source): AsyncGenerator<Item[]> {
    const pick = source.at === undefined ? undefined : pickerFor(source.at);
    for await (const items of source.request === undefined
      ? this.#fromFiles(source)
      : this.#fromTraffic(source, source.request)) {
      this.#count += items.length;
      progress(() => `${this.#count.toLocaleString("en")} values read, at ${items[0]?.file ?? ""}`);
      yield pick
        ? items.flatMap((item) =>
            pick(item.value).map((value, index) => ({ ...item, value, item: index })),
          )
        : items;
    }
  }

  /** Hands over each example. A source must have one. */
  async feed(source: Source, add: (example: unknown) => void): Promise<void> {
    let count = 0;
    for await (const items of this.items(source)) {
      for (const { value } of items) add(value);
      count += items.length;
    }
    if (count > 0) return;
    const why =
      source.at === undefined
        ? "the array at the top is empty"
        : `there is nothing at ${quote(source.at)}`;
    throw new Failure(`${source.files.slice(0, 3).join(", ")}: no examples, as ${why}`);
  }

  async *#fromFiles({ files, each = false }: Source): AsyncGenerator<Item[]> {
    for (const file of files) {
      if (isHarFile(file))
        this.remarks.lines.push(
          `${file}: read as one JSON value; --request, or init, reads its replies`,
        );
      yield* readItems(file, each, this.remarks);
    }
  }

  async *#fromTraffic({ files, status, each }: Source, request: string): AsyncGenerator<Item[]> {
    const isWanted = (reply: Reply): boolean =>
      status === undefined ? isSuccess(reply) : [status].flat().includes(reply.status);
    const endpoints = new Set<string>();
    let isFound = false;
    for (const file of files) {
      const replies = (await this.traffic(file)).replies.filter(isWanted);
      for (const { endpoint } of replies) endpoints.add(endpoint);
      const items = repliesFor(replies, request).map(({ value }, item) => ({ value, file, item }));
      isFound ||= items.length > 0;
      yield each ? items.flatMap(({ value }) => itemsOfArray(value, file)) : items;
    }
    if (isFound) return;
    const near = closestTo(request, [...endpoints]);
    const help = near
      ? `did you mean ${quote(near)}?`
      : `there are: ${[...endpoints].slice(0, 10).join(", ") || "none"}`;
    throw new Failure(
      `${files.join(", ")}: no JSON reply to ${quote(request)} with status ${status ?? "2xx"}; ${help}`,
    );
  }
}
