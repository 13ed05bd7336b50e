import { expect } from "chai";
import fc from "fast-check";
import { anyOf, arrayOf, diff, is, optional, strict } from "../../lib/index.js";
import { parsePlace } from "../../lib/shapes/patterns.js";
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

/** The value without the key at a place.  */
function without(value, place) {
  const [step, ...rest] = place;
  const inner = (item, key) =>
    step === key || typeof step === "symbol" ? without(item, rest) : item;
  if (place.length === 0) return value;
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Set) return new Set([...value].map(inner));
  if (value instanceof Map)
    return new Map([...value].map(([key, item]) => [key, inner(item, key)]));
  if (Object(value) !== value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) =>
      key === step && rest.length === 0 ? [] : [[key, inner(item, key)]],
    ),
  );
}

const subsetsOf = (items) =>
  items.slice(0, 10).reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);

export const drift = {
  "with nothing breaking, values of the new shape pass the old guard, apart from added keys": {
    runs: 1500,
    property: fc.property(pairs, fc.array(json), ({ before, after }, others) => {
      const changes = diff(before, after);
      if (changes.some(({ breaking }) => breaking)) return;
      const added = changes
        .filter(({ kind }) => kind === "added" || kind === "renamed")
        .map(({ kind, path, message }) =>
          kind === "added"
            ? parsePlace(path)!
            : parsePlace(path)!.with(-1, parsePlace(message.replace("renamed to ", ""))![0]),
        );
      // A loose shape also takes keys that it does not name, and those count as added.
      for (const value of [...others, ...valuesNear(after)].filter(
        (value) => is(value, after) && is(value, strict(after)),
      )) {
        expect(
          is(value, before) ||
            subsetsOf(added).some((places) => is(places.reduce(without, value), before)),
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
