// What `diff --since` asks of git. Paths start at the top of the repository, and have forward slashes.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { quote } from "../../core/preview.js";
import { Failure } from "../input/failure.js";

const { GIT_DIR, GIT_WORK_TREE } = process.env;
/** A hook has `GIT_DIR` alone, with which git would take any folder that it is run in for the top. */
const ENV = {
  ...process.env,
  GIT_DIR: GIT_DIR && GIT_WORK_TREE ? resolve(GIT_DIR) : undefined,
  GIT_WORK_TREE: GIT_WORK_TREE && resolve(GIT_WORK_TREE),
};

/** A repository, as it was at one commit. */
export class Commit {
  readonly #folder: string;
  readonly #top: string;
  readonly #id: string;
  /** The id of each plain file's content, by its path. */
  readonly files = new Map<string, string>();
  readonly #submodules: string[] = [];

  constructor(folder: string, ref: string) {
    this.#folder = folder;
    this.#top = realpathSync(
      String(git(realpathSync(folder), ["rev-parse", "--show-toplevel"])).trim(),
    );
    try {
      const args = ["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`];
      this.#id = String(git(this.#top, args)).trim();
    } catch {
      throw new Failure(`git knows no commit ${quote(ref)}; in a shallow clone, fetch it first`);
    }
    for (const line of this.#words("ls-tree", "-r", "-z", this.#id)) {
      const [, mode, id, path] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? [];
      if (mode === "160000") this.#submodules.push(path);
      else if (mode.startsWith("10") && !path.split("/").includes("..")) this.files.set(path, id);
    }
  }

  /** Makes a path that is relative to the working folder relative to the top of the repository. */
  fromTop(path: string): string {
    const inFolder = relative(this.#folder, path.replaceAll("\\", "/"));
    return this.#relativeToTop(resolve(realpathSync(this.#folder), inFolder));
  }

  /** Follows the symbolic links in a path of the working tree. */
  realPathOf(path: string): string {
    const whole = join(this.#top, path);
    return existsSync(whole) ? this.#relativeToTop(realpathSync(whole)) : path;
  }

  #relativeToTop(path: string): string {
    return relative(this.#top, path).replaceAll("\\", "/");
  }

  /** Runs git, and splits its output at the zero bytes that `-z` asks for. */
  #words(...args: string[]): string[] {
    return String(git(this.#top, args)).split("\0").slice(0, -1);
  }

  /** The path that each renamed file had then, by its path in the working tree. */
  renames(): Map<string, string> {
    const words = this.#words(
      "diff",
      "-z",
      "--name-status",
      "-M",
      "--diff-filter=R",
      this.#id,
      "--",
    );
    const renames = new Map<string, string>();
    // Each rename is three words: its status, the old path and the new path.
    for (let i = 0; i < words.length; i += 3) renames.set(words[i + 2], words[i + 1]);
    return renames;
  }

  /** Why git cannot say what a file of the working tree was, if it cannot. */
  whyNoHistory(path: string): string | undefined {
    if (path.startsWith("../")) return "it is outside the repository";
    if (this.#submodules.some((folder) => path.startsWith(`${folder}/`)))
      return "it is in a submodule";
    const { status } = spawnSync("git", ["check-ignore", "-q", "--", path], {
      cwd: this.#top,
      env: ENV,
    });
    return status === 0 ? "git ignores it" : undefined;
  }

  /** The files that the working tree has just as they were. */
  unchanged(): Set<string> {
    const changed = new Set(
      this.#words("diff", "-z", "--name-only", "--no-renames", this.#id, "--"),
    );
    return new Set([...this.files.keys()].filter((path) => !changed.has(path)));
  }

  /** The contents that these ids stand for. */
  *contents(ids: readonly string[]): Generator<Buffer> {
    const input = ids.map((id) => `${id}\n`).join("");
    const batch = git(this.#top, ["cat-file", "--batch=%(objectsize)"], input);
    for (let offset = 0; offset < batch.length;) {
      const start = batch.indexOf("\n", offset) + 1;
      const end = start + Number(batch.toString("latin1", offset, start));
      yield batch.subarray(start, end);
      offset = end + 1;
    }
  }
}

function git(cwd: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    cwd,
    input,
    env: ENV,
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  throw new Failure(`--since needs git: ${error?.message ?? String(stderr).trim().split("\n")[0]}`);
}
