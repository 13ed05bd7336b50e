import { expect } from "chai";
import fc from "fast-check";
import { anyOf, arrayOf, diff, is, optional, strict } from "../../lib/index.js";
import { parsePlace } from "../../lib/infer/hint-paths.js";
import { json, shapes, valuesNear } from "../support/arbitraries.js";

/** Two random shapes nearly always differ at the top, so most pairs share all but one part. */
const pairs = fc
  .tuple(shapes("all"), shapes("all"), shapes("all"), fc.nat(3))
  .map(([a, b, common, form]) => {
    const around = [
      (part) => part,
      (part) => ({ part, common: common.example }),
      (part) => anyOf(part, common.example),
      (part) => arrayOf(optional(part)),
    ][form];
    return {
      before: around(a.example),
      after: around(b.example),
      [fc.toStringMethod]: () => `${form}: ${a.source} | ${b.source} | ${common.source}`,
    };
  });

const subsetsOf = (items) =>
  [...new Set(items)].reduce<unknown[][]>(
    (all, item) => all.flatMap((some) => [some, [...some, item]]),
    [[]],
  );

function without(value, keys) {
  if (Array.isArray(value)) return value.map((item) => without(item, keys));
  if (value instanceof Set) return new Set(without([...value], keys));
  if (value instanceof Map) return new Map(without([...value], keys));
  if (Object(value) !== value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) =>
      keys.includes(key) ? [] : [[key, key === "common" ? item : without(item, keys)]],
    ),
  );
}

export const drift = {
  "with nothing breaking, values of the new shape pass the old guard, apart from added keys": {
    runs: 1500,
    property: fc.property(pairs, fc.array(json), ({ before, after }, others) => {
      const changes = diff(before, after);
      if (changes.some(({ breaking }) => breaking)) return;
      const added = changes
        .filter(({ kind }) => kind === "added" || kind === "renamed")
        .map(({ kind, path, message }) =>
          parsePlace(kind === "added" ? path : message.replace("renamed to ", ""))!.at(-1),
        );
      // A loose shape also takes keys that it does not name, and those count as added.
      for (const value of [...others, ...valuesNear(after)].filter(
        (value) => is(value, after) && is(value, strict(after)),
      )) {
        expect(
          is(value, before) || subsetsOf(added).some((keys) => is(without(value, keys), before)),
          fc.stringify(value),
        ).to.equal(true);
      }
    }),
  },
  "a shape does not differ from itself": {
    runs: 300,
    property: fc.property(
      shapes("source"),
      ({ example }) => void expect(diff(example, example)).to.deep.equal([]),
    ),
  },
};
