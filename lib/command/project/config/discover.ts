// Discovers which types the given folders, files and HARs have examples of. `init` writes these to the configuration.
import { Names } from "../../../codegen/types/names.js";
import { isPlain } from "../../../core/objects.js";
import { quote } from "../../../core/preview.js";
import { Failure, failureAt } from "../../input/failure.js";
import type { Item } from "../../input/split.js";
import { groupBy } from "../../../support/lists.js";
import { pascalCase, singular, someOf } from "../../../support/words.js";
import {
  type Endpoint,
  findEndpoints,
  hasSeveralHosts,
  hostnameOf,
} from "../../traffic/endpoints.js";
import { type Call, hasJson, isHarFile, isSuccess, successesIn } from "../../traffic/har.js";
import { routeKey, routingAmong } from "../../traffic/match.js";
import { errorName, nameEndpoints, requestNames, typeName } from "../../traffic/type-names.js";
import { baseName, DATA_EXTENSION, isFixture } from "../sources/files.js";
import type { Source, TypeSource } from "../project.js";
import { isExampleOf, Reader } from "../sources/reader.js";

export interface FoundType extends TypeSource {
  readonly name: string;
  readonly from: readonly string[];
}

interface Discovery {
  readonly types: readonly FoundType[];
  readonly notes: readonly string[];
  /** The number of JSON replies from each host. Empty unless the types' routes include a host name. */
  readonly hosts: ReadonlyMap<string, number>;
}

/** Finds the types that `paths` have examples of. If `hosts` is not empty, calls to other hosts are ignored. */
export async function discover(
  paths: readonly string[],
  reader: Reader,
  hosts: readonly string[] = [],
): Promise<Discovery> {
  const names = new Names();
  const { recordings, fixtures } = await sourcesIn(paths, reader);
  const traffic = await trafficTypes(recordings, reader, names, hosts);
  const types = [...traffic.types];
  for (const path of fixtures) types.push(await fixtureType(path, reader, names));
  if (types.length === 0)
    throw failureAt(
      { file: paths.join(" ") },
      `there is no JSON reply with a 2xx status; ${reader.skippedIn() ?? "there are no entries"}`,
    );
  return { ...traffic, types };
}

/** Maps a path or a glob to the HAR files that it matches. */
export type Recordings = ReadonlyMap<string, readonly string[]>;

/** Splits the user's paths into HAR recordings and fixtures. Each path in `fixtures` becomes one type. */
export async function sourcesIn(
  paths: readonly string[],
  reader: Reader,
): Promise<{ recordings: Recordings; fixtures: string[] }> {
  const recordings = new Map<string, string[]>();
  const fixtures: string[] = [];
  for (const path of paths) {
    const files = await reader.files.find(path, "all");
    if (files.some(isHarFile)) {
      // If a glob matches both HARs and fixtures, list each HAR by name. Otherwise the glob would go into each route's
      // `from` in the configuration, and the fixtures would count as examples of every route.
      const keepsPath = files.every(isHarFile) || !!(await reader.files.list(path));
      for (const from of keepsPath ? [path] : files.filter(isHarFile))
        recordings.set(from, keepsPath ? files.filter(isHarFile) : [from]);
    }
    if (files.some(isFixture)) fixtures.push(...(await splitIntoTypePaths(path, reader)));
  }
  return { recordings, fixtures };
}

export function filesOf(recordings: Recordings): string[] {
  return [...new Set([...recordings.values()].flat())];
}

/** Returns the paths and globs in `recordings` that match at least one of `files`. */
export function pathsTo(files: readonly string[], recordings: Recordings): string[] {
  const wanted = new Set(files);
  return [...recordings].flatMap(([path, own]) =>
    own.some((file) => wanted.has(file)) ? path : [],
  );
}

/** Returns the calls to the `wanted` hosts, or all calls if `wanted` is empty. Throws if a wanted host sent no JSON. */
export function callsToHosts(calls: readonly Call[], wanted: readonly string[]): readonly Call[] {
  const hosts = [...new Set(calls.filter(hasJson).map(({ host }) => host))];
  const isHost = (host: string, word: string): boolean =>
    [host, hostnameOf(host)].includes(word.toLowerCase().replace(/^\w+:\/\/|\/$/g, ""));
  const unknownHost = wanted.find((word) => !hosts.some((host) => isHost(host, word)));
  if (unknownHost !== undefined)
    throw new Failure(
      `no JSON came from the host ${quote(unknownHost)}; there are: ${someOf(hosts, 20) || "none"}`,
    );
  return calls.filter(
    ({ host }) => wanted.length === 0 || wanted.some((word) => isHost(host, word)),
  );
}

async function trafficTypes(
  recordings: Recordings,
  reader: Reader,
  names: Names,
  wanted: readonly string[],
): Promise<Discovery> {
  const all = await reader.recordingsIn(filesOf(recordings));
  const withHosts = wanted.length > 0 || hasSeveralHosts(all);
  const byHost = groupBy(all.flat().filter(hasJson), ({ host }) => host);
  const calls = callsToHosts(all.flat(), wanted);
  const { endpoints, notes } = findEndpoints(calls, withHosts);
  // If every reply is an error, as after a failed login, create no types.
  const named = nameEndpoints(successesIn(calls).length > 0 ? endpoints : [], names);
  return {
    types: await typesOfEndpoints(named, recordings, reader, names),
    notes,
    hosts: new Map(withHosts ? [...byHost].map(([host, own]) => [host, own.length]) : []),
  };
}

