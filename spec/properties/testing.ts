import { expect } from "chai";
import fc from "fast-check";
import {
  anyOf,
  fromExamples,
  inRange,
  is,
  isEmail,
  isInteger,
  isUuid,
  optional,
  tagged,
} from "../../lib/index.js";
import { arbitrary } from "../../lib/testing/fast-check.js";
import { samples } from "../../lib/testing/index.js";
import { learnt, shapes } from "../support/arbitraries.js";
import { hasUnion } from "../support/records.js";
import { reach } from "../support/seeded.js";

const variant = (id, email) => ({
  id,
  email,
  name: "Ada",
  age: 30,
  nick: optional("ada"),
  home: { city: "Oslo", zip: 1 },
});
const ids = fc.constantFrom<unknown>(
  1,
  2,
  "u1",
  "u2",
  isUuid,
  isInteger,
  inRange(1, 500, { step: 1 }),
);
const emails = fc.constantFrom<unknown>(isEmail, "ada@example.com");

/** Users of one kind or of two, written or learnt. */
const users = fc
  .tuple(ids, ids, emails, emails, fc.constantFrom("object", "tagged", "union", "learnt"))
  .map(([a, b, c, d, form]) => {
    const [cat, dog] = [variant(a, c), { ...variant(b, d), barks: true }];
    const both = tagged("kind", { cat, dog });
    const forms = { object: cat, tagged: both, union: anyOf(dog, cat) };
    return { form, example: forms[form] ?? fromExamples(samples(both, 8)) };
  });

export const testing = {
  "within a list of samples, ids and email addresses differ": {
    runs: 120,
    reaches: { "a union": 0.5 },
    property: fc.property(users, fc.nat(), ({ form, example }, seed) => {
      reach("a union", form !== "object");
      const list = samples(example, 200, { seed }) as Record<string, unknown>[];
      for (const key of ["id", "email"])
        expect(new Set(list.map((user) => user[key])).size, key).to.equal(200);
    }),
  },
  "an override changes only what it names, in its own sample and in no other": {
    runs: 300,
    reaches: { "a union": 0.5, "an inner key": 0.15 },
    property: fc.property(
      users,
      fc.nat(),
      fc.constantFrom<object>({ name: "X" }, { age: 7, nick: "x" }, { home: { zip: 9 } }, {}),
      ({ form, example }, seed, fixed) => {
        reach("a union", form !== "object");
        reach("an inner key", "home" in fixed);
        const [first, ...others] = samples(example, 3, { seed }) as { home: object }[];
        const expected = { ...first, ...fixed, home: { ...first.home, ...fixed["home"] } };
        const overrides = (index) => (index === 0 ? fixed : undefined);
        expect(samples(example, 3, { seed, overrides })).to.deep.equal([expected, ...others]);
      },
    ),
  },
  "every value of arbitrary passes the guard": {
    runs: 250,
    reaches: { "a learnt union": 0.08 },
    property: fc.property(
      fc.oneof(shapes("all", true), learnt),
      fc.integer(),
      ({ example }, seed) => {
        reach("a learnt union", hasUnion(Object(example)));
        expect(
          fc
            .sample(arbitrary(example), { seed, numRuns: 10 })
            .filter((value) => !is(value, example)),
        ).to.deep.equal([]);
      },
    ),
  },
};
