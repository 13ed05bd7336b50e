import { expect } from "chai";
import {
  anyOf,
  arrayOf,
  mapOf,
  maybeNull,
  optional,
  record,
  setOf,
  tupleOf,
  withDefault,
} from "../../lib/index.js";
import { entry, repair, upgrade } from "../../lib/storage/index.js";
import { afterUpdate } from "../support/stores.js";

const same = (value) => value;
const toTitle = ({ text, ...rest }) => ({ ...rest, title: text });
const titles = (...all) => all.map((title) => ({ title }));
const upgraded = (data, guard, upgrades, initial: unknown = []) =>
  repair(data, initial, { guard, upgrades }).value;

describe("an upgrade of a list with items of several ages", () => {
  const mixed = [{ text: "a" }, { title: "b" }, { text: "c" }];
  const list = arrayOf({ title: "" });
  const each = (all) => [...all].map(toTitle);

  it("keeps the newer items of a Set", () =>
    expect(upgraded(mixed, list, [upgrade(setOf({ text: "" }), each)])).to.deep.equal(
      titles("a", "b", "c"),
    ));

  it("is given the items that lack only an optional key, or that one option takes", () => {
    for (const item of [{ text: "", n: optional(1) }, maybeNull({ text: "" })])
      expect(upgraded(mixed, list, [upgrade(arrayOf(item), each)])).to.deep.equal(
        titles("a", "b", "c"),
      );
  });

  it("keeps a newer item that has only some of the old keys", () => {
    const data = mixed.map((item, id) => ({ id, ...item }));
    const upgrades = [upgrade(arrayOf({ id: 1, text: "" }), each)];
    expect(upgraded(data, list, upgrades).map(({ title }) => title)).to.deep.equal(["a", "b", "c"]);
  });

  it("is given the items that are no objects", () => {
    const upgrades = [upgrade(arrayOf(""), (all) => titles(...all))];
    expect(upgraded(["a", { title: "b" }, "c"], list, upgrades)).to.deep.equal(
      titles("a", "b", "c"),
    );
  });

  it("gives no item another's keys, if it sorts items that have no id", () => {
    const upgrades = [
      upgrade(arrayOf({ text: "" }), (all) =>
        all.toReversed().map(({ text }) => ({ title: text })),
      ),
    ];
    expect(
      afterUpdate([{ text: "a", pinned: true }, { text: "b" }], list, same, { upgrades }),
    ).to.deep.equal([titles("b", "a"), [[{ pinned: true }]]]);
  });

  it("does not convert an item twice, when an old tab has added one", () => {
    const toCents = (item) => ({ ...item, price: item.price * 100, currency: "EUR" });
    const upgrades = [upgrade(arrayOf({ price: 1 }), (all) => all.map(toCents))];
    const data = [{ price: 300, currency: "EUR" }, { price: 4 }];
    expect(
      upgraded(data, arrayOf({ price: 1, currency: "EUR" }), upgrades).map(({ price }) => price),
    ).to.deep.equal([300, 400]);
  });

  it("is not run on a list that has only newer items", () => {
    const upgrades = [upgrade(arrayOf({ text: "" }), (all) => [...each(all), { title: "added" }])];
    expect(upgraded([...titles("b"), 7], list, upgrades)).to.deep.equal(titles("b"));
  });

  it("may drop items", () => {
    const upgrades = [upgrade(arrayOf({ text: "" }), (all) => each(all).slice(0, 1))];
    expect(afterUpdate(mixed, list, same, { upgrades })[0]).to.deep.equal(titles("a", "b"));
    expect(repair(mixed, [], { guard: list, upgrades }).status).to.equal("upgraded");
  });

  it("has the newer items saved if it makes something else of the list", () => {
    const old = arrayOf({ text: "" });
    const counting = { upgrades: [upgrade(old, (all) => all.length)], initial: 0 };
    expect(afterUpdate(mixed, 1, same, counting)).to.deep.equal([2, [titles("b")]]);
    const wrapping = {
      upgrades: [upgrade(old, (all) => ({ all: each(all) }))],
      initial: { all: [] },
    };
    expect(afterUpdate(mixed, { all: list }, same, wrapping)).to.deep.equal([
      { all: titles("a", "c") },
      [titles("b")],
    ]);
  });

  it("finds a list by its key, in whatever order it gives the keys", () => {
    const upgrades = [
      upgrade({ all: arrayOf({ text: "" }), n: 1 }, ({ all, n }) => ({ n, all: each(all) })),
    ];
    expect(
      upgraded({ all: mixed, n: 1 }, { all: list, n: 1 }, upgrades, { all: [], n: 0 }),
    ).to.deep.equal({ all: titles("a", "b", "c"), n: 1 });
  });

  it("finds an inner list by its item's id, where only some items have one", () => {
    const upgrades = [
      upgrade(arrayOf({ rows: arrayOf({ text: "" }) }), (all) =>
        all.reverse().map((one) => ({ ...one, rows: each(one.rows) })),
      ),
    ];
    expect(
      upgraded([{ id: 1, rows: mixed }, { rows: [] }], arrayOf({ rows: list }), upgrades),
    ).to.deep.equal([{ rows: [] }, { id: 1, rows: titles("a", "b", "c") }]);
  });

  it("has a newer item saved if it takes that item's key in a record", () => {
    const upgrades = [
      upgrade(record("", { text: "" }), ({ a, c }) => ({ b: toTitle(a), c: toTitle(c) })),
    ];
    const data = { a: { text: "a" }, b: { title: "b" }, c: { text: "c" } };
    expect(
      afterUpdate(data, record("", { title: "" }), same, { upgrades, initial: {} }),
    ).to.deep.equal([{ b: { title: "a" }, c: { title: "c" } }, [[{ b: data.b }]]]);
  });

  it("does not take a list of pairs for a Map", () => {
    const upgrades = [
      upgrade(arrayOf(tupleOf("", arrayOf({ text: "" }))), (all) =>
        all.map(([name, rows]) => [name, each(rows)]),
      ),
    ];
    expect(upgraded([["x", mixed]], arrayOf(tupleOf("", list)), upgrades)).to.deep.equal([
      ["x", titles("a", "b", "c")],
    ]);
  });

  describe("that is a Map", () => {
    const upgrades = [
      upgrade(
        mapOf("", { text: "" }),
        (all) => new Map([...all].map(([key, item]) => [key, toTitle(item)])),
      ),
    ];
    const guard = mapOf("", { title: "" });

    it("upgrades the good pairs beside a bad one, which stays", () => {
      const data = [["a", { text: "a" }], 7];
      expect(afterUpdate(data, guard, same, { upgrades, initial: new Map() })).to.deep.equal([
        [["a", { title: "a" }], 7],
        [],
      ]);
    });

    it("reads a real Map too", () => {
      const data = new Map(mixed.map((item, n) => [`k${n}`, item]));
      expect([...upgraded(data, guard, upgrades, new Map()).values()]).to.deep.equal(
        titles("a", "b", "c"),
      );
    });

    it("keeps an unknown key of an item that it rebuilds", () => {
      const dropping = [
        upgrade(
          mapOf("", { text: "" }),
          (all) => new Map([...all].map(([key, { text }]) => [key, { title: text }])),
        ),
      ];
      const data = [["a", { text: "a", pinned: true }]];
      expect(
        afterUpdate(data, guard, same, { upgrades: dropping, initial: new Map() }),
      ).to.deep.equal([[["a", { title: "a", pinned: true }]], []]);
    });
  });

  describe("that would overwrite a key", () => {
    it("keeps the stored value", () => {
      const upgrades = [
        upgrade(arrayOf({ text: "" }), (all) =>
          all.map(({ text }) => ({ title: text, done: false })),
        ),
      ];
      const data = [{ text: "a" }, { text: "", title: "b" }];
      expect(upgraded(data, arrayOf({ title: "", done: optional(false) }), upgrades)).to.deep.equal(
        [
          { title: "a", done: false },
          { title: "b", done: false },
        ],
      );
    });

    it("keeps the stored value of an inner key", () => {
      const upgrades = [
        upgrade(arrayOf({ text: "", meta: { n: 1 } }), (all) =>
          all.map(({ text, meta }) => ({ meta: { n: meta.n, title: text } })),
        ),
      ];
      const data = [
        { text: "a", meta: { n: 1 } },
        { text: "", meta: { n: 2, title: "b" } },
      ];
      expect(upgraded(data, arrayOf({ meta: { n: 1, title: "" } }), upgrades)).to.deep.equal([
        { meta: { n: 1, title: "a" } },
        { meta: { n: 2, title: "b" } },
      ]);
    });
  });
});

