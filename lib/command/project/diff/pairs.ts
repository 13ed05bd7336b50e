// Matches the types in an old and a new set of examples, for `diff` and `check` when there is no configuration.
import { Names } from "../../../codegen/types/names.js";
import type { AnyLearnOptions } from "../../../infer/options.js";
import { ANY } from "../../../routes/route.js";
import { groupBy } from "../../../support/lists.js";
import { type Endpoint, findEndpoints } from "../../traffic/endpoints.js";
import { type Call, isHarFile, successesIn } from "../../traffic/har.js";
import { matchCalls, routingAmong } from "../../traffic/match.js";
import { nameEndpoints } from "../../traffic/type-names.js";
import { fixtureType, splitIntoTypePaths } from "../config/discover.js";
import { baseName, DATA_EXTENSION, findAll, isFixture } from "../sources/files.js";
import {
  type Project,
  type SourceOptions,
  type TypeSource,
  typeNameIn,
  qualifiedPath,
} from "../project.js";
import type { Reader } from "../sources/reader.js";

export interface Pairing {
  readonly old: Project;
  /** The types of `old`, in the same order, but with the new files. */
  readonly fresh: readonly TypeSource[];
  /** The types that occur only in the new files. */
  readonly added: readonly TypeSource[];
}

/** A type with its old files (`old.files`) and its new files (`files`). For an added type, `old.files` is empty. */
interface Pair {
  readonly old: TypeSource;
  readonly files: readonly string[];
}

/**
 * Pairs old and new examples by type: HARs by endpoint, and the entries of two folders by name. If
 * neither applies, all the files are treated as examples of a single type.
 */
export async function pairUp(
  [olds, news]: readonly (readonly string[])[],
  sourceOptions: SourceOptions,
  options: AnyLearnOptions,
  reader: Reader,
): Promise<Pairing> {
  const kinds = sourceOptions.request === undefined ? "all" : "traffic";
  const before = await findAll(reader.files, olds, kinds);
  const after = await findAll(reader.files, news, kinds);
  const asOneType: Pairing = {
    old: { types: [{ ...sourceOptions, name: undefined, files: before }], options },
    fresh: [{ ...sourceOptions, name: undefined, files: after }],
    added: [],
  };
  if (sourceOptions.request !== undefined) return asOneType;

  const names = new Names();
  const hasHars = [...before, ...after].some(isHarFile);
  const pairs = hasHars
    ? await pairEndpoints(harsAmong(before), harsAmong(after), reader, names)
    : [];
  if (olds.length === 1 && news.length === 1)
    pairs.push(...(await pairFolders(olds[0], news[0], sourceOptions, reader, names, hasHars)));
  return hasHars || pairs.length > 0 ? pairingOf(pairs, options) : asOneType;
}

/** Returns the `.har` files. If there are none, returns all the files, assuming that they are HARs saved as `.json`. */
function harsAmong(files: readonly string[]): readonly string[] {
  return files.some(isHarFile) ? files.filter(isHarFile) : files;
}

function pairingOf(pairs: readonly Pair[], options: AnyLearnOptions): Pairing {
  const kept = pairs.filter(({ old }) => old.files.length > 0);
  const added = pairs.filter(({ old }) => old.files.length === 0);
  const names = pairs.map(({ old }) => old.name);
  const newSideOf = ({ old, files }: Pair): TypeSource => ({ ...old, files });
  return {
    old: { types: kept.map(({ old }) => old), options: withTypeNames(options, names) },
    fresh: kept.map(newSideOf),
    added: added.map(newSideOf),
  };
}

/** Makes a hint whose path has no type name apply to every type: `role` becomes `*.role`, and `User.role` is unchanged. */
function withTypeNames(options: AnyLearnOptions, names: readonly unknown[]): AnyLearnOptions {
  const hints = Object.entries(options.hints ?? {}).map(([path, hint]) => {
    const namesType = names.includes(typeNameIn(path)) || path.startsWith("*");
    return [namesType ? path : qualifiedPath("*", path), hint] as const;
  });
  return { ...options, hints: Object.fromEntries(hints) };
}

