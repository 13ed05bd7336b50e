// Works out what `init --update` must change so that a configuration matches its fixtures and recordings again.
import { Names } from "../../../codegen/types/names.js";
import { ANY, parseRoute } from "../../../routes/route.js";
import { groupBy } from "../../../support/lists.js";
import { type Endpoint, findEndpoints } from "../../traffic/endpoints.js";
import { type Call, hasJson, isHarFile } from "../../traffic/har.js";
import { routeKey, type Routing, routingAmong } from "../../traffic/match.js";
import { withWholeParameters } from "../../traffic/segments.js";
import { nameEndpoints } from "../../traffic/type-names.js";
import type { Config } from "./config.js";
import {
  callsToHosts,
  filesOf,
  fixtureType,
  type FoundType,
  pathsTo,
  type Recordings,
  sourcesIn,
  typesOfEndpoints,
} from "./discover.js";
import { isExclusion } from "../sources/files.js";
import { type Project, typeNameIn } from "../project.js";
import { isExampleOf, type Reader } from "../sources/reader.js";

/** Matches the API version in a route: `/v2` in `GET /v2/dogs`. */
const VERSION = /\/v\d[\w.]*(?=\/)/;

export interface Update {
  readonly added: readonly FoundType[];
  readonly removed: readonly FoundType[];
  /** The types that are kept, but whose `from` or `request` changes. */
  readonly changed: readonly { readonly old: FoundType; readonly fresh: FoundType }[];
  /** The paths in the configuration's `names` that start with a removed type: `Order.total`, if `Order` is removed. */
  readonly orphanedNames: readonly string[];
  /** The paths in the configuration's top-level `hints` that start with a removed type. */
  readonly orphanedHints: readonly string[];
}

/**
 * Computes the changes to `config`, whose files are listed in `project`. `paths` are extra sources to read, and `hosts` are extra hosts
 * whose endpoints should get types.
 */
export async function updateOf(
  config: Config,
  project: Project,
  paths: readonly string[],
  hosts: readonly string[],
  reader: Reader,
): Promise<Update> {
  const types = project.types as FoundType[];
  const given = await sourcesIn(paths, reader);
  const recordings = new Map([...(await recordingsOf(types, reader)), ...given.recordings]);

  const moved = await withNewApiVersions(types, filesOf(recordings), reader);
  const routing = routingAmong(moved);
  const current = new Map<FoundType, FoundType>();
  for (const [index, type] of moved.entries()) {
    const fresh = await withUpdatedSources(type, given.recordings, recordings, reader, routing);
    if (fresh) current.set(types[index], fresh);
  }
  const kept = [...current.values()];
  const names = new Names([...kept.map(({ name }) => name), ...Object.values(config.names ?? {})]);
  const found = [
    ...(await newTrafficTypes(kept, recordings, hosts, reader, names)),
    ...(await newFixtureTypes(kept, given.fixtures, reader, names)),
  ];

  const added: FoundType[] = [];
  for (const fresh of found) {
    // If a type's fixtures have moved, it is discovered again under the same name. Update the existing
    // entry rather than replace it, so that its hints are kept.
    const old = types.find(
      (type) => !current.has(type) && type.name === fresh.name && type.request === fresh.request,
    );
    if (old) current.set(old, { ...old, from: fresh.from, files: fresh.files });
    else added.push(fresh);
  }

  const removed = types.filter((type) => !current.has(type));
  const removedNames = new Set<unknown>(removed.map(({ name }) => name));
  const orphansIn = (byPath: object = {}): string[] =>
    Object.keys(byPath).filter((path) => removedNames.has(typeNameIn(path)));
  return {
    added,
    removed,
    changed: [...current]
      .map(([old, fresh]) => ({ old, fresh }))
      .filter(
        ({ old, fresh }) =>
          old.request !== fresh.request || String(old.from) !== String(fresh.from),
      ),
    orphanedNames: orphansIn(config.names),
    orphanedHints: orphansIn(config.hints),
  };
}

/**
 * Moves types to a new API version, such as from `GET /v1/dogs` to `GET /v2/dogs`, keeping their names and hints.
 * A type moves only if its own route has no recorded examples, and exactly one other version has some.
 */
async function withNewApiVersions(
  types: readonly FoundType[],
  files: readonly string[],
  reader: Reader,
): Promise<FoundType[]> {
  const segments = (await reader.callsIn(files)).flatMap((call) => call.segments);
  const versions = new Set(segments.filter((segment) => VERSION.test(`/${segment}/`)));
  const routes = new Set(types.map(({ request = "" }) => routeKey(request)));
  const candidates = types.map((type) =>
    [...versions]
      .map((version) => ({ ...type, request: type.request?.replace(VERSION, `/${version}`) }))
      .filter(({ request = "" }) => !routes.has(routeKey(request))),
  );
  const routing = routingAmong([...types, ...candidates.flat()]);
  const isCalled = async (type: FoundType): Promise<boolean> =>
    (await reader.callsTo({ ...type, files }, routing)).some((call) => isExampleOf(type, call));
  const moved: FoundType[] = [];
  for (const [index, type] of types.entries()) {
    const called: FoundType[] = [];
    const alternatives = (await isCalled(type)) ? [] : candidates[index];
    for (const other of alternatives) if (await isCalled(other)) called.push(other);
    moved.push(called.length === 1 ? called[0] : type);
  }
  return moved;
}

