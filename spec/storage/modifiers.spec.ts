import { expect } from "chai";
import * as L from "../../lib/index.js";
import { entry, repair, stored, upgrade } from "../../lib/storage/index.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const { arrayOf, withDefault } = L;

/** Each leaves the keys `id`, `name` and `price` as they are. */
const MODIFIERS = {
  alone: (x) => x,
  extend: (x) => L.extend(x, { note: L.optional("") }),
  "extend, as the keys to add": (x) => L.extend({ note: L.optional("") }, x),
  pick: (x) => L.pick(x, ["id", "name", "price"]),
  omit: (x) => L.omit(x, ["spare"]),
  "omit of named": (x) => L.omit(L.named("Line", x), ["spare"]),
  "omit of lazy": (x) =>
    L.omit(
      L.lazy(() => x),
      ["spare"],
    ),
  tagged: (x) => L.tagged("kind", { line: x, other: { n: 0 } }),
  "tagged of named": (x) => L.tagged("kind", { line: L.named("Line", x) }),
  maybeNull: L.maybeNull,
  anyOf: (x) => L.anyOf(1, x),
  allOf: (x) => L.allOf({ id: 1 }, x),
  where: (x) => L.where(x, () => true),
  readonly: L.readonly,
};
const example = { id: 1, name: "", price: 9, spare: L.optional(1) };

describe("an entry stays one", () => {
  const upgrades = [upgrade({ label: "" }, ({ label }) => ({ name: label }))];
  const line = entry(example, { upgrades } as never);
  const kind = "line";
  const data = [
    { kind, id: 1, name: "no price" },
    { kind, id: 2, label: "old", price: 2 },
    { kind, id: 3, name: "new", price: 3, gift: true },
  ];
  const rebuild = (list) => list.map(({ id, name, price }) => ({ kind, id, name, price }));

  for (const [title, modify] of Object.entries({ ...MODIFIERS, entry: entry }))
    it(title, () =>
      expect(afterUpdate(data, arrayOf(modify(line)), rebuild)).to.deep.equal([
        data.with(1, { kind, id: 2, name: "old", price: 2 }),
        [],
      ]),
    );

  it("under strict and partial", () => {
    const odd = [
      { id: 1, name: "", price: "high" },
      { id: 2, name: "", price: 1, gift: true },
    ];
    expect(afterUpdate(odd, L.strict(arrayOf(line)), (list) => list)).to.deep.equal([odd, []]);
    expect(afterUpdate(odd, arrayOf(L.partial(line)), (list) => list)).to.deep.equal([odd, []]);
  });

  it("and a plain variant beside it stays plain", () => {
    const guard = arrayOf(MODIFIERS.tagged(line));
    expect(
      afterUpdate([{ kind: "other" }, { kind: "newer" }], guard, (list) => list),
    ).to.deep.equal([[{ kind: "other", n: 0 }, { kind: "newer" }], []]);
  });

  it("outside a list, where it has its upgrades and takes no value from its example", () => {
    const read = (data, guard, initial: unknown = null) => repair(data, initial, { guard }).value;
    expect(read(data[1], L.maybeNull(line))).to.include({ name: "old" });
    expect(read(data[0], L.maybeNull(line))).to.equal(null);
    expect(read(data[0], line, { id: 0, name: "", price: 0 })).to.include({
      name: "no price",
      price: 0,
    });
    expect(read([{ n: 1, line: data[0] }, { n: 2 }], arrayOf({ n: 1, line }), [])).to.deep.equal(
      [],
    );
  });

  it("and only stored says that it stays in the storage", () => {
    const messages = [
      storeOver(data, arrayOf(line)).store.read(),
      repair(data, [], { guard: arrayOf(line) }),
    ].map(({ issues }) => issues[0].message);
    expect(messages).to.deep.equal([
      "expected number, got nothing; the entry is left out, and stays in the storage",
      "expected number, got nothing; the entry is left out",
    ]);
  });
});

describe("a default stays", () => {
  const line = withDefault(example, { id: 5, name: "default", price: 5 });
  const read = (guard) =>
    repair([{ n: 1 }], [], { guard: arrayOf(entry({ n: 1, line: guard })) }).value[0]?.line;

  for (const [title, modify] of Object.entries({
    ...MODIFIERS,
    partial: L.partial,
    strict: L.strict,
  }))
    it(title, () => expect(read(modify(line))).to.include({ id: 5, name: "default" }));

  it("without the keys that strict no longer allows, and with the defaults of those that extend adds", () => {
    expect(read(L.strict(L.pick(line, ["id"])))).to.deep.equal({ id: 5 });
    expect(read(L.extend(line, { n: withDefault(1, 7) }))).to.include({ id: 5, n: 7 });
  });
});

describe("stored throws where an entry or a default has no meaning", () => {
  const line = entry({ sku: "", n: 1 }, { key: "sku" });
  const size = L.extend(withDefault({ w: 1 }, { w: 2 }), { h: 1 });
  const opening = (guard, initial: unknown = []) => expect(() => stored("k", initial, { guard }));

  it("and names the place", () => {
    opening(arrayOf(L.not(L.maybeNull(line)))).to.throw(
      'stored("k"): []: an entry has no meaning under not',
    );
    opening(L.mapOf(line, 1), new Map()).to.throw("an entry has no meaning as a key");
    opening(arrayOf(L.omit(line, ["sku"]))).to.throw(
      'the entry goes by "sku", but has no such key',
    );
    opening(arrayOf(entry({ size }))).to.throw("[].size: its default no longer fits");
    opening(arrayOf({ n: L.where(withDefault(1, 0), (n) => n > 0) })).to.throw(
      "[].n: its default no longer fits",
    );
    expect(() => entry({ n: 1 }, { key: 7 as never })).to.throw(/a string as its key/);
  });

  it("but not where the example, the initial value or a function may make the default fit", () => {
    opening(arrayOf({ size: L.extend(withDefault({ w: 1 }), { h: 0 }) })).not.to.throw();
    opening({ size }, { size: { w: 1, h: 1 } }).not.to.throw();
    opening(arrayOf(entry({ n: withDefault(1, () => expect.fail()) }))).not.to.throw();
    opening(arrayOf(entry(L.record("", 1), { key: "sku" }))).not.to.throw();
    opening(L.mapOf("", line), new Map()).not.to.throw();
  });
});
