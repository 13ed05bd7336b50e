import { pickerFor } from "../../input/at.js";
import { failureAt } from "../../input/failure.js";
import { isJson5File, json5Items } from "../../input/json5.js";
import { Remarks } from "../../input/parse.js";
import { type Item, itemsOfArray, splitText } from "../../input/split.js";
import { isYamlFile, yamlItems, yamlLimit } from "../../input/yaml.js";
import { outlineAt } from "../../../snapshot-format/at.js";
import { joinOutlines } from "../../../snapshot-format/join.js";
import type { Outline } from "../../../snapshot-format/outline.js";
import { isSnapshot, mayBeSnapshot, readOutline } from "../../../snapshot-format/read.js";
import { memoize } from "../../../support/memoize.js";
import { counted, someOf } from "../../../support/words.js";
import { findEndpoints, hasSeveralHosts } from "../../traffic/endpoints.js";
import {
  blanked,
  type Call,
  hasJson,
  isHarFile,
  isSuccess,
  type Traffic,
  trafficIn,
} from "../../traffic/har.js";
import { falseMatchesAmong, routeKey, type Routing } from "../../traffic/match.js";
import { parseText } from "../../../verify/parse-text.js";
import { type Files, peek, readWhole } from "./files.js";
import type { Source } from "../project.js";

/** A HAR is parsed whole, and so has to fit in memory several times over. */
const MAX_HAR_BYTES = 256 * 1024 * 1024;
/** How far into a file its `"format"` is looked for. */
const MAX_SNAPSHOT_LENGTH = 1_000_000;
const MAX_SHOWN = 5;
/** Past this many HARs, what was skipped is counted for all of them together. */
const MAX_HARS_NAMED = 3;

/** Reads the sources of one run. A HAR is read once, however many types it serves. */
export class Reader {
  readonly remarks = new Remarks();
  readonly files: Files;
  readonly #recordings = new Map<string, Traffic>();
  readonly #taken = new Set<Call>();
  readonly #falseMatches = new Set<Call>();
  readonly #snapshots = new Map<string, Outline>();
  #count = 0;

  constructor(files: Files) {
    this.files = files;
  }

