// Builds the old side of `diff --since`: matches the current types to the configuration at a git
// ref, and learns them from the examples at that ref.
import type { HintError } from "../../../infer/hints.js";
import { isHarFile } from "../../traffic/har.js";
import { routeKey, routingAmong } from "../../traffic/match.js";
import type { Config, ConfigType } from "../config/config.js";
import { learnProject, type LearntProject } from "../learn-project.js";
import { isAnywhere, type Project, type TypeSource, typeNameIn } from "../project.js";
import type { Reader } from "../sources/reader.js";

interface TypeHistory {
  readonly name: string;
  /** The current configuration entry, with the old entry's `from` paths added. For a removed type, the old entry. */
  readonly type: ConfigType & { readonly from: string[] };
  /** The old entry that matches the current one. Undefined if the type was added or removed since. */
  readonly formerly: ConfigType | undefined;
}

/** Pairs each type in the current configuration (`now`) with its entry in the old one (`then`), and appends the removed types. */
export function historyOf(now: Config["types"], then: Config["types"]): TypeHistory[] {
  const unmatched = new Map(Object.entries(then));
  const gone = [...unmatched].filter(([name]) => !Object.hasOwn(now, name));
  const oldNameOf = new Map(gone.map(([name, type]) => [sourceKeyOf(type), name]));
  const kept = Object.entries(now).map(([name, type]): TypeHistory => {
    const oldName = unmatched.has(name) ? name : (oldNameOf.get(sourceKeyOf(type)) ?? name);
    const formerly = unmatched.get(oldName);
    unmatched.delete(oldName);
    const from = [...new Set([type.from, formerly?.from ?? []].flat())];
    return { name, type: { ...type, from }, formerly };
  });
  const removed = [...unmatched].map(([name, type]): TypeHistory => ({
    name,
    type: { ...type, from: [type.from].flat() },
    formerly: undefined,
  }));
  return [...kept, ...removed];
}

/** Returns a key that identifies a type by what it reads rather than by its name, to detect renamed types. */
function sourceKeyOf({ from, at, request, status, of }: ConfigType): string {
  return String(
    request === undefined ? [from, at] : [routeKey(request), at, status, of === "request"],
  );
}

/** Learns the types from the old examples. Leaves out types that have no old examples, and hints that fail on the old examples. */
export async function learnOldTypes(
  project: Project,
  history: readonly TypeHistory[],
  reader: Reader,
): Promise<{ old: Project; learnt: LearntProject }> {
  const types = await typesWithOldExamples(project, history, reader);
  const names = new Set(types.map(({ name }) => name));
  const hints = new Map(
    Object.entries(project.options.hints ?? {}).filter(
      ([path]) => isAnywhere(path) || names.has(typeNameIn(path)),
    ),
  );
  // If a hint fails on the old examples, drop that hint and retry, until learning succeeds.
  for (;;) {
    const old = {
      types,
      names: project.names,
      options: { ...project.options, hints: Object.fromEntries(hints) },
    };
    try {
      return { old, learnt: await learnProject(old, reader, true) };
    } catch (error) {
      if (!hints.delete((error as Partial<HintError>).hint ?? "")) throw error;
    }
  }
}

/**
 * Returns the types that have old examples. If a type's current `request`, `at` and `status` find
 * none, the values from the old configuration are tried instead.
 */
async function typesWithOldExamples(
  project: Project,
  history: readonly TypeHistory[],
  reader: Reader,
): Promise<TypeSource[]> {
  const formerOf = new Map(history.map(({ name, formerly }) => [name, formerly]));
  const versions = project.types.map((type): TypeSource[] => {
    const { request, at, status } = formerOf.get(type.name ?? "") ?? type;
    return [type, { ...type, request, at, status }];
  });
  const routing = routingAmong(versions.flat());
  // A plain fixture would count as an example of both the old route and the current route, so it cannot decide between
  // them. Ignore such fixtures here. The loop below uses them if neither route has other examples.
  const hasExamples = async (type: TypeSource): Promise<boolean> =>
    (await reader.feed(withRecordingsOnly(type), routing)) > 0 || !!reader.snapshotIn(type);
  const types: TypeSource[] = [];
  for (const [today, then] of versions) {
    if (await hasExamples(today)) types.push(today);
    else if (await hasExamples(then)) types.push(then);
    else if ((await reader.feed(today, routing)) > 0) types.push(today);
  }
  return types;
}

/** Narrows a type's `files` to the HARs, plus any that `isKept` accepts. A type that reads no HAR is unchanged. */
export function withRecordingsOnly(
  type: TypeSource,
  isKept?: (file: string) => boolean,
): TypeSource {
  if (type.request === undefined || !type.files.some(isHarFile)) return type;
  return { ...type, files: type.files.filter((file) => isHarFile(file) || isKept?.(file)) };
}
