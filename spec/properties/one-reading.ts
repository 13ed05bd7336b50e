// The three readers of stored data, held to each other and to a model of the rules that knows nothing of shapes.
import { expect } from "chai";
import fc from "fast-check";
import {
  arrayOf,
  fromExamples,
  looksLike,
  optional,
  record,
  withDefault,
} from "../../lib/index.js";
import { entry, readStored, repair, stored } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";
import { edited, fixtures } from "../support/records.js";
import { reach } from "../support/seeded.js";

function readingsOf(data, initial, guard) {
  const storage = memoryStorage({ k: JSON.stringify(data) });
  const { status, value } = stored("k", initial, { storage, guard, onIssue() {} }).read();
  reach(status);
  return [
    value,
    repair(data, initial, { guard }).value,
    readStored("k", initial, { storage, guard }),
  ];
}

/** An initial value that has a list, and data that is near it. */
const learnt = fixtures.chain(({ examples }) => {
  const initial = { first: examples[0], all: examples };
  return fc.record({
    initial: fc.constant(initial),
    data: edited([initial]),
    hasGuard: fc.boolean(),
  });
});

const KEYS = ["id", "a", "b"];
const leaves = fc.constantFrom("", "text", 0, 7, false, true);

/** A plan says in plain data what a guard is: a leaf, a list, a record or an object. */
const { plan: plans } = fc.letrec((tie) => {
  const field = fc.record({
    plan: tie("plan"),
    how: fc.constantFrom("plain", "plain", "optional", "default"),
  });
  return {
    plan: fc.oneof(
      { maxDepth: 3 },
      fc.record({ leaf: leaves }),
      fc.record({ list: tie("plan") }),
      fc.record({ byKey: tie("plan") }),
      fc.record({
        fields: fc.dictionary(fc.constantFrom(...KEYS), field, { minKeys: 1 }),
        isEntry: fc.boolean(),
      }),
    ),
  };
});

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, part]) => [key, change(part, key)]));
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function valueOf(plan) {
  if ("leaf" in plan) return plan.leaf;
  return plan.fields ? mapValues(plan.fields, (field) => valueOf(field.plan)) : plan.list ? [] : {};
}

function guardOf(plan) {
  if ("leaf" in plan) return looksLike(plan.leaf);
  if (!plan.fields)
    return plan.list ? arrayOf(guardOf(plan.list)) : record("", guardOf(plan.byKey));
  const example = mapValues(plan.fields, ({ plan, how }) =>
    how === "default"
      ? withDefault(guardOf(plan), valueOf(plan))
      : (how === "optional" ? optional : looksLike)(guardOf(plan)),
  );
  return plan.isEntry ? entry(example) : looksLike(example);
}

/** Data for a plan, any part of which may be missing or something else. */
function dataFor(plan) {
  let right = fc.constant(
    "leaf" in plan ? { string: "stored", number: 3, boolean: true }[typeof plan.leaf] : null,
  );
  if (plan.list) right = fc.array(dataFor(plan.list), { maxLength: 3 });
  if (plan.byKey) right = fc.dictionary(fc.constantFrom("x", "y"), dataFor(plan.byKey));
  if (plan.fields)
    right = fc.record(
      { ...mapValues(plan.fields, (field) => dataFor(field.plan)), more: leaves },
      { requiredKeys: [] },
    );
  return fc.oneof({ weight: 6, arbitrary: right }, fc.constantFrom(null, "other", 9, [], {}));
}

const INVALID = Symbol("invalid");

/** Rules 1 and 2 of the guide. */
function expected(plan, data, at) {
  if ("leaf" in plan) return typeof data === typeof plan.leaf ? data : INVALID;
  const itemOf = (item) => expected(plan.list ?? plan.byKey, item, { ...at, inItem: true });
  if (plan.list)
    return Array.isArray(data) ? data.map(itemOf).filter((item) => item !== INVALID) : INVALID;
  if (!isObject(data)) return INVALID;
  if (plan.byKey)
    return Object.fromEntries(
      Object.entries(mapValues(data, itemOf)).filter(([, item]) => item !== INVALID),
    );

  const inner = { ...at, inEntry: at.inEntry || plan.isEntry };
  const hasKnownKey = Object.keys(plan.fields).some((key) => key in data);
  const value = { ...data };
  for (const [key, { plan: part, how }] of Object.entries<never>(plan.fields)) {
    if (how === "optional" && !(key in data)) continue;
    value[key] = expected(part, data[key], inner);
    if (value[key] !== INVALID) continue;
    const mayBeEmpty = !(key in data) && hasKnownKey && key !== "id" && !inner.inEntry;
    if (how === "default" || !at.inItem) value[key] = valueOf(part);
    else if (mayBeEmpty)
      value[key] =
        "leaf" in part
          ? part["leaf"]
            ? INVALID
            : part["leaf"]
          : expected(part, part["list"] ? [] : {}, inner);
    if (value[key] === INVALID) return INVALID;
  }
  return value;
}

export const oneReading = {
  "readStored, repair and stored agree on data that is near its initial value": {
    runs: 1000,
    reaches: { ok: 0.15, repaired: 0.2 },
    property: fc.property(learnt, ({ initial, data, hasGuard }) => {
      const json = JSON.parse(JSON.stringify(data) ?? "null");
      const [value, ...others] = readingsOf(
        json,
        initial,
        hasGuard ? fromExamples([initial]) : undefined,
      );
      expect(others).to.deep.equal([value, value]);
    }),
  },
  "readStored, repair and stored each give what the rules say": {
    runs: 2000,
    reaches: { ok: 0.1, repaired: 0.2, invalid: 0.03 },
    property: fc.property(
      plans.chain((plan) => fc.tuple(fc.constant(plan), dataFor(plan))),
      ([plan, data]) => {
        const json = JSON.parse(JSON.stringify(data));
        const read = expected(plan, json, {});
        const value = read === INVALID ? valueOf(plan) : read;
        expect(readingsOf(json, valueOf(plan), guardOf(plan))).to.deep.equal([value, value, value]);
      },
    ),
  },
};
