// A configuration's sources as they were at a git ref.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { quote } from "../core/preview.js";
import { Failure, failureAt } from "../input/failure.js";
import { projectOf } from "../project/config.js";
import { DATA_EXTENSION, isAttachment } from "../project/files.js";
import { isHarFile } from "../traffic/har.js";
import { learnWhatThereWas, type Lesson } from "../project/learn.js";
import type { Pairing } from "../project/pairs.js";
import { Reader } from "../project/reader.js";
import type { Configured } from "./configured.js";
import { disk } from "./disk.js";

function git(cwd: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    cwd,
    input,
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  throw new Failure(`--since needs git: ${error?.message ?? String(stderr).trim().split("\n")[0]}`);
}

/** The old side is learnt from a copy of the files as they were, and the new side is the working tree. */
export async function sidesSince(
  ref: string,
  file: string,
  { config, project }: Configured,
): Promise<{ pairing: Pairing; lesson: Lesson }> {
  const folder = realpathSync(dirname(file));
  const top = realpathSync(String(git(folder, ["rev-parse", "--show-toplevel"])).trim());
  let commit: string;
  try {
    commit = String(
      git(top, ["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`]),
    ).trim();
  } catch {
    throw new Failure(`git knows no commit ${quote(ref)}; in a shallow clone, fetch it first`);
  }
  const fromTop = (path: string): string => {
    const inside = relative(
      top,
      resolve(folder, relative(dirname(file), path.replaceAll("\\", "/"))),
    );
    if (inside.startsWith(".."))
      throw failureAt(
        { file: path },
        "it is outside the repository, so git has no earlier form of it",
      );
    return inside.replaceAll("\\", "/");
  };
  const copy = mkdtempSync(join(tmpdir(), "looks-like-"));
  try {
    const sources = Object.values(config.types)
      .flatMap(({ from }) => from)
      .filter((path) => !path.startsWith("!"));
    copyFiles(top, commit, sources.map(fromTop), copy);
    const inCopy = (path: string): string =>
      path.startsWith("!") ? `!${inCopy(path.slice(1))}` : join(copy, fromTop(path));
    const types = Object.entries(config.types).map(([name, type]) => [
      name,
      { ...type, from: [type.from].flat().map(inCopy) },
    ]);
    const reader = new Reader(
      disk({ out: join(copy, relative(top, resolve(config.out))), config: inCopy(file) }),
    );
    const then = await projectOf(
      { ...config, types: Object.fromEntries(types) },
      undefined,
      reader.files,
      true,
    );
    const { old, lesson } = await learnWhatThereWas(then, reader);
    const names = new Set(old.types.map(({ name }) => name));
    const [fresh, added] = [true, false].map((had) =>
      project.types.filter(({ name }) => names.has(name) === had),
    );
    return { pairing: { old, fresh, added }, lesson };
  } catch (error) {
    throw new Failure((error as Error).message.replaceAll(join(copy, "/"), `${ref}:`));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** Copies the data files that some paths or globs may stand for, and the bodies beside HARs. */
function copyFiles(top: string, commit: string, patterns: readonly string[], copy: string): void {
  const starts = [
    ...new Set(patterns.map((pattern) => pattern.replace(/[^/]*(?:[*?[{].*|\.har)$/i, ""))),
  ];
  const entries = String(git(top, ["ls-tree", "-r", "-z", commit]))
    .split("\0")
    .map((line) => /^10\d+ blob (\w+)\t(.*)$/s.exec(line))
    .filter((match) => match !== null)
    .filter(
      ([, , path]) =>
        !/(?:^|\/)\.\.\//.test(path) && starts.some((start) => path.startsWith(start)),
    )
    .filter(
      ([, , path]) =>
        patterns.includes(path) ||
        isAttachment(path) ||
        isHarFile(path) ||
        DATA_EXTENSION.test(path),
    );
  const batch = git(
    top,
    ["cat-file", "--batch=%(objectsize)"],
    entries.map(([, id]) => `${id}\n`).join(""),
  );
  let offset = 0;
  for (const [, , path] of entries) {
    const start = batch.indexOf("\n", offset) + 1;
    const end = start + Number(batch.toString("latin1", offset, start));
    mkdirSync(dirname(join(copy, path)), { recursive: true });
    writeFileSync(join(copy, path), batch.subarray(start, end));
    offset = end + 1;
  }
}
