// Tables with one row for each side of a threshold.
import { expect } from "chai";
import { fromExamples } from "../../lib/index.js";

export const EAGER = { guess: "eager" } as const;

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const twice = (...examples) => [...examples, ...examples];

/** A key that looks like no id and no code: `fieldaa`, `fieldab` and so on. */
export const word = (i) => `field${String.fromCharCode(97 + Math.floor(i / 26), 97 + (i % 26))}`;

/** An object with these keys, given as a list or with spaces between them. */
export const withKeys = (keys, valueAt: (index: number) => unknown = () => 1) =>
  Object.fromEntries(
    (Array.isArray(keys) ? keys : keys.split(" ")).map((key, i) => [key, valueAt(i)]),
  );

/** `{ inner: { inner: value } }`, `depth` keys deep. */
export const nested = (depth, value, key = "inner") =>
  times(depth, String).reduce((inner) => ({ [key]: inner }), value);

export type Sides = [title: string, noted: unknown[], unnoted: unknown[]];

/** In either order, each row's first examples get a note whose `kind path: message` matches, and its second do not. */
export function noted(note: RegExp, rows: Sides[], options = {}) {
  const hasNote = (examples) =>
    fromExamples(examples, options).notes.some(({ kind, path, message }) =>
      note.test(`${kind} ${path}: ${message}`),
    );
  for (const [title, yes, no] of rows)
    it(title, () =>
      expect([yes, yes.toReversed(), no, no.toReversed()].map(hasNote)).to.deep.equal([
        true,
        true,
        false,
        false,
      ]),
    );
}

type Answers = [
  title: string,
  examples: unknown[],
  yes: unknown[],
  no: unknown[],
  options?: object,
];

/** In either order, each row's guard accepts its examples and `yes`, and refuses `no`. */
export function answers(rows: Answers[], defaults = {}) {
  for (const [title, examples, yes, no, options] of rows)
    it(title, () => {
      for (const order of [examples, examples.toReversed()]) {
        const guard = fromExamples(order, { ...defaults, ...options });
        expect(
          [...examples, ...yes].filter((value) => !guard(value)),
          "refused",
        ).to.deep.equal([]);
        expect(
          no.filter((value) => guard(value)),
          "accepted",
        ).to.deep.equal([]);
      }
    });
}
