import { expect } from "chai";
import fc from "fast-check";
import {
  anyOf,
  arrayOf,
  check,
  diff,
  fromExamples,
  is,
  optional,
  strict,
} from "../../lib/index.js";
import { parsePlace } from "../../lib/introspect/patterns.js";
import { json, shapes, valuesNear } from "../support/arbitraries.js";
import { fixtures, hasUnion } from "../support/records.js";
import { reach } from "../support/seeded.js";

/** Two random shapes nearly always differ at the top, so most pairs share all but one part. */
const pairs = fc
  .tuple(shapes("all"), shapes("all"), shapes("all"), fc.nat(3), fc.nat(2))
  .map(([a, b, common, form, relation]) => {
    const around = [
      (part) => part,
      (part) => ({ part, common: common.example }),
      (part) => anyOf(part, common.example),
      (part) => arrayOf(optional(part)),
    ][form];
    return {
      // Two in three are a narrowing, which is no break if `diff` can see that it is one.
      before: around([a.example, anyOf(a.example, b.example), optional(b.example)][relation]),
      after: around(b.example),
      [fc.toStringMethod]: () =>
        `${form}, ${relation}: ${a.source} | ${b.source} | ${common.source}`,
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

/** Whether a change's path leads to a value's path, or into what is there. A rename stands for two keys. */
function isAt({ path, message }, steps) {
  const place = parsePlace(path)!;
  const renamed = /^renamed to (.*)/.exec(message);
  const places = renamed ? [place, place.with(-1, parsePlace(renamed[1])![0])] : [place];
  return places.some((own) =>
    own.every((step, i) => i >= steps.length || typeof step === "symbol" || step === steps[i]),
  );
}

export const drift = {
  "if the old guard refuses a new example, a breaking change is at that place, and only then": {
    runs: 600,
    reaches: { "a refusal": 0.35, "no refusal": 0.15, "a refusal by a tagged union": 0.1 },
    property: fc.property(
      fixtures,
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(true, true, false),
      fc.boolean(),
      ({ examples, near }, count, guess, strict) => {
        const news = [...near.slice(0, count), ...examples.slice(count)];
        const before = fromExamples(examples, { guess, strict });
        const breaking = diff(before, fromExamples(news)).filter(
          ({ breaking, message }) => breaking && !message.startsWith("no known variant"),
        );
        const issues = news.flatMap((value) => check(value, before).issues ?? []);
        expect(breaking.length > 0, fc.stringify([breaking, issues])).to.equal(issues.length > 0);
        // What the levels of a recursion share is told once, at the first.
        if (before.notes.every(({ kind }) => kind !== "recursion" && kind !== "shared"))
          for (const { path } of issues)
            expect(
              breaking.some((change) => isAt(change, path)),
              fc.stringify([path, breaking]),
            ).to.equal(true);
        reach(issues.length > 0 ? "a refusal" : "no refusal");
        reach("a refusal by a tagged union", issues.length > 0 && hasUnion(before));
      },
    ),
  },
  "with nothing breaking, values of the new shape pass the old guard, apart from added keys": {
    runs: 500,
    reaches: { "a value is held to the old guard": 0.5 },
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
        reach("a value is held to the old guard");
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
    reaches: { "a shape with parts": 0.5 },
    property: fc.property(shapes("source"), ({ example, source }) => {
      expect(diff(example, example)).to.deep.equal([]);
      reach("a shape with parts", /[({]/.test(source));
    }),
  },
};
