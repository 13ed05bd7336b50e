// The types that some folders, files and HARs have examples of: what `init` writes.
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
import { isWanted, Reader } from "../sources/reader.js";

export interface FoundType extends TypeSource {
  readonly name: string;
  readonly from: readonly string[];
}

interface Discovery {
  readonly types: readonly FoundType[];
  readonly notes: readonly string[];
  /** How many JSON replies each host gave, if the types name their hosts. */
  readonly hosts: ReadonlyMap<string, number>;
}

/** If `hosts` are given, the calls to other hosts are left out. */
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

/** The HARs that each path or glob stands for. */
export type Recordings = ReadonlyMap<string, readonly string[]>;

/** Sorts paths into recordings, and fixtures of one type each. */
export async function sourcesIn(
  paths: readonly string[],
  reader: Reader,
): Promise<{ recordings: Recordings; fixtures: string[] }> {
  const recordings = new Map<string, string[]>();
  const fixtures: string[] = [];
  for (const path of paths) {
    const files = await reader.files.find(path, "all");
    if (files.some(isHarFile)) {
      // A glob that also matches fixtures would make those examples of every route, so name each HAR instead.
      const isWhole = files.every(isHarFile) || !!(await reader.files.list(path));
      for (const from of isWhole ? [path] : files.filter(isHarFile))
        recordings.set(from, isWhole ? files.filter(isHarFile) : [from]);
    }
    if (files.some(isFixture)) fixtures.push(...(await partsOf(path, reader)));
  }
  return { recordings, fixtures };
}

export function filesOf(recordings: Recordings): string[] {
  return [...new Set([...recordings.values()].flat())];
}

/** The paths and globs that stand for some of these files. */
export function pathsTo(files: readonly string[], recordings: Recordings): string[] {
  const wanted = new Set(files);
  return [...recordings].flatMap(([path, own]) =>
    own.some((file) => wanted.has(file)) ? path : [],
  );
}

/** The calls to the hosts that the user named, or all calls if they named none. */
export function callsToHosts(calls: readonly Call[], wanted: readonly string[]): readonly Call[] {
  const hosts = [...new Set(calls.filter(hasJson).map(({ host }) => host))];
  const isHost = (host: string, word: string): boolean =>
    [host, hostnameOf(host)].includes(word.toLowerCase().replace(/^\w+:\/\/|\/$/g, ""));
  const stray = wanted.find((word) => !hosts.some((host) => isHost(host, word)));
  if (stray !== undefined)
    throw new Failure(
      `no JSON came from the host ${quote(stray)}; there are: ${someOf(hosts, 20) || "none"}`,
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
  // With nothing but errors, as after a failed login, there is no API to describe.
  const named = nameEndpoints(successesIn(calls).length > 0 ? endpoints : [], names);
  return {
    types: await typesOfEndpoints(named, recordings, reader, names),
    notes,
    hosts: new Map(withHosts ? [...byHost].map(([host, own]) => [host, own.length]) : []),
  };
}

/**
 * A type for each endpoint's successes, for each of its error statuses, and for its request body.
 * Calls that a type in `known` learns from need no other.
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
      const rivals = (knownTo.get(routeKey(request)) ?? []).filter(
        ({ of }) => (of === "request") === (source.of === "request"),
      );
      const isNew = (call: Call): boolean =>
        isWanted({ ...source, files }, call) && !rivals.some((rival) => isWanted(rival, call));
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
    reader.take(calls.filter((call) => isSuccess(call) || call.status >= 400));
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
 * Splits a path into the paths that each get a type. `fixtures` with `users/` and `cart.json` gives those two.
 * A folder of files that are alike, such as `users` with `1.json` and `2.json`, stays one.
 */
export async function partsOf(path: string, reader: Reader): Promise<string[]> {
  const entries = await reader.files.list(path);
  if (!entries) return (await reader.files.find(path, "data")).filter(isFixture);
  const parts: string[] = [];
  let hasFolders = false;
  for (const entry of entries.filter((one) => !/^(?:\.|node_modules$)/.test(baseName(one)))) {
    const isFull =
      !!(await reader.files.list(entry)) &&
      (await reader.files.find(entry, "data").catch(() => [])).some(isFixture);
    hasFolders ||= isFull;
    if (isFull || (DATA_EXTENSION.test(entry) && isFixture(entry))) parts.push(entry);
  }
  return parts.length > 1 && !hasFolders && (await holdAlikeValues(parts, reader)) ? [path] : parts;
}

/** Whether the files share at least half of their keys. `{ id, name }` and `{ id, age }` do; `{ id, a, b }` and `{ id }` do not. */
async function holdAlikeValues(files: readonly string[], reader: Reader): Promise<boolean> {
  const keys: string[][] = [];
  for (const file of files) {
    const first = await firstItem([file], reader);
    keys.push(isPlain(first?.value) && first.line === undefined ? Object.keys(first.value) : []);
  }
  const common = keys[0].filter((key) => keys.every((own) => own.includes(key)));
  // Unrelated replies may share an envelope such as `{ data }`, so that key proves nothing.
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
  for await (const items of new Reader(where).items({ files }, routingAmong([])))
    if (items.length > 0) return items[0];
  return undefined;
}

export async function fixtureType(path: string, reader: Reader, names: Names): Promise<FoundType> {
  const isOne = !(await reader.files.list(path));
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
  const word = isOne ? baseName(path).replace(/\.\w+$/, "") : reader.files.nameOf(path);
  const holdsMany = !isOne || isList || first?.line !== undefined;
  const name = names.take(typeName(holdsMany ? singular(pascalCase(word) || word) : word));
  return { name, from: [path], files, ...(isList && { at: "[]" }) };
}