describe("an upgrade", () => {
  it("is given no item that was made up of its example", () => {
    const upgrades = [upgrade(arrayOf({ text: "", size: { w: 1 } }), (all) => all.map(toTitle))];
    const data = [
      { text: "a", size: { w: 5 } },
      { text: "b", size: {} },
    ];
    expect(upgraded(data, arrayOf({ title: "" }), upgrades)).to.deep.equal([
      { title: "a", size: { w: 5 } },
    ]);
  });

  it("has an item saved that it was not given, if it makes no list", () => {
    const upgrades = [upgrade(arrayOf(1), (all) => ({ sum: all[0] + all[1] }))];
    expect(
      afterUpdate([1, "x", 2], { sum: 1 }, same, { upgrades, initial: { sum: 0 } }),
    ).to.deep.equal([{ sum: 3 }, [["x"]]]);
  });

  it("has just that item saved, where there is no room for more", () => {
    const upgrades = [upgrade(arrayOf(1), (all) => ({ count: all.length }))];
    const options = { upgrades, initial: { count: 0 }, room: 20 };
    expect(afterUpdate(["x", ...Array(50).fill(1)], { count: 1 }, same, options)).to.deep.equal([
      { count: 50 },
      [["x"]],
    ]);
  });

  it("has an unknown key saved that it drops in a list of lists", () => {
    const upgrades = [
      upgrade(arrayOf(arrayOf({ text: "" })), (rows) =>
        rows.flat().map(({ text }) => ({ title: text })),
      ),
    ];
    const data = [[{ text: "a", pinned: true }]];
    expect(afterUpdate(data, arrayOf({ title: "" }), same, { upgrades })).to.deep.equal([
      titles("a"),
      [[{ pinned: true }]],
    ]);
  });

  it("that throws a string has it shown in the issue", () => {
    const upgrades = [
      upgrade({ a: 1 }, () => {
        throw "broken";
      }),
    ];
    const { status, issues } = repair({ a: 1 }, { c: 1 }, { upgrades });
    expect(status).to.equal("invalid");
    expect(issues[0].message).to.include("broken");
  });

  it("of an entry that throws leaves it unreadable, though defaults could fill it in", () => {
    const upgrades = [upgrade({ text: "" }, () => expect.fail())];
    const guard = arrayOf(entry({ title: withDefault("", "") }, { upgrades }));
    expect(repair([{ text: "a" }], [], { guard }).value).to.deep.equal([]);
  });

  it("that would only overwrite a key is not used", () => {
    const upgrades = [upgrade({ a: 1 }, (old) => ({ ...old, b: 9 }))];
    const found = repair(
      { a: 1, b: 2 },
      { a: 0, b: 0, c: 0 },
      { upgrades: [...upgrades, upgrade({ a: 1 }, same)] },
    );
    expect(found).to.deep.include({ status: "repaired", value: { a: 1, b: 2, c: 0 } });
  });

  it("of an entry may make an object of a string, or of null", () => {
    const guard = arrayOf(
      entry(
        { title: "" },
        { upgrades: [upgrade(maybeNull(""), (title) => ({ title: title ?? "" }))] },
      ),
    );
    expect(afterUpdate(["ab", null], guard, same)).to.deep.equal([titles("ab", ""), []]);
  });

  it("of an entry has its other keys saved, if it makes a string of it", () => {
    const guard = arrayOf(entry("", { upgrades: [upgrade({ text: "" }, ({ text }) => text)] }));
    const data = [{ text: "a", pinned: true }];
    expect(afterUpdate(data, guard, same)).to.deep.equal([["a"], [[{ pinned: true }]]]);
  });

  it("of an entry keeps an unnamed object whole, though it has moved a part of it", () => {
    const moving = upgrade({ text: "" }, (old) => ({ title: old.text, w: old["size"].w }));
    const guard = arrayOf(entry({ title: "", w: 1 }, { upgrades: [moving] }));
    const size = { w: 1, h: 2 };
    expect(afterUpdate([{ text: "a", size }], guard, same)).to.deep.equal([
      [{ title: "a", w: 1, size }],
      [],
    ]);
  });

  it("of an entry that is valid runs in any option of a union, and leaves the other options alone", () => {
    const note = entry(
      { id: 1, memo: optional("") },
      { upgrades: [upgrade({ note: "" }, ({ note }) => ({ id: 1, memo: note }))] },
    );
    const guard = anyOf({ notes: arrayOf(note), n: optional("") }, { notes: arrayOf(note), n: 1 });
    const found = repair({ notes: [{ id: 1, note: "a" }], n: 5 }, { notes: [] }, { guard });
    expect(found).to.deep.equal({
      status: "upgraded",
      value: { notes: [{ id: 1, memo: "a" }], n: 5 },
      issues: [],
    });
  });
});
