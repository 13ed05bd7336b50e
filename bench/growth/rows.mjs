// Each row gives, for a size, the work to time. What the work returns is its output.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "acorn";
import * as L from "looks-like";
import { compile, toJsonSchema, toTypeScript } from "looks-like/codegen";
import { assertShape } from "looks-like/snapshot";
import { counterexamples } from "looks-like/testing";
import * as v from "valibot";
import { dice } from "../endpoints/apis.mjs";
import { discover, learnProject, memoryFiles, Reader, writeProject } from "../internals.mjs";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const keys = (count, prefix) => Object.fromEntries(times(count, (i) => [prefix + i, 1]));
const variants = (count) =>
  L.tagged(
    "type",
    Object.fromEntries(
      times(count, (i) => [`t${i}`, { [`a${i}`]: 1, [`b${i}`]: "", [`c${i}`]: true }]),
    ),
  );
const objects = (count) => L.anyOf(...times(count, (i) => ({ [`a${i}`]: 1, n: 1 })));
const titles = (example) => counterexamples(example).map(({ why }) => why);
const message = (value, example) => L.formatIssues(L.check(value, example).issues ?? []);
const on = (prepare, work) => (size) => {
  const input = prepare(size);
  return () => work(input);
};

/** A word of letters alone for each number. */
const wordFor = (n) => [...String(n)].map((digit) => "bacedifogu"[digit]).join("");

/** Lists in one envelope, and their items by id. */
function endpoints(count) {
  const entries = times(count, (i) => {
    const noun = `thing${wordFor(i >> 1)}`;
    const item = {
      id: 1,
      [noun]: "a",
      [`${noun}Count`]: 1,
      owner: { id: 1, login: "a", city: "b" },
    };
    const reply = i % 2 ? item : { items: [item], total: 1, limit: 9, offset: 0 };
    return {
      request: { method: "GET", url: `https://shop.example/api/${noun}s${i % 2 ? "/7" : ""}` },
      response: {
        status: 200,
        content: { mimeType: "application/json", text: JSON.stringify(reply) },
      },
    };
  });
  return { name: "a.har", text: JSON.stringify({ log: { entries } }) };
}

/** What `init` and `generate` do. */
async function moduleFor(file) {
  const reader = new Reader(memoryFiles([file]));
  const project = {
    types: (await discover([file.name], reader)).types,
    options: {},
  };
  return (await writeProject({ routes: true }, project, await learnProject(project, reader))).text;
}

const yamlMap = (count) => ({
  name: "a.yaml",
  text: times(count, (i) => `key${wordFor(i)}: ${i}\n`).join(""),
});

function* trees(count) {
  const roll = dice(1);
  const tree = (size) => {
    const left = roll(size);
    return size === 0 ? null : { n: roll(1000), l: tree(left), r: tree(size - 1 - left) };
  };
  for (let i = 0; i < count; i++) yield tree(85);
}

function* mapsInMaps(count) {
  const roll = dice(1);
  const word = (n) =>
    "w" +
    [...n.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join("") +
    "ord";
  const map = (make) => Object.fromEntries(times(20, () => [word(roll(900)), make()]));
  for (let i = 0; i < count; i++) yield map(() => map(() => roll(100)));
}

/** Rows of text in which some cells are missing. */
function wideRows(width) {
  const roll = dice(1);

  return times(60, () =>
    Object.fromEntries(
      times(width, (i) => [`key${wordFor(i)}`, i % 2 ? `v${roll(3)}` : roll(9)]).filter(
        () => roll(10) > 0,
      ),
    ),
  );
}

/** The first tenths of acorn's syntax tree of itself. */
function syntaxTree(tenths) {
  const source = readFileSync(createRequire(import.meta.url).resolve("acorn"), "utf8");
  const tree = JSON.parse(JSON.stringify(parse(source, { ecmaVersion: "latest" })));
  const { body } = tree.body[0].expression.arguments[1];
  const end = body.start + ((body.end - body.start) * tenths) / 10;
  body.body = body.body.filter((statement) => statement.end <= end);
  return [tree];
}

/** Ten events of each variant, which has a payload and keys of its own. */
function eventsOfVariants(count) {
  return times(count * 10, (id) => {
    const word = wordFor(id % count);
    return { type: `type${word}`, id, [`own${word}`]: id, data: { at: id, [`in${word}`]: "a" } };
  });
}

const LEARNING = {
  "learnt variants": [30, eventsOfVariants],
  "tenths of a syntax tree": [1, syntaxTree],
  "binary trees": [10_000, trees, { heap: 200, rounds: 1 }],
  "lines of maps in maps": [3000, mapsInMaps, { heap: 200, rounds: 1 }],
  "keys of 60 rows": [90, wideRows],
};

const learning = Object.entries(LEARNING).flatMap(([title, [size, make, options]]) =>
  [true, ...(make === syntaxTree ? [false] : [])].map((guess) => [
    `${title}, guess: ${guess}`,
    [
      size,
      on(make, (examples) => (guess ? toTypeScript : Boolean)(L.fromExamples(examples, { guess }))),
      options,
    ],
  ]),
);

/** A folder of snapshots that all pass. */
function snapshots(count) {
  const dir = mkdtempSync(join(tmpdir(), "looks-like-"));
  process.on("exit", () => rmSync(dir, { recursive: true }));
  const text = JSON.stringify({ format: "looks-like snapshot 2", shape: { id: "number" } });
  const names = times(count, (i) => `reply ${i}`);
  for (const name of names) writeFileSync(join(dir, `${name}.json`), text);
  return { dir, names };
}

export const ROWS = {
  "spaces in a message": [
    1e5,
    on(
      (n) => ({ n: " ".repeat(n) }),
      (value) => message(value, { n: v.number() }),
    ),
  ],
  "length of a sparse array": [429_496_729, on((n) => new Array(n), L.arrayOf(L.optional(1)))],
  "keys beside 100 missing ones": [
    1e5,
    on(
      (n) => keys(n, "other"),
      (value) => message(value, keys(100, "key")),
    ),
    // To suggest a misspelt key, a check lists the value's keys, and V8 lists a million far more slowly than 100,000.
    { limit: 30 },
  ],
  "variants, to TypeScript": [300, on(variants, toTypeScript)],
  "variants, to JSON Schema": [300, on(variants, toJsonSchema)],
  "variants, compiled": [300, on(variants, (guard) => compile(guard)({}))],
  "objects of anyOf, to TypeScript": [1000, on(objects, toTypeScript)],
  "values of oneOf, to TypeScript": [30_000, on((n) => L.oneOf(times(n, String)), toTypeScript)],
  "counterexamples of variants": [100, on(variants, titles)],
  "counterexamples of keys": [1000, on((n) => keys(n, "key"), titles)],
  ...Object.fromEntries(learning),
  "passing snapshots in one folder": [
    200,
    on(snapshots, ({ dir, names }) =>
      names.filter((name) => assertShape({ id: 1 }, name, { dir })),
    ),
  ],
  "endpoints of a HAR, to a module": [200, on(endpoints, moduleFor)],
  "keys of a YAML map, to a module": [2000, on(yamlMap, moduleFor)],
};
