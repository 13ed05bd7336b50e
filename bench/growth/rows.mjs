// Each row gives, for a size, the work to time. What the work returns is its output.
import * as L from "looks-like";
import { compile, toJsonSchema, toTypeScript } from "looks-like/codegen";
import { counterexamples } from "looks-like/testing";
import * as v from "valibot";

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
  ],
  "variants, to TypeScript": [300, on(variants, toTypeScript)],
  "variants, to JSON Schema": [300, on(variants, toJsonSchema)],
  "variants, compiled": [300, on(variants, (guard) => compile(guard)({}))],
  "objects of anyOf, to TypeScript": [1000, on(objects, toTypeScript)],
  "values of oneOf, to TypeScript": [30_000, on((n) => L.oneOf(times(n, String)), toTypeScript)],
  "counterexamples of variants": [100, on(variants, titles)],
  "counterexamples of keys": [1000, on((n) => keys(n, "key"), titles)],
};
