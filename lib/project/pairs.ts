// The types of two sets of examples that no configuration describes, paired up for `diff` and `check`.
import { Names } from "../codegen/types/names.js";
import type { AnyLearnOptions } from "../infer/options.js";
import { ANY } from "../routes/route.js";
import { parsePlace } from "../shapes/patterns.js";
import { groupBy } from "../support/lists.js";
import { type Endpoint, findEndpoints } from "../traffic/endpoints.js";
import { type Call, isHarFile, successesIn } from "../traffic/har.js";
import { matchCalls } from "../traffic/match.js";
import { nameEndpoints } from "../traffic/type-names.js";
import { fixtureType, partsOf } from "./discover.js";
import { baseName, DATA_EXTENSION, findAll, isFixture } from "./files.js";
import { type Project, type Source, type TypeSource, within } from "./project.js";
import { Reader } from "./reader.js";

export interface Pairing {
  readonly old: Project;
  /** The same types, in the same order, with the new files. */
  readonly fresh: readonly TypeSource[];
  /** The types that only the new side has. */
  readonly added: readonly TypeSource[];
}

/** How flags say that files are to be read. */
export type Reading = Omit<Source, "files">;

export async function pairUp(
  [olds, news]: readonly (readonly string[])[],
  reading: Reading,
  options: AnyLearnOptions,
  reader: Reader,
): Promise<Pairing> {
  const kinds = reading.request === undefined ? "all" : "traffic";
  const [before, after] = [
    await findAll(reader.files, olds, kinds),
    await findAll(reader.files, news, kinds),
  ];
  const asOne = (): Pairing => ({
    old: { types: [{ ...reading, name: undefined, files: before }], options },
    fresh: [{ ...reading, name: undefined, files: after }],
    added: [],
  });
  if (reading.request !== undefined) return asOne();
  const names = new Names();
  const isTraffic = [...before, ...after].some(isHarFile);
  // A HAR may have been saved as `.json`, if the other side shows that these are recordings.
  const [oldHars, newHars] = [before, after].map((files) =>
    files.some(isHarFile) ? files.filter(isHarFile) : files,
  );
  const traffic = isTraffic ? await pairEndpoints(oldHars, newHars, reader, names) : [];
  const fixtures =
    olds.length === 1 && news.length === 1
      ? await pairFolders(olds[0], news[0], reading, reader, names, isTraffic)
      : [];
  const pairs = [...traffic, ...fixtures];
  if (!isTraffic && pairs.length === 0) return asOne();
  const kept = pairs.filter(({ old }) => old.files.length > 0);
  return {
    old: {
      types: kept.map(({ old }) => old),
      options: withTypeNames(
        options,
        pairs.map(({ old }) => old.name),
      ),
    },
    fresh: kept.map(({ old, files }) => ({ ...old, files })),
    added: pairs
      .filter(({ old }) => old.files.length === 0)
      .map(({ old, files }) => ({ ...old, files })),
  };
}

/** A type with its old files, and its new ones. */
interface Pair {
  readonly old: TypeSource;
  readonly files: readonly string[];
}

/** A hint that names no type is for any. */
function withTypeNames(options: AnyLearnOptions, names: readonly unknown[]): AnyLearnOptions {
  const hints = Object.entries(options.hints ?? {}).map(([path, hint]) => {
    const [first] = parsePlace(path) ?? [];
    return [
      names.includes(first) || path.startsWith("*") ? path : within("*", path),
      hint,
    ] as const;
  });
  return { ...options, hints: Object.fromEntries(hints) };
}

async function pairEndpoints(
  olds: readonly string[],
  news: readonly string[],
  reader: Reader,
  names: Names,
): Promise<Pair[]> {
  const [before, after] = [
    (await reader.recordingsIn(olds)).flat(),
    (await reader.recordingsIn(news)).flat(),
  ];
  // The two sides may be of two servers, so a host counts only where one side has a path on several.
  const hostsOf = (calls: readonly Call[]): Map<string, Endpoint[]> =>
    groupBy(findEndpoints(calls, true).endpoints, ({ method, segments, operation }) =>
      JSON.stringify([method, segments, operation]),
    );
  const contested = [before, after].flatMap((calls) =>
    [...hostsOf(calls).values()].filter((same) => same.length > 1).flat(),
  );
  const onHost = new Set(contested.flatMap(({ calls }) => calls));
  const hosted = [...new Map(contested.map((endpoint) => [endpoint.request, endpoint])).values()];
  // A reply that has changed must not split its endpoint, so the old side's parameters stand.
  const settled = findEndpoints(
    before.filter((call) => !onHost.has(call)),
    false,
  ).endpoints.filter(({ segments }) => segments.includes(ANY));
  const known = [...hosted, ...settled];
  const matched = matchCalls(
    after,
    known.map(({ request }) => request),
  ).calls;
  const taken = new Set([...matched.values(), ...known.map(({ calls }) => calls)].flat());
  const others = findEndpoints(
    [...before, ...after].filter((call) => !taken.has(call) && !onHost.has(call)),
    false,
  ).endpoints;
  const endpoints = [
    ...new Map([...others, ...known].map((endpoint) => [endpoint.request, endpoint])).values(),
  ];

  const named = nameEndpoints(
    endpoints.filter(({ calls }) => successesIn(calls).length > 0),
    names,
  );
  const types = [...named].map(([{ request }, name]) => ({ name, request, files: olds }));
  reader.shareAmong(types);
  const pairs: Pair[] = [];
  for (const type of types) {
    const had = successesIn(await reader.callsTo(type)).length > 0;
    pairs.push({ old: had ? type : { ...type, files: [] }, files: news });
  }
  return pairs;
}

/** None, if the two are not folders of several types with names in common. */
async function pairFolders(
  old: string,
  fresh: string,
  reading: Reading,
  reader: Reader,
  names: Names,
  isMixed: boolean,
): Promise<Pair[]> {
  const [oldEntries, newEntries] = [await reader.files.list(old), await reader.files.list(fresh)];
  if (!oldEntries || !newEntries) return [];
  const stemOf = (path: string): string => baseName(path).replace(DATA_EXTENSION, "");
  const byStem = (paths: readonly string[]): Map<string, string> =>
    new Map(paths.map((path) => [stemOf(path), path]));
  const [oldParts, newParts] = [await partsOf(old, reader), await partsOf(fresh, reader)];
  const isSplit =
    oldParts[0] !== old &&
    (isMixed || oldParts.length > 1 || (newParts.length > 1 && newParts[0] !== fresh));
  // The new files may have come to look alike, and are paired all the same.
  const partners = byStem(newParts[0] === fresh ? newEntries.filter(isFixture) : newParts);
  if (!isSplit || !oldParts.some((part) => partners.has(stemOf(part)))) return [];
  const typeOf = async (path: string): Promise<TypeSource> => {
    const { at, ...type } = await fixtureType(path, reader, names);
    return { ...type, ...reading, at: reading.at ?? (reading.each ? undefined : at) };
  };
  const pairs: Pair[] = [];
  for (const part of oldParts) {
    const partner = partners.get(stemOf(part));
    pairs.push({
      old: await typeOf(part),
      files: partner ? await reader.files.find(partner, "data") : [],
    });
  }
  const had = byStem(oldParts);
  for (const part of newParts.filter((one) => one !== fresh && !had.has(stemOf(one)))) {
    const type = await typeOf(part);
    pairs.push({ old: { ...type, files: [] }, files: type.files });
  }
  return pairs;
}
