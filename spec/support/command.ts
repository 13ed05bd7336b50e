import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const BIN = resolve("dist/cjs/command/cli/bin.js");

/** A child gets none of the machine's settings for Node, so that it runs alike everywhere. */
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_"))),
  NO_COLOR: "1",
  TS_NODE_PROJECT: resolve("tsconfig.json"),
};

const folders: string[] = [];
process.on("exit", () =>
  folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })),
);

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A temporary folder with these files in it. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "looks-like-"));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function node(cwd: string, args: string[], input?: string | Buffer) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 1e9,
    env: ENV,
  });
  return { status, stdout, stderr };
}

/** `npm run test:unit` has no build, and so runs the command from its source. */
const COMMAND =
  process.env.npm_lifecycle_event === "test:unit"
    ? ["--require", require.resolve("ts-node/register"), resolve("lib/command/cli/bin.ts")]
    : [BIN];

/** Runs the command. The arguments are split at spaces. */
export const command = (cwd: string, args: string, input?: string | Buffer) =>
  node(cwd, [...COMMAND, ...args.split(" ").filter(Boolean)], input);
