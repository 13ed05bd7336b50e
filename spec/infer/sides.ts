// Tables with one row for each side of a threshold.
import { expect } from "chai";
import { guardOf } from "../../lib/core/guard.js";
import { fromExamples } from "../../lib/index.js";
import { newLearner } from "../../lib/infer/learner.js";

/** As `fromExamples`, but with the guesses too that only a generated type can follow. */
export function learnAsCommand(examples, options = {}) {
  const learner = newLearner(options);
  const add = learner.addType([]);
  for (const example of examples) add(example);
  const { shapes, notes } = learner.finish();
  return Object.assign(guardOf(shapes[0]), { notes });
}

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
export function noted(note: RegExp, rows: Sides[], learn: typeof learnAsCommand = fromExamples) {
  const hasNote = (examples) =>
    learn(examples).notes.some(({ kind, path, message }) =>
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
export function answers(rows: Answers[], learn: typeof learnAsCommand = fromExamples) {
  for (const [title, examples, yes, no, options] of rows)
    it(title, () => {
      for (const order of [examples, examples.toReversed()]) {
        const guard = learn(order, options);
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