async function pairEndpoints(
  olds: readonly string[],
  news: readonly string[],
  reader: Reader,
  names: Names,
): Promise<Pair[]> {
  const endpoints = endpointsOfBoth(await reader.callsIn(olds), await reader.callsIn(news));
  const successful = endpoints.filter(({ calls }) => successesIn(calls).length > 0);
  const named = nameEndpoints(successful, names);
  const types = [...named].map(([{ request }, name]) => ({ name, request, files: olds }));
  const routing = routingAmong(types);
  const pairs: Pair[] = [];
  for (const type of types) {
    const isOld = successesIn(await reader.callsTo(type, routing)).length > 0;
    pairs.push({ old: isOld ? type : { ...type, files: [] }, files: news });
  }
  return pairs;
}

/** Returns a single list of endpoints that covers both the old calls and the new calls. */
function endpointsOfBoth(before: readonly Call[], after: readonly Call[]): Endpoint[] {
  const withHost = [before, after].flatMap(endpointsThatNeedAHost);
  const callsWithHost = new Set(withHost.flatMap(({ calls }) => calls));
  const endpointsWithoutHost = (calls: readonly Call[]): Endpoint[] =>
    findEndpoints(
      calls.filter((call) => !callsWithHost.has(call)),
      false,
    ).endpoints;
  // Infer routes with parameters, such as `/users/:id`, from the old calls only. If the new calls
  // were included, a changed reply could make one endpoint look like two.
  const withParameters = endpointsWithoutHost(before).filter(({ segments }) =>
    segments.includes(ANY),
  );
  const known = lastOfEachRequest(withHost).concat(withParameters);

  const requests = known.map(({ request }) => request);
  const matched = matchCalls(after, requests).calls.values();
  const knownCalls = new Set([...matched, ...known.map(({ calls }) => calls)].flat());
  const others = endpointsWithoutHost(
    [...before, ...after].filter((call) => !knownCalls.has(call)),
  );
  return lastOfEachRequest([...others, ...known]);
}

/**
 * Returns the endpoints whose path is called on several hosts, such as `a.example/health` and `b.example/health`. All
 * other endpoints are matched without their host, so that a staging recording can be compared with a production one.
 */
function endpointsThatNeedAHost(calls: readonly Call[]): Endpoint[] {
  const byPath = groupBy(findEndpoints(calls, true).endpoints, ({ method, segments, operation }) =>
    JSON.stringify([method, segments, operation]),
  );
  return [...byPath.values()].filter((same) => same.length > 1).flat();
}

function lastOfEachRequest(endpoints: readonly Endpoint[]): Endpoint[] {
  return [...new Map(endpoints.map((endpoint) => [endpoint.request, endpoint])).values()];
}

/**
 * Pairs the entries of two folders by name, ignoring extensions: `old/users.json` with `new/users.yaml`.
 * Returns an empty list if the folders have no name in common, or if all their files are examples of a single type.
 */
async function pairFolders(
  old: string,
  fresh: string,
  sourceOptions: SourceOptions,
  reader: Reader,
  names: Names,
  hasHars: boolean,
): Promise<Pair[]> {
  const [oldEntries, newEntries] = [await reader.files.list(old), await reader.files.list(fresh)];
  if (!oldEntries || !newEntries) return [];
  const stemOf = (path: string): string => baseName(path).replace(DATA_EXTENSION, "");
  const byStem = (paths: readonly string[]): Map<string, string> =>
    new Map(paths.map((path) => [stemOf(path), path]));
  const [oldParts, newParts] = [
    await splitIntoTypePaths(old, reader),
    await splitIntoTypePaths(fresh, reader),
  ];
  const isSplit =
    oldParts[0] !== old &&
    (hasHars || oldParts.length > 1 || (newParts.length > 1 && newParts[0] !== fresh));
  // `splitIntoTypePaths` treats a folder of similar files as one type. If it did so for the new
  // folder, pair that folder's files by name anyway.
  const partners = byStem(newParts[0] === fresh ? newEntries.filter(isFixture) : newParts);
  if (!isSplit || !oldParts.some((part) => partners.has(stemOf(part)))) return [];
  const typeOf = async (path: string): Promise<TypeSource> => {
    const { at, ...type } = await fixtureType(path, reader, names);
    return {
      ...type,
      ...sourceOptions,
      at: sourceOptions.at ?? (sourceOptions.each ? undefined : at),
    };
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
