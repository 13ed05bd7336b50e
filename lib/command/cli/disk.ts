// A project's files, on the disk.
import { chmodSync, createReadStream, statSync, writeFileSync } from "node:fs";
import { access, constants, readdir, readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { getHeapStatistics } from "node:v8";
import { decode, textOf } from "../input/decode.js";
import { failureAt } from "../input/failure.js";
import { type Files, peek } from "../project/sources/files.js";
import { targetOf } from "../../support/files.js";
import { MAX_BODY_BYTES, type Unpack } from "../traffic/body.js";
import { fileFailure } from "./exit.js";
import { expand, isFolder } from "./expand.js";
import { progress } from "./terminal.js";

const LFS_POINTER = "version https://git-lfs.";

/** The file that a path leads to through any links. A path that leads to none is only made absolute. */
export async function canonical(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

export async function readIfThere(file: string): Promise<string | undefined> {
  return readFile(file).then(textOf, (error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw fileFailure(file, "read", error);
    return undefined;
  });
}

export async function ensureReadable(file: string): Promise<void> {
  await access(file, constants.R_OK).catch((error: unknown) => {
    throw fileFailure(file, "read", error);
  });
}

/** Replaces a file in one step: it holds either all the old text or all the new. A link is written through. */
export async function save(file: string, text: string): Promise<void> {
  // It is loaded only now, as it takes over Ctrl-C to remove its temporary file.
  const atomically = await import("atomically");
  // It would also end the process at this signal, which only says that a write has failed.
  if (process.listenerCount("SIGXFSZ") < 2) process.on("SIGXFSZ", () => {});
  try {
    // A device, such as /dev/null, is written to and must not be replaced.
    if ((await stat(file).catch(() => undefined))?.isFile() === false)
      return writeFileSync(file, text);
    // Given the text itself, the library would take a short write, as on a full disk, for a whole one.
    atomically.writeFileSync(targetOf(file), undefined, {
      tmpCreated(temporary) {
        chmodSync(temporary, statSync(temporary).mode | 0o200);
        writeFileSync(temporary, text);
      },
    });
  } catch (error) {
    throw fileFailure(file, "write", error);
  }
}

/** `ownFiles` are the configuration and the outputs. They are never among the files that are found. */
export function disk(ownFiles: readonly (string | undefined)[] = []): Files {
  const ownPaths = Promise.all(ownFiles.map((file) => file && canonical(file)));
  /** The first path that led to each real file, so that a file and a link to it are read once. */
  const spellings = new Map<string, string>();
  return {
    async find(pattern, kinds) {
      const excluded = await ownPaths;
      const files = new Set<string>();
      for (const file of await expand(pattern, kinds)) {
        const real = file === "-" ? file : await canonical(file);
        if (!spellings.has(real)) spellings.set(real, file);
        if (!excluded.includes(real)) files.add(spellings.get(real) ?? file);
      }
      if (files.size === 0)
        throw failureAt({ file: pattern }, "the only file there is --out, or the configuration");
      return [...files];
    },
    async list(path) {
      if (!(await isFolder(path))) return undefined;
      const names = await readdir(path).catch((error: unknown) => {
        throw fileFailure(path, "read", error);
      });
      return names.sort().map((name) => join(path, name));
    },
    nameOf: (folder) => basename(resolve(folder)),
    async *text(path) {
      const file = path === "-" ? "(standard input)" : path;
      try {
        const bytes = path === "-" ? process.stdin : createReadStream(path);
        const { start, chunks } = await peek(decode(bytes, file));
        if (start.startsWith(LFS_POINTER))
          throw failureAt({ file }, "it is a Git LFS pointer, and not the data that it stands for");
        yield* chunks;
      } catch (error) {
        throw fileFailure(file, "read", error);
      }
    },
    size: async (file) => (await stat(file).catch(() => undefined))?.size ?? 0,
    around: (har) => ({ unpack, attached: (name) => attachment(har, name) }),
    memory: getHeapStatistics().heap_size_limit,
    onProgress: progress,
  };
}

const unpack: Unpack = async (bytes, packing) => {
  const zlib = await import("node:zlib");
  const method = {
    gzip: zlib.gunzipSync,
    deflate: zlib.inflateSync,
    brotli: zlib.brotliDecompressSync,
  }[packing];
  return method(bytes, { maxOutputLength: MAX_BODY_BYTES });
};

/** A HAR may name any path, so only a plain file that really lies in its own folder is read. */
async function attachment(har: string, name: string): Promise<Uint8Array | undefined> {
  const folder = await canonical(dirname(har));
  const file = await canonical(resolve(folder, name));
  const found = file.startsWith(join(folder, sep)) && (await stat(file).catch(() => undefined));
  return found && found.isFile() && found.size <= MAX_BODY_BYTES
    ? readFile(file).catch(() => undefined)
    : undefined;
}
