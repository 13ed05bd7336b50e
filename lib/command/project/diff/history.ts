// The old side of `diff --since`: what today's types were, by the configuration of that time.
import type { HintError } from "../../../infer/hints.js";
import { isHarFile } from "../../traffic/har.js";
import { routeKey, routingAmong } from "../../traffic/match.js";
import type { Config, ConfigType } from "../config/config.js";
import { learnProject, type LearntProject } from "../learn.js";
import { isAnywhere, type Project, type TypeSource, typeNameIn } from "../project.js";
import type { Reader } from "../sources/reader.js";

interface TypeHistory {
  readonly name: string;
  /** Today's entry, with the old `from` added to its own. For a type that has been removed, the old entry. */
  readonly type: ConfigType & { readonly from: string[] };
  readonly formerly: ConfigType | undefined;
}

/** Today's types, and the types that have been removed since. */
export function historyOf(now: Config["types"], then: Config["types"]): TypeHistory[] {
  const unmatched = new Map(Object.entries(then));
  const gone = [...unmatched].filter(([name]) => !Object.hasOwn(now, name));
  const oldNameOf = new Map(gone.map(([name, type]) => [whatItReads(type), name]));
  const kept = Object.entries(now).map(([name, type]): TypeHistory => {
    const oldName = unmatched.has(name) ? name : (oldNameOf.get(whatItReads(type)) ?? name);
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

/** Equal for a type before and after it is renamed. */
function whatItReads({ from, at, request, status, of }: ConfigType): string {
  return String(
    request === undefined ? [from, at] : [routeKey(request), at, status, of === "request"],
  );
}

/** Learns from the old examples. The types and the hints that do not fit those are left out. */
export async function learnWhatThereWas(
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
  // Drop one hint that does not fit the old examples at a time, until learning succeeds.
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

/** A type that finds no old example with today's `request`, `at` and `status` is tried with those that it had then. */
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
  // Only recordings show that a route was called, so examples that were saved by hand are tried last.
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

/** If a type reads recordings, drops its other files, except those that `isKept` accepts. */
export function withRecordingsOnly(
  type: TypeSource,
  isKept?: (file: string) => boolean,
): TypeSource {
  if (type.request === undefined || !type.files.some(isHarFile)) return type;
  return { ...type, files: type.files.filter((file) => isHarFile(file) || isKept?.(file)) };
}
