// A configuration's sources as they were at a git ref.
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join, relative, resolve } from "node:path";
import { Failure, failureAt } from "../input/failure.js";
import { type Config, parseConfig, projectOf } from "../project/config.js";
import { DATA_EXTENSION, isAttachment } from "../project/files.js";
import { historyOf, learnWhatThereWas, withRecordingsOnly } from "../project/history.js";
import type { Lesson } from "../project/learn.js";
import type { Pairing } from "../project/pairs.js";
import { Reader } from "../project/reader.js";
import { isHarFile } from "../traffic/har.js";
import { besideConfig, type Configured } from "./configured.js";
import { disk } from "./disk.js";
import { Commit } from "./git.js";

/** The old side is learnt from a copy of the files as they were, and the new side is the working tree. */
export async function sidesSince(
  ref: string,
  file: string,
  { config, project }: Configured,
): Promise<{ pairing: Pairing; lesson: Lesson }> {
  const folder = realpathSync(dirname(file));
  const commit = new Commit(folder, ref);
  const fromTop = (path: string): string =>
    relativeToTop(commit, resolve(folder, relative(dirname(file), path.replaceAll("\\", "/"))));
  const copy = mkdtempSync(join(tmpdir(), "looks-like-"));
  const inCopy = (path: string): string => {
    if (path.startsWith("!")) return `!${inCopy(path.slice(1))}`;
    if (fromTop(path).startsWith("../")) throw noHistory(path, "it is outside the repository");
    return join(copy, fromTop(path));
  };
  try {
    const history = historyOf(config.types, configAt(commit, fromTop(file), file)?.types ?? {});
    const types = history.map(
      ({ name, type }) => [name, { ...type, from: type.from.map(inCopy) }] as const,
    );
    const patterns = types.flatMap(([, { from }]) => from).filter((path) => !path.startsWith("!"));
    const today = new Set(project.types.flatMap(({ files }) => files));
    const sources = [...new Set(patterns)].map((path) =>
      relative(copy, path).replaceAll("\\", "/"),
    );
    writeCopy(commit, filesToCopy(commit, sources, [...today].map(fromTop)), copy);

    const reader = new Reader(disk({ out: join(copy, fromTop(config.out)), config: inCopy(file) }));
    const oldConfig = { ...config, types: Object.fromEntries(types) };
    const then = await projectOf(oldConfig, undefined, reader.files, true);
    const { old, lesson } = await learnWhatThereWas(then, history, reader);
    const names = new Set(old.types.map(({ name }) => name));
    // An example that was saved beside a recording, and has not changed, is no new reply.
    const unchanged = commit.unchanged();
    const isNew = (path: string): boolean => !unchanged.has(realPathOf(commit, fromTop(path)));
    const byName = new Map(
      project.types.map((type) => [type.name, withRecordingsOnly(type, isNew)]),
    );
    // A type that is gone is looked for in today's traffic, where its route may now give only errors.
    const recordings = [...today].filter(isHarFile);
    const fresh = old.types.map(
      (type) =>
        byName.get(type.name) ?? { ...type, files: type.request === undefined ? [] : recordings },
    );
    const added = project.types.filter(({ name }) => !names.has(name));
    // A type is new only if git would have known its files.
    for (const path of new Set(added.flatMap(({ files }) => files))) {
      const why = commit.whyNoHistory(realPathOf(commit, fromTop(path)));
      if (why) throw noHistory(path, why);
    }
    return { pairing: { old, fresh, added }, lesson };
  } catch (error) {
    throw new Failure((error as Error).message.replaceAll(join(copy, "/"), `${ref}:`));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function noHistory(file: string, why: string): Failure {
  return failureAt({ file }, `${why}, so git has no earlier form of it; use diff <old> <new>`);
}

function relativeToTop({ top }: Commit, path: string): string {
  return relative(top, path).replaceAll("\\", "/");
}

/** Follows the symbolic links in a path of the working tree. Both paths start at the top of the repository. */
function realPathOf(commit: Commit, path: string): string {
  const whole = join(commit.top, path);
  return existsSync(whole) ? relativeToTop(commit, realpathSync(whole)) : path;
}

/** None, if there was no configuration then, or none that could be read. */
function configAt(commit: Commit, path: string, file: string): Config | undefined {
  const id = commit.files.get(path);
  try {
    return id === undefined
      ? undefined
      : parseConfig(
          new TextDecoder().decode([...commit.contents([id])][0]),
          file,
          besideConfig(file),
        );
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
    const real = realPathOf(commit, start);
    for (const path of data.filter((one) => real === "" || one.startsWith(`${real}/`)))
      copies.set(join(start, path.slice(real.length)), path);
    if (commit.files.has(real)) copies.set(join(start), real);
  }
  const [copied, renames] = [new Set(copies.values()), commit.renames()];
  for (const path of today.filter((one) => !one.startsWith("../"))) {
    const real = realPathOf(commit, path);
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
