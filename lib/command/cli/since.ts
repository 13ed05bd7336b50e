// A configuration's sources as they were at a git ref.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join, relative } from "node:path";
import { textOf } from "../input/decode.js";
import { Failure, failureAt } from "../input/failure.js";
import { type Config, type ConfigType, parseConfig, projectOf } from "../project/config/config.js";
import { DATA_EXTENSION, isAttachment, isExclusion, mapPath } from "../project/sources/files.js";
import { historyOf, learnOldTypes, withRecordingsOnly } from "../project/diff/history.js";
import type { LearntProject } from "../project/learn-project.js";
import type { Pairing } from "../project/diff/pairs.js";
import type { Project, TypeSource } from "../project/project.js";
import { Reader } from "../project/sources/reader.js";
import { isHarFile } from "../traffic/har.js";
import { besideConfig, type Configured } from "./configured.js";
import { disk } from "./disk.js";
import { Commit } from "./git.js";

/** The old side is learnt from a temporary copy of the files as they were, and the new side is the working tree. */
export async function sidesSince(
  ref: string,
  file: string,
  configured: Configured,
): Promise<{ pairing: Pairing; learnt: LearntProject }> {
  const commit = new Commit(dirname(file), ref);
  const copy = mkdtempSync(join(tmpdir(), "looks-like-"));
  try {
    const { old, learnt } = await learnOldSide(commit, file, configured, copy);
    const fresh = newSideOf(commit, old, configured.project);
    const added = addedTypes(commit, old, configured.project);
    return { pairing: { old, fresh, added }, learnt };
  } catch (error) {
    throw new Failure((error as Error).message.replaceAll(join(copy, "/"), `${ref}:`));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** Fills the folder `copy` with the sources as they were, and learns from those. */
async function learnOldSide(
  commit: Commit,
  file: string,
  { config, project }: Configured,
  copy: string,
): Promise<{ old: Project; learnt: LearntProject }> {
  const inCopy = (path: string): string => {
    if (isExclusion(path)) return mapPath(path, inCopy);
    if (commit.fromTop(path).startsWith("../"))
      throw noHistory(path, "it is outside the repository");
    return join(copy, commit.fromTop(path));
  };
  const history = historyOf(config.types, (await configAt(commit, file))?.types ?? {});
  const types = history.map(
    ({ name, type }) => [name, { ...type, from: type.from.map(inCopy) }] as const,
  );
  const patterns = types.flatMap(([, { from }]) => from).filter((path) => !isExclusion(path));
  const sources = [...new Set(patterns)].map((path) => relative(copy, path).replaceAll("\\", "/"));
  const today = filesOf(project.types).map((path) => commit.fromTop(path));
  writeCopy(commit, filesToCopy(commit, sources, today), copy);

  const reader = new Reader(disk([inCopy(file), join(copy, commit.fromTop(config.out))]));
  const projectWith = (entries: Iterable<readonly [string, ConfigType]>): Promise<Project> =>
    projectOf({ ...config, types: Object.fromEntries(entries) }, undefined, reader.files, true);
  // A file that is excluded only today was still read then.
  const asConfiguredThen = history.flatMap(({ name, formerly }) =>
    formerly ? [[name, { ...formerly, from: [formerly.from].flat().map(inCopy) }] as const] : [],
  );
  const then = withFilesOf(await projectWith(types), await projectWith(asConfiguredThen));
  return learnOldTypes(then, history, reader);
}

/** Each type of `project` also gets the files that the type of that name has in `other`. */
function withFilesOf(project: Project, other: Project): Project {
  const more = new Map(other.types.map(({ name, files }) => [name, files]));
  const types = project.types.map((type) => ({
    ...type,
    files: [...new Set([...type.files, ...(more.get(type.name) ?? [])])],
  }));
  return { ...project, types };
}

/** Each old type, with today's files. */
function newSideOf(commit: Commit, old: Project, today: Project): TypeSource[] {
  // An example that was saved beside a recording, and has not changed, is no new reply.
  const unchanged = commit.unchanged();
  const isNew = (path: string): boolean => !unchanged.has(commit.realPathOf(commit.fromTop(path)));
  const byName = new Map(today.types.map((type) => [type.name, withRecordingsOnly(type, isNew)]));
  // A type that is gone is looked for in today's traffic, where its route may now give only errors.
  const recordings = filesOf(today.types).filter(isHarFile);
  return old.types.map(
    (type) =>
      byName.get(type.name) ?? { ...type, files: type.request === undefined ? [] : recordings },
  );
}

/** The types with no old example. It throws if one only seems new, as when git ignores its files. */
function addedTypes(commit: Commit, old: Project, today: Project): TypeSource[] {
  const names = new Set(old.types.map(({ name }) => name));
  const added = today.types.filter(({ name }) => !names.has(name));
  for (const path of filesOf(added)) {
    const why = commit.whyNoHistory(commit.realPathOf(commit.fromTop(path)));
    if (why) throw noHistory(path, why);
  }
  return added;
}

function filesOf(types: readonly TypeSource[]): string[] {
  return [...new Set(types.flatMap(({ files }) => files))];
}

function noHistory(file: string, why: string): Failure {
  return failureAt({ file }, `${why}, so git has no earlier form of it; use diff <old> <new>`);
}

/** None, if there was no configuration then, or none that could be read. */
async function configAt(commit: Commit, file: string): Promise<Config | undefined> {
  const id = commit.files.get(commit.fromTop(file));
  if (id === undefined) return undefined;
  try {
    const [bytes] = commit.contents([id]);
    return parseConfig(await textOf(bytes), file, besideConfig(file));
  } catch {
    return undefined;
  }
}

/**
 * Maps each path of the copy to the path in the commit that it is copied from. The copy has the data files that the
 * patterns may match, the bodies beside HARs, and the earlier form of each of today's files, through links and renames.
 */
function filesToCopy(
  commit: Commit,
  patterns: readonly string[],
  today: readonly string[],
): Map<string, string> {
  const extensions = new Set([...patterns, ...today].map((path) => extname(path)));
  const isData = (path: string): boolean =>
    DATA_EXTENSION.test(path) ||
    isHarFile(path) ||
    isAttachment(path) ||
    (extname(path) !== "" && extensions.has(extname(path)));
  const data = [...commit.files.keys()].filter(isData);
  const copies = new Map<string, string>();
  // For a glob or a HAR, copy its whole folder: a HAR may keep its bodies in files beside it.
  const starts = patterns.map((pattern) => pattern.replace(/\/?[^/]*(?:[*?[{].*|\.har)$/i, ""));
  for (const start of new Set(starts)) {
    const real = commit.realPathOf(start);
    for (const path of data.filter((one) => real === "" || one.startsWith(`${real}/`)))
      copies.set(join(start, path.slice(real.length)), path);
    if (commit.files.has(real)) copies.set(join(start), real);
  }
  const [copied, renames] = [new Set(copies.values()), commit.renames()];
  for (const path of today.filter((one) => !one.startsWith("../"))) {
    const real = commit.realPathOf(path);
    const earlier = renames.get(real);
    if (commit.files.has(real)) copies.set(join(path), real);
    else if (earlier !== undefined && !copied.has(earlier)) copies.set(join(path), earlier);
  }
  return copies;
}

function writeCopy(commit: Commit, copies: ReadonlyMap<string, string>, folder: string): void {
  const targets = [...copies.keys()].map((path) => join(folder, path));
  const ids = [...copies.values()].map((path) => commit.files.get(path) ?? "");
  for (const [index, content] of [...commit.contents(ids)].entries()) {
    mkdirSync(dirname(targets[index]), { recursive: true });
    writeFileSync(targets[index], content);
  }
}