/** Returns the HAR files that the types read, grouped by the `from` path or glob that matches them. */
async function recordingsOf(types: readonly FoundType[], reader: Reader): Promise<Recordings> {
  const read = new Set(types.flatMap(({ files }) => files).filter(isHarFile));
  const recordings = new Map<string, string[]>();
  for (const path of new Set(types.flatMap(({ from }) => from))) {
    const files = isExclusion(path) ? [] : await reader.filesIfAny(path);
    const own = files.filter((file) => read.has(file));
    // If the path also matches a HAR that the user excluded, list the files one by one, so that the
    // exclusion still holds.
    if (own.length < files.filter(isHarFile).length)
      for (const file of own) recordings.set(file, [file]);
    else if (own.length > 0) recordings.set(path, own);
  }
  return recordings;
}

/**
 * Updates a type's `from` paths, or returns undefined if the type has no examples anywhere.
 * Drops each path that matches no file. Adds each recording in `given` that has examples of the type.
 * If the type's current files have no examples left, the recordings come from `all` instead of `given`.
 */
async function withUpdatedSources(
  type: FoundType,
  given: Recordings,
  all: Recordings,
  reader: Reader,
  routing: Routing,
): Promise<FoundType | undefined> {
  const from: string[] = [];
  for (const path of type.from)
    if (isExclusion(path) || (await reader.filesIfAny(path)).length > 0) from.push(path);
  if (type.request === undefined) return type.files.length > 0 ? { ...type, from } : undefined;

  const filesWithExamples = async (files: readonly string[]): Promise<string[]> => {
    const byFile = await reader.callsFor({ ...type, files }, routing);
    // A plain fixture has no entry in `byFile`, and always counts as an example.
    return files.filter(
      (file) => byFile.get(file)?.some((call) => isExampleOf(type, call)) ?? true,
    );
  };
  const own = await filesWithExamples(type.files);
  const others = own.length > 0 ? given : all;
  const more = (await filesWithExamples(filesOf(others))).filter((file) => !own.includes(file));
  if (own.length + more.length === 0) return undefined;
  return { ...type, from: [...new Set([...from, ...pathsTo(more, others)])] };
}

/** Returns the types to add to `kept`: for new endpoints, and for new error statuses or request bodies of known endpoints. */
async function newTrafficTypes(
  kept: readonly FoundType[],
  recordings: Recordings,
  hosts: readonly string[],
  reader: Reader,
  names: Names,
): Promise<FoundType[]> {
  const files = filesOf(recordings);
  const withRequests = kept.filter(({ request }) => request !== undefined);
  const byRoute = groupBy(withRequests, ({ request = "" }) => routeKey(request));
  const routing = routingAmong(withRequests);
  const named = new Map<Endpoint, string>();
  const unnamed: Endpoint[] = [];
  for (const types of byRoute.values()) {
    const { request = "" } = types[0];
    const endpoint = endpointOf(request, await reader.callsTo({ files, request }, routing));
    const reply = types.find(({ of, status }) => of !== "request" && status === undefined);
    if (reply) named.set(endpoint, reply.name);
    else unnamed.push(endpoint);
  }

  const fresh = newEndpoints(await reader.callsIn(files), [...named.keys(), ...unnamed], hosts);
  for (const [endpoint, name] of nameEndpoints([...unnamed, ...fresh], names))
    named.set(endpoint, name);
  return typesOfEndpoints(named, recordings, reader, names, withRequests);
}

/**
 * Finds the endpoints that reply with JSON and are not yet `known`. Searches only the known
 * endpoints' hosts and the extra `hosts`.
 */
function newEndpoints(
  all: readonly Call[],
  known: readonly Endpoint[],
  hosts: readonly string[],
): Endpoint[] {
  const routes = new Set(known.map(({ request }) => routeKey(request)));
  const knownCalls = new Set(
    known.flatMap(({ calls }) => calls).flatMap((call) => call.parts ?? call),
  );
  // Keep to the hosts already in use, so that a host the user left out, such as an analytics service, is not added back.
  const usedHosts = [...knownCalls].filter(hasJson).map(({ host }) => host);
  const calls = callsToHosts(all, [...new Set([...usedHosts, ...hosts])]);
  const withHosts = hosts.length > 0 || known.some(({ host }) => host !== ANY);
  return findEndpoints(calls, withHosts).endpoints.filter(
    (endpoint) =>
      !routes.has(routeKey(endpoint.request)) &&
      endpoint.calls.some((call) => hasJson(call) && !knownCalls.has(call)),
  );
}

function endpointOf(request: string, calls: readonly Call[]): Endpoint {
  const { method, host, segments, operation } = parseRoute(request);
  return {
    request,
    method,
    host,
    segments: withWholeParameters(segments),
    operation: operation || undefined,
    calls,
  };
}

async function newFixtureTypes(
  kept: readonly FoundType[],
  paths: readonly string[],
  reader: Reader,
  names: Names,
): Promise<FoundType[]> {
  const read = new Set(kept.flatMap(({ files }) => files));
  const types: FoundType[] = [];
  for (const path of paths)
    if (!(await reader.filesIfAny(path)).some((file) => read.has(file)))
      types.push(await fixtureType(path, reader, names));
  return types;
}
