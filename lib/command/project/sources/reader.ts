import { pickerFor } from "../../input/at.js";
import { eventItems, startsAsEvents } from "../../input/events.js";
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

/** A HAR is parsed in one piece, which takes several times its size in memory. */
const MAX_HAR_BYTES = 256 * 1024 * 1024;
/** How many characters of a file are searched for the `"format"` key that marks a snapshot. */
const SNAPSHOT_SEARCH_LENGTH = 1_000_000;
/** A note lists at most this many endpoints, and counts the rest. */
const MAX_ENDPOINTS_NAMED = 5;
/** With more HARs than this, skipped entries are reported in one combined note rather than one note per file. */
const MAX_HARS_NAMED = 3;
/** Matches the extensions of data formats that a HAR is never saved in. */
const NON_HAR_EXTENSION = /\.(?:jsonl|ndjson|json5|ya?ml)$/i;
/** Matches a text whose JSON starts as a HAR does, with `{ "log": {`, even if the rest is broken. */
const HAR_START = /^[^[{]*\{\s*"log"\s*:\s*\{/;

/** Reads the fixtures and HARs for one run of a command. Each HAR is parsed once, however many types use it. */
export class Reader {
  readonly remarks = new Remarks();
  readonly files: Files;
  readonly #recordings = new Map<string, Traffic>();
  readonly #usedCalls = new Set<Call>();
  readonly #falseMatches = new Set<Call>();
  readonly #snapshots = new Map<string, Outline>();
  #count = 0;

  readonly #wantsReplies: boolean;

  /** With `wantsReplies`, a file that only wraps an API's replies is refused, and not taken for one. */
  constructor(files: Files, wantsReplies = false) {
    this.files = files;
    this.#wantsReplies = wantsReplies;
  }

  /** Parses a file as a HAR. Returns undefined for any other kind of file, and throws for a HAR that is broken or too large. */
  readonly traffic = memoize(async (file: string): Promise<Traffic | undefined> => {
    if (!isHarFile(file) && NON_HAR_EXTENSION.test(file)) return undefined;
    if ((await this.files.size(file)) > MAX_HAR_BYTES)
      throw failureAt(
        { file },
        `a HAR may have ${MAX_HAR_BYTES / 1024 / 1024} MB; record less, or only the API's requests`,
      );
    this.files.onProgress?.(() => `reading ${file}`);
    const text = await readWhole(this.files, file, MAX_HAR_BYTES);
    const traffic = await trafficIn(text, this.files.around(file));
    if (traffic) {
      this.#recordings.set(file, traffic);
      return traffic;
    }
    const isMeantAsHar = isHarFile(file) || file === "-" || HAR_START.test(text);
    if (!isMeantAsHar) return undefined;
    // Don't pass on the JSON parser's message: it quotes the text around the error, which may contain a cookie.
    throw failureAt(
      { file },
      parseText(text).ok
        ? "it is no HAR: it has no log.entries"
        : "it is not whole JSON; save the HAR again",
    );
  });

  /** Like `files.find`, but returns an empty list instead of throwing. */
  readonly filesIfAny = memoize((path: string) => this.files.find(path, "all").catch(() => []));

  /** Returns one list of recorded calls per file. The list is empty for a file that is not a HAR. */
  async recordingsIn(files: readonly string[]): Promise<(readonly Call[])[]> {
    const recordings: (readonly Call[])[] = [];
    for (const file of files) recordings.push((await this.traffic(file))?.calls ?? []);
    return recordings;
  }

  /** Returns the recorded calls of all the files in one list. */
  async callsIn(files: readonly string[]): Promise<Call[]> {
    return (await this.recordingsIn(files)).flat();
  }

  /** Returns the calls to a source's route, whatever their status, grouped by HAR file. */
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
    // A false match is a call that fits the route but belongs to another endpoint: `/users/me` fits `/users/:id`.
    // Search all the files at once, so that the result does not depend on how the calls are split between HARs.
    const falseMatches = new Set(falseMatchesAmong([...fitting.values()].flat(), request));
    for (const call of falseMatches) this.#falseMatches.add(call);
    return new Map(
      [...fitting].map(([file, calls]) => [file, calls.filter((call) => !falseMatches.has(call))]),
    );
  }

  /** Returns the calls to a source's route in one list, which is empty if the source has no `request`. */
  async callsTo(source: Source, routing: Routing): Promise<Call[]> {
    return source.request === undefined
      ? []
      : [...(await this.callsFor(source, routing)).values()].flat();
  }

  /** Returns the distinct HTTP statuses of the calls that a source learns from, in ascending order. */
  async statusesOf(source: Source, routing: Routing): Promise<number[]> {
    const calls = (await this.callsTo(source, routing)).filter((call) => isExampleOf(source, call));
    return [...new Set(calls.map(({ status }) => status))].sort((a, b) => a - b);
  }

  /** Marks calls as used, so that no note reports them as skipped. */
  markUsed(calls: Iterable<Call>): void {
    for (const call of calls) this.#usedCalls.add(call);
  }

  /** Yields a source's examples in batches. JSON Lines files are streamed. */
  async *items(source: Source, routing: Routing): AsyncGenerator<Item[]> {
    const pick = source.at === undefined ? undefined : pickerFor(source.at);
    const callsByFile =
      source.request === undefined ? undefined : await this.callsFor(source, routing);
    for (const file of source.files) {
      const recordedCalls = callsByFile?.get(file);
      const batches = recordedCalls
        ? [this.#bodiesOf(recordedCalls, source, file)]
        : this.#itemsIn(file, source);
      for await (const items of batches) {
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

  /** Passes each example to `add`, and returns the number of examples. */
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
    for await (const items of this.#parse(path, file, each)) {
      if (this.#wantsReplies && items.some(({ value }) => isPostmanCollection(value)))
        throw failureAt(
          { file },
          "it is a Postman collection, whose saved replies are not read; record a HAR, or save each reply as JSON",
        );
      yield of === "request"
        ? items.map((item) => ({ ...item, value: blanked(item.value) }))
        : items;
    }
  }

  /**
   * Parses YAML, JSON5, JSON or events. A snapshot file holds a shape rather than examples, so it
   * yields nothing and is stored for `snapshotIn`.
   */
  async *#parse(path: string, file: string, each: boolean): AsyncGenerator<Item[]> {
    if (isYamlFile(path)) {
      const text = await readWhole(this.files, path, yamlLimit(this.files.memory));
      return yield await yamlItems(text, file, each, this.remarks, this.files.memory);
    }
    if (isJson5File(path))
      return yield await json5Items(await readWhole(this.files, path), file, each);
    const short = await peek(this.files.text(path));
    if (startsAsEvents(short.start)) return yield* eventItems(short.chunks, file);
    // The first few characters rule out a snapshot for most files, which avoids buffering the much longer start.
    const mayHoldSnapshot = mayBeSnapshot(short.start);
    const { start, chunks } = mayHoldSnapshot
      ? await peek(short.chunks, SNAPSHOT_SEARCH_LENGTH)
      : short;
    if (!mayHoldSnapshot || !isSnapshot(start))
      return yield* splitText(chunks, file, each, this.remarks);
    this.#snapshots.set(path, readOutline(await readWhole({ text: () => chunks }, file), file));
  }

  /**
   * Merges the snapshots among a source's files, or returns undefined if there are none. Call `feed`
   * or `items` first: snapshots are only detected while the files are read.
   */
  snapshotIn({ files, at }: Source): Outline | undefined {
    const outlines = files.map((file) => this.#snapshots.get(file)).filter((outline) => !!outline);
    if (outlines.length === 0) return undefined;
    const all = outlines.reduce((a, b) => joinOutlines(a, b));
    return at === undefined ? all : outlineAt(all, at);
  }

  #bodiesOf(calls: readonly Call[], source: Source, file: string): Item[] {
    const wanted = calls.filter((call) => isExampleOf(source, call));
    if (source.of !== "request") this.markUsed(wanted);
    const items = wanted.map((call, item) => {
      const body = source.of === "request" ? call.sent : call.body;
      return { value: body && "value" in body ? body.value : undefined, file, item };
    });
    return source.each ? items.flatMap(({ value }) => itemsOfArray(value, file)) : items;
  }

  /** Describes the HAR entries that gave no example, if any: `skipped 3 entries: 2 not JSON, 1 with no body`. */
  skippedIn(recordings: Iterable<Traffic> = this.#recordings.values()): string | undefined {
    const reasons = new Map<string, number>();
    const add = (reason: string, count: number): unknown =>
      count > 0 && reasons.set(reason, count + (reasons.get(reason) ?? 0));
    for (const { calls, skipped } of recordings) {
      for (const [reason, count] of skipped) add(reason, count);
      add(
        "with a status other than 2xx",
        this.#unusedAmong(calls).filter((call) => !isSuccess(call)).length,
      );
    }
    if (reasons.size === 0) return undefined;
    const sum = [...reasons.values()].reduce((a, b) => a + b);
    return `skipped ${counted(sum, "entry", "entries")}: ${[...reasons].map(([reason, count]) => `${count} ${reason}`).join(", ")}`;
  }

  /** Returns the calls with a JSON reply that no type has used. */
  #unusedAmong(calls: readonly Call[]): Call[] {
    const isUnused = (call: Call): boolean => !this.#usedCalls.has(call);
    // A GraphQL or JSON-RPC batch holds several operations (`parts`). A type may use the whole batch or one operation.
    const splitIfBatch = (call: Call): readonly Call[] => call.parts ?? [call];
    return calls
      .filter(isUnused)
      .flatMap(splitIfBatch)
      .filter((call) => isUnused(call) && hasJson(call) && call.method !== "OPTIONS");
  }

  /** Returns the notes for the user about the files that were read, such as which HAR entries were skipped. */
  notes(): string[] {
    const skipped =
      this.#recordings.size > MAX_HARS_NAMED
        ? [[counted(this.#recordings.size, "HAR"), this.skippedIn()]]
        : [...this.#recordings].map(([file, traffic]) => [file, this.skippedIn([traffic])]);
    const falseMatches = [...this.#falseMatches].filter((call) => !this.#usedCalls.has(call));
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

  /** Returns the calls in these sources' HARs that have a JSON reply which no type has used. */
  unasked(sources: readonly Pick<Source, "files">[]): Call[] {
    const files = new Set(sources.flatMap(({ files }) => files));
    return this.#unusedAmong([...files].flatMap((file) => this.#recordings.get(file)?.calls ?? []));
  }
}

function isPostmanCollection(value: unknown): boolean {
  const { info, item } = Object(Object(value).collection ?? value);
  return Array.isArray(item) && !!(info?._postman_id || /postman\.com/.test(String(info?.schema)));
}

export function noteOnUnasked(calls: readonly Call[]): string[] {
  if (calls.length === 0) return [];
  return [`no type asks for ${counted(calls.length, "reply", "replies")}: ${endpointsOf(calls)}`];
}

/** Whether a call to a source's route has the status and the JSON body that the source learns from. */
export function isExampleOf({ status, of }: Source, call: Call): boolean {
  const hasStatus = status === undefined ? isSuccess(call) : [status].flat().includes(call.status);
  return hasStatus && (of === "request" ? !!call.sent : hasJson(call));
}

function endpointsOf(calls: readonly Call[]): string {
  const names = findEndpoints(calls, hasSeveralHosts([calls])).endpoints.map(
    ({ request, calls }) => (calls.some(isSuccess) ? request : `${request} ${calls[0].status}`),
  );
  return someOf(names, MAX_ENDPOINTS_NAMED);
}
