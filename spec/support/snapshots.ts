import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assertShape } from "../../lib/snapshot/index.js";
import { folderWith } from "./command.js";

/** Gives the tests of a group no `CI`, and a standard error that they can read with `said()`. */
export function outsideCi() {
  const [{ CI }, { write }] = [process.env, process.stderr];
  let said = "";
  beforeEach(() => {
    delete process.env.CI;
    said = "";
    process.stderr.write = (text) => !!(said += text);
  });
  afterEach(() => {
    process.stderr.write = write;
    if (CI !== undefined) process.env.CI = CI;
  });
  return { said: () => said };
}

export function withUpdate(how: string, run: () => unknown) {
  process.env.UPDATE_SHAPES = how;
  try {
    run();
  } finally {
    delete process.env.UPDATE_SHAPES;
  }
}

export const textWith = (shape, more = {}) =>
  `${JSON.stringify({ format: "looks-like snapshot 2", shape, ...more }, undefined, 2)}\n`;

/** The snapshot `a` in a folder of its own. With no text, there is no file yet. */
export function snapshotOf(text?: string) {
  const dir = folderWith(text === undefined ? {} : { "a.json": text });
  const read = () => readFileSync(join(dir, "a.json"), "utf8");
  const check = (value, options = {}) => assertShape(value, "a", { dir, ...options });
  return {
    dir,
    check,
    text: read,
    json: () => JSON.parse(read()),
    update: (values, options = {}, how = "update") =>
      withUpdate(how, () => values.forEach((value) => check(value, options))),
  };
}