  /** None, for a file that is no HAR, either by its name or by what it holds. */
  readonly traffic = memoize(async (file: string): Promise<Traffic | undefined> => {
    if (!isHarFile(file) && /\.(?:jsonl|ndjson|json5|ya?ml)$/i.test(file)) return undefined;
    if ((await this.files.size(file)) > MAX_HAR_BYTES)
      throw failureAt(
        { file },
        `a HAR may have ${MAX_HAR_BYTES / 1024 / 1024} MB; record less, or only the API's requests`,
      );
    this.files.onProgress?.(() => `reading ${file}`);
    const text = await readWhole(this.files, file, MAX_HAR_BYTES);
    const traffic = await trafficIn(text, this.files.around(file));
    if (traffic) this.#recordings.set(file, traffic);
    // The parser's own message would quote the text around the fault, which may be a cookie.
    else if (isHarFile(file) || file === "-" || /^[^[{]*\{\s*"log"\s*:\s*\{/.test(text))
      throw failureAt(
        { file },
        parseText(text).ok
          ? "it is no HAR: it has no log.entries"
          : "it is not whole JSON; save the HAR again",
      );
    return traffic;
  });

  /** The files that a path or a glob stands for, which may be none. */
  readonly filesIfAny = memoize((path: string) => this.files.find(path, "all").catch(() => []));

  /** The calls of each HAR among the files. */
  async recordingsIn(files: readonly string[]): Promise<(readonly Call[])[]> {
    const recordings: (readonly Call[])[] = [];
    for (const file of files) recordings.push((await this.traffic(file))?.calls ?? []);
    return recordings;
  }

  /** As `recordingsIn`, in one list. */
  async callsIn(files: readonly string[]): Promise<Call[]> {
    return (await this.recordingsIn(files)).flat();
  }

  /** The calls to a source's route, of any status, by file. */
  async callsFor(
    { files, request = "" }: Source,
    routing: Routing,
  ): Promise<Map<string, readonly Call[]>> {
    const fitting = new Map<string, readonly Call[]>();
    const key = routeKey(request);
    for (const file of files) {
      const traffic = await this.traffic(file);
      if (traffic) fitting.set(file, routing(traffic).get(key) ?? []);
    }
    // Look for false matches in all the files at once, so that splitting a HAR in two changes nothing.
    const falseMatches = new Set(falseMatchesAmong([...fitting.values()].flat(), request));
    for (const call of falseMatches) this.#falseMatches.add(call);
    return new Map(
      [...fitting].map(([file, calls]) => [file, calls.filter((call) => !falseMatches.has(call))]),
    );
  }

  /** As `callsFor`, in one list. A source with no request has none. */
  async callsTo(source: Source, routing: Routing): Promise<Call[]> {
    return source.request === undefined
      ? []
      : [...(await this.callsFor(source, routing)).values()].flat();
  }

  /** The statuses of the calls that a source has examples from, the lowest first. */
  async statusesOf(source: Source, routing: Routing): Promise<number[]> {
    const calls = (await this.callsTo(source, routing)).filter((call) => isWanted(source, call));
    return [...new Set(calls.map(({ status }) => status))].sort((a, b) => a - b);
  }

  /** Marks calls as used, so that no note reports them as skipped. */
  take(calls: Iterable<Call>): void {
    for (const call of calls) this.#taken.add(call);
  }

  /** The values of a source, a batch at a time. JSON Lines is streamed. */
  async *items(source: Source, routing: Routing): AsyncGenerator<Item[]> {
    const pick = source.at === undefined ? undefined : pickerFor(source.at);
    const calls = source.request === undefined ? undefined : await this.callsFor(source, routing);
    for (const file of source.files) {
      const own = calls?.get(file);
      for await (const items of own
        ? [this.#bodiesOf(own, source, file)]
        : this.#itemsIn(file, source)) {
        this.#count += items.length;
        this.files.onProgress?.(() => `${counted(this.#count, "value")} read, at ${file}`);
        yield pick
          ? items.flatMap((item) =>
              pick(item.value).map((value, index) => ({ ...item, value, item: index })),
            )
          : items;
      }
    }
  }

  /** Passes each example to `add`, and gives their number. */
  async feed(source: Source, routing: Routing, add?: (example: unknown) => void): Promise<number> {
    let count = 0;
    for await (const items of this.items(source, routing)) {
      for (const { value } of items) add?.(value);
      count += items.length;
    }
    return count;
  }

  async *#itemsIn(path: string, { each = false, of }: Source): AsyncGenerator<Item[]> {
    const file = path === "-" ? "(standard input)" : path;
    if (isHarFile(path))
      this.remarks.lines.push(
        `${file}: read as one JSON value; --request, or init, reads its replies`,
      );
    for await (const items of this.#parse(path, file, each))
      yield of === "request"
        ? items.map((item) => ({ ...item, value: blanked(item.value) }))
        : items;
  }

  /** A snapshot of format 2 gives no items: it holds a shape, which is kept for `snapshotIn`. */
  async *#parse(path: string, file: string, each: boolean): AsyncGenerator<Item[]> {
    if (isYamlFile(path)) {
      const text = await readWhole(this.files, path, yamlLimit(this.files.memory));
      return yield await yamlItems(text, file, each, this.remarks);
    }
    if (isJson5File(path))
      return yield await json5Items(await readWhole(this.files, path), file, each);
    const glance = await peek(this.files.text(path));
    const mayBe = mayBeSnapshot(glance.start);
    const { start, chunks } = mayBe ? await peek(glance.chunks, MAX_SNAPSHOT_LENGTH) : glance;
    if (!mayBe || !isSnapshot(start)) return yield* splitText(chunks, file, each, this.remarks);
    this.#snapshots.set(path, readOutline(await readWhole({ text: () => chunks }, file), file));
  }

  /** The snapshots among a source's files, joined into one. They are known only after `feed` or `items` has read them. */
  snapshotIn({ files, at }: Source): Outline | undefined {
    const outlines = files.map((file) => this.#snapshots.get(file)).filter((outline) => !!outline);
    if (outlines.length === 0) return undefined;
    const all = outlines.reduce((a, b) => joinOutlines(a, b));
    return at === undefined ? all : outlineAt(all, at);
  }

  #bodiesOf(calls: readonly Call[], source: Source, file: string): Item[] {
    const wanted = calls.filter((call) => isWanted(source, call));
    if (source.of !== "request") this.take(wanted);
    const items = wanted.map((call, item) => {
      const body = source.of === "request" ? call.sent : call.body;
      return { value: body && "value" in body ? body.value : undefined, file, item };
    });
    return source.each ? items.flatMap(({ value }) => itemsOfArray(value, file)) : items;
  }

  /** Counts the entries that gave no example: `skipped 3 entries: 2 not JSON, 1 with no body`. */
  skippedIn(recordings: Iterable<Traffic> = this.#recordings.values()): string | undefined {
    const reasons = new Map<string, number>();
    const add = (reason: string, count: number): unknown =>
      count > 0 && reasons.set(reason, count + (reasons.get(reason) ?? 0));
    for (const { calls, skipped } of recordings) {
      for (const [reason, count] of skipped) add(reason, count);
      add(
        "with a status other than 2xx",
        this.#untaken(calls).filter((call) => !isSuccess(call)).length,
      );
    }
    if (reasons.size === 0) return undefined;
    const sum = [...reasons.values()].reduce((a, b) => a + b);
    return `skipped ${counted(sum, "entry", "entries")}: ${[...reasons].map(([reason, count]) => `${count} ${reason}`).join(", ")}`;
  }

  #untaken(calls: readonly Call[]): Call[] {
    return calls
      .flatMap((call) => (this.#taken.has(call) ? [] : (call.parts ?? call)))
      .filter((call) => hasJson(call) && !this.#taken.has(call));
  }

  /** What a person should know about the files that were read. */
  notes(): string[] {
    const skipped =
      this.#recordings.size > MAX_HARS_NAMED
        ? [[counted(this.#recordings.size, "HAR"), this.skippedIn()]]
        : [...this.#recordings].map(([file, traffic]) => [file, this.skippedIn([traffic])]);
    const falseMatches = [...this.#falseMatches].filter((call) => !this.#taken.has(call));
    return [
      ...new Set(this.remarks.lines),
      ...skipped.flatMap(([files, why]) => (why ? `${files}: ${why}` : [])),
      ...(falseMatches.length > 0
        ? [
            `left out, as they seem to be other endpoints than the request that they fit: ${endpointsOf(falseMatches)}`,
          ]
        : []),
    ];
  }

  /** The JSON replies in the HARs of these sources that no type has taken. */
  unasked(sources: readonly Pick<Source, "files">[]): Call[] {
    const files = new Set(sources.flatMap(({ files }) => files));
    return this.#untaken([...files].flatMap((file) => this.#recordings.get(file)?.calls ?? []));
  }
}

export function noteOnUnasked(calls: readonly Call[]): string[] {
  if (calls.length === 0) return [];
  return [`no type asks for ${counted(calls.length, "reply", "replies")}: ${endpointsOf(calls)}`];
}

export function isWanted({ status, of }: Source, call: Call): boolean {
  const hasStatus = status === undefined ? isSuccess(call) : [status].flat().includes(call.status);
  return hasStatus && (of === "request" ? !!call.sent : hasJson(call));
}

function endpointsOf(calls: readonly Call[]): string {
  const names = findEndpoints(calls, hasSeveralHosts([calls])).endpoints.map(
    ({ request, calls }) => (calls.some(isSuccess) ? request : `${request} ${calls[0].status}`),
  );
  return someOf(names, MAX_SHOWN);
}