/**
 * Creates the types of each endpoint: one for its 2xx replies, one for its request body, and one
 * per error status. A type is skipped if the `known` types already cover all of its examples.
 */
export async function typesOfEndpoints(
  named: ReadonlyMap<Endpoint, string>,
  recordings: Recordings,
  reader: Reader,
  names: Names,
  known: readonly Source[] = [],
): Promise<FoundType[]> {
  const files = filesOf(recordings);
  const knownTo = groupBy(known, ({ request = "" }) => routeKey(request));
  const routing = routingAmong([...named.keys()]);
  const types: FoundType[] = [];
  for (const [endpoint, name] of named) {
    const { request } = endpoint;
    const byFile = [...(await reader.callsFor({ files, request }, routing))];
    const add = (source: Omit<Source, "files">, nameOf: () => string): void => {
      const existingTypes = (knownTo.get(routeKey(request)) ?? []).filter(
        ({ of }) => (of === "request") === (source.of === "request"),
      );
      const isNew = (call: Call): boolean =>
        isExampleOf({ ...source, files }, call) &&
        !existingTypes.some((existing) => isExampleOf(existing, call));
      const own = byFile.flatMap(([file, calls]) => (calls.some(isNew) ? file : []));
      if (own.length > 0)
        types.push({
          name: nameOf(),
          from: pathsTo(own, recordings),
          files: own,
          request,
          ...source,
        });
    };
    const calls = byFile.flatMap(([, own]) => own);
    reader.markUsed(calls.filter((call) => isSuccess(call) || call.status >= 400));
    add({}, () => name);
    add({ of: "request" }, () => names.take(...requestNames(name, endpoint)));
    for (const status of new Set(
      calls
        .map((call) => call.status)
        .filter((code) => code >= 400 && code < 600)
        .sort(),
    ))
      add({ status }, () => names.take(errorName(name, status)));
  }
  return types;
}

/**
 * Splits a path into one path per type. A folder that holds `users/` and `cart.json` gives those two paths.
 * A folder of similar files, such as `users` with `1.json` and `2.json`, is one type and is not split.
 */
export async function splitIntoTypePaths(path: string, reader: Reader): Promise<string[]> {
  const entries = await reader.files.list(path);
  if (!entries) return (await reader.files.find(path, "data")).filter(isFixture);
  const parts: string[] = [];
  let hasFolders = false;
  for (const entry of entries.filter((one) => !/^(?:\.|node_modules$)/.test(baseName(one)))) {
    const isFixtureFolder =
      !!(await reader.files.list(entry)) &&
      (await reader.files.find(entry, "data").catch(() => [])).some(isFixture);
    hasFolders ||= isFixtureFolder;
    if (isFixtureFolder || (DATA_EXTENSION.test(entry) && isFixture(entry))) parts.push(entry);
  }
  return parts.length > 1 && !hasFolders && (await shareHalfTheirKeys(parts, reader))
    ? [path]
    : parts;
}

/**
 * Whether the keys common to all files make up at least half of each file's keys. True for
 * `{ id, name }` and `{ id, age }`; false for `{ id, a, b }` and `{ id }`.
 */
async function shareHalfTheirKeys(files: readonly string[], reader: Reader): Promise<boolean> {
  const keys: string[][] = [];
  for (const file of files) {
    const first = await firstItem([file], reader);
    keys.push(isPlain(first?.value) && first.line === undefined ? Object.keys(first.value) : []);
  }
  const common = keys[0].filter((key) => keys.every((own) => own.includes(key)));
  // Unrelated replies often share an envelope such as `{ data }`, so files that all have `data` are
  // kept as separate types.
  return (
    common.length > 0 &&
    !common.includes("data") &&
    keys.every((own) => own.length <= common.length * 2)
  );
}

async function firstItem(
  files: readonly string[],
  { files: where }: Reader,
): Promise<Item | undefined> {
  for await (const items of new Reader(where, true).items({ files }, routingAmong([])))
    if (items.length > 0) return items[0];
  return undefined;
}

export async function fixtureType(path: string, reader: Reader, names: Names): Promise<FoundType> {
  const isSingleFile = !(await reader.files.list(path));
  const files = await reader.files.find(path, "data");
  const first = await firstItem(files, reader);
  const isList =
    Array.isArray(first?.value) && first.value.length > 0 && first.value.every(isPlain);
  if (
    isPlain(first?.value) &&
    Array.isArray(first.value.http_interactions ?? first.value.interactions)
  )
    reader.remarks.lines.push(
      `${path} looks like VCR cassettes, and is read as plain fixtures: only a HAR is read as traffic`,
    );
  const word = isSingleFile ? baseName(path).replace(/\.\w+$/, "") : reader.files.nameOf(path);
  const holdsMany = !isSingleFile || isList || first?.line !== undefined;
  const name = names.take(typeName(holdsMany ? singular(pascalCase(word) || word) : word));
  return { name, from: [path], files, ...(isList && { at: "[]" }) };
}
