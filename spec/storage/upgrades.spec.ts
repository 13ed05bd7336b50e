import { expect } from "chai";
import { arrayOf, mapOf, optional, record, withDefault } from "../../lib/index.js";
import { entry, repair, upgrade } from "../../lib/storage/index.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const same = (value) => value;
const rename =
  (from, to) =>
  ({ [from]: value, ...rest }) => ({ ...rest, [to]: value });
const renaming = (from, to) => upgrade({ [from]: "" }, rename(from, to));

/** What the same upgrades make of some data, as an entry and as the whole value. */
function bothWays(data, example, initial, upgrades) {
  const [asEntry] = repair([data], [], { guard: arrayOf(entry(example, { upgrades })) }).value;
  expect(repair(data, initial, { guard: example, upgrades }).value).to.deep.equal(asEntry);
  return asEntry;
}

describe("the upgrades of an entry, and of the whole value", () => {
  it("run in order, each once", () => {
    const upgrades = [renaming("a", "b"), renaming("b", "c"), renaming("c", "d")];
    for (const key of ["a", "b", "c", "d"])
      expect(bothWays({ [key]: "x" }, { d: "" }, { d: "" }, upgrades)).to.deep.equal({ d: "x" });
    expect(repair({ a: "x" }, { d: "" }, { upgrades: upgrades.toReversed() }).value).to.deep.equal({
      b: "x",
      d: "",
    });
  });

  it("run in their listed order where both fit", () => {
    const adding = (key) =>
      upgrade({ log: "" }, (old) => ({ ...old, [key]: 1, log: old.log + key }));
    const example = { log: "", a: 1, b: 1, c: 1 };
    expect(bothWays({ log: "" }, example, example, ["a", "b", "c"].map(adding)).log).to.equal(
      "abc",
    );
  });

  it("do not run an old one again on the way", () => {
    const toCents = upgrade({ price: 1 }, (old) => ({
      ...old,
      price: old.price * 100,
      currency: "EUR",
    }));
    const example = { price: 1, currency: "", title: "" };
    expect(
      bothWays({ price: 300, currency: "EUR", text: "a" }, example, example, [
        toCents,
        renaming("text", "title"),
      ]),
    ).to.deep.equal({ price: 300, currency: "EUR", title: "a" });
  });

  it("change valid data only if the result is valid, keeps today's keys and no longer fits", () => {
    const example = { memo: optional(""), n: optional(1) };
    const data = { note: "a", n: 1 };
    expect(bothWays(data, example, {}, [renaming("note", "memo")])).to.deep.equal({
      memo: "a",
      n: 1,
    });
    for (const step of [
      upgrade({ note: "" }, () => ({ memo: 7 })),
      upgrade({ note: "", n: 1 }, ({ note }) => ({ memo: note })),
      upgrade({ n: 1 }, ({ n }) => ({ n: n + 1 })),
    ]) {
      expect(bothWays(data, example, {}, [step])).to.deep.equal(data);
      const { status, issues } = repair(data, {}, { guard: example, upgrades: [step] });
      expect([status, issues[0].message]).to.match(/^ok,an upgrade was not used/);
    }
  });

  it("cost valid data nothing if they throw", () =>
    expect(
      bothWays({ n: 1 }, { n: 1 }, { n: 0 }, [upgrade({ n: 1 }, () => expect.fail())]),
    ).to.deep.equal({ n: 1 }));

  it("are preferred to a default", () => {
    const example = { text: "", size: withDefault(1, 0) };
    const sizing = upgrade({ text: "" }, ({ text }) => ({ text, size: text.length }));
    expect(bothWays({ text: "abc" }, example, { text: "", size: 0 }, [sizing]).size).to.equal(3);
  });
});

describe("an entry's upgrade", () => {
  const notes = () =>
    arrayOf(entry({ id: 1, memo: optional("") }, { upgrades: [renaming("note", "memo")] }));

  it("has what a stale tab writes under the old key saved, unless the entry is deleted", () => {
    const data = [{ id: 1, memo: "old", note: "new" }];
    expect(afterUpdate(data, notes(), same)).to.deep.equal([
      [{ id: 1, memo: "old" }],
      [[{ id: 1, note: "new" }]],
    ]);
    expect(afterUpdate(data, notes(), () => [])).to.deep.equal([[], []]);
  });

  it("has nothing saved where the old key and the new one agree", () =>
    expect(afterUpdate([{ id: 1, memo: "a", note: "a" }], notes(), same)).to.deep.equal([
      [{ id: 1, memo: "a" }],
      [],
    ]));

  it("keeps the keys that it does not name, at any depth, unless it has moved them", () => {
    const old = { text: "", size: { w: 1 } };
    const plain = upgrade(old, ({ text, size }) => ({ title: text, size: { w: size.w } }));
    const nesting = upgrade(old, ({ text, size, ...meta }) => ({ title: text, size, meta }));
    const data = [{ text: "a", size: { w: 1, h: 2 }, pinned: true }];
    const upgraded = (step) =>
      afterUpdate(data, arrayOf(entry({ title: "" }, { upgrades: [step] })), same);
    expect(upgraded(plain)).to.deep.equal([
      [{ title: "a", size: { w: 1, h: 2 }, pinned: true }],
      [],
    ]);
    expect(upgraded(nesting)).to.deep.equal([
      [{ title: "a", size: { w: 1, h: 2 }, meta: { pinned: true } }],
      [],
    ]);
  });

  it("keeps a key whose value stands inside a renamed part too", () => {
    const data = [{ id: 1, done: true, steps: [{ id: 1, done: true }] }];
    const upgraded = [{ id: 1, done: true, parts: data[0].steps }];
    for (const steps of [[], arrayOf({ id: 1 })]) {
      const upgrades = [upgrade({ steps }, (old) => ({ parts: old.steps }))];
      expect(
        afterUpdate(data, arrayOf(entry({ id: 1, parts: [] }, { upgrades })), same),
      ).to.deep.equal([upgraded, []]);
      expect(
        afterUpdate(data[0], { parts: [] }, same, { upgrades, initial: { parts: [] } }),
      ).to.deep.equal([upgraded[0], []]);
    }
  });

  it("keeps the keys that it does not name in the items of an inner list", () => {
    const step = upgrade({ rows: arrayOf({ text: "" }) }, ({ rows }) => ({
      rows: rows.map(({ text }) => ({ title: text })),
    }));
    const guard = arrayOf(entry({ rows: arrayOf({ title: "" }) }, { upgrades: [step] }));
    const data = [{ rows: [{ text: "a", pinned: true }] }];
    expect(storeOver(data, guard).store.read().status).to.equal("upgraded");
    expect(afterUpdate(data, guard, same)).to.deep.equal([
      [{ rows: [{ title: "a", pinned: true }] }],
      [],
    ]);
    expect(afterUpdate(data, guard, () => [])).to.deep.equal([[], []]);
  });

  it("reads an entry that is a string, and one whose default throws stays", () => {
    expect(
      afterUpdate([7, "a"], arrayOf(entry("", { upgrades: [upgrade(1, String)] })), same),
    ).to.deep.equal([["7", "a"], []]);
    const guard = arrayOf(entry({ id: 1, n: withDefault(1, () => expect.fail()) }));
    const data = [{ id: 1 }, { id: 2, n: 1 }];
    expect(afterUpdate(data, guard, same)).to.deep.equal([data, []]);
  });
});

describe("an upgrade of the whole value", () => {
  const toTitle = rename("text", "title");
  const mixed = [{ text: "a" }, { title: "b" }, { text: "c" }];
  const titles = ["a", "b", "c"].map((title) => ({ title }));

  it("goes on with the next upgrade that loses nothing", () => {
    const resetting = upgrade({ b: "" }, ({ b }) => ({ b, n: 0 }));
    const upgrades = [renaming("a", "b"), resetting, renaming("b", "c")];
    expect(
      afterUpdate({ a: "x", n: 5 }, { c: "", n: 1 }, same, { upgrades, initial: { c: "", n: 0 } }),
    ).to.deep.equal([{ c: "x", n: 5 }, []]);
  });

  it("is used on invalid data even if it misspells a key, and an issue names the key that is missing", () => {
    const upgrades = [upgrade({ size: 1 }, ({ size }) => ({ fontsize: size }))];
    const { value, issues } = repair({ size: 20 }, { fontSize: 14 }, { upgrades });
    expect([value, issues.map(({ path }) => path)]).to.deep.equal([
      { fontsize: 20, fontSize: 14 },
      [["fontSize"]],
    ]);
  });

  it("is given only the old items of a record and of a Map", () => {
    const pairsOf = (items) => items.map((item, i) => [`k${i}`, item]);
    const each = (pairs) => [...pairs].map(([key, item]) => [key, toTitle(item)]);
    const inRecord = upgrade(record("", { text: "" }), (all) =>
      Object.fromEntries(each(Object.entries(all))),
    );
    const { value } = repair(
      Object.fromEntries(pairsOf(mixed)),
      {},
      { guard: record("", { title: "" }), upgrades: [inRecord] },
    );
    expect(Object.entries(value)).to.deep.equal(pairsOf(titles));
    const inMap = upgrade(mapOf("", { text: "" }), (all) => new Map(each(all) as never));
    expect([
      ...repair(pairsOf(mixed), new Map(), { guard: mapOf("", { title: "" }), upgrades: [inMap] })
        .value,
    ]).to.deep.equal(pairsOf(titles));
  });

  it("gives an inner list its own newer items back, by the outer items' ids or else their order", () => {
    const upgraded = (data, order) => {
      const step = upgrade(arrayOf({ rows: arrayOf({ text: "" }) }), (all) =>
        order(all).map((one) => ({ ...one, rows: one.rows.map(toTitle) })),
      );
      return repair(data, [], {
        guard: arrayOf({ rows: arrayOf({ title: "" }) }),
        upgrades: [step],
      }).value;
    };
    expect(
      upgraded(
        [
          { id: 1, rows: mixed },
          { id: 2, rows: [] },
        ],
        (all) => all.reverse(),
      ),
    ).to.deep.equal([
      { id: 2, rows: [] },
      { id: 1, rows: titles },
    ]);
    expect(upgraded([{ rows: mixed }, { rows: [] }], same)).to.deep.equal([
      { rows: titles },
      { rows: [] },
    ]);
  });

  it("is given the items that its example takes without naming a key", () => {
    for (const example of [[], arrayOf(record("", ""))]) {
      const upgrades = [upgrade(example, (all) => all.map(toTitle))];
      expect(
        repair([{ text: "a" }], [], { guard: arrayOf({ title: "" }), upgrades }).value,
      ).to.deep.equal([titles[0]]);
    }
  });

  it("keeps the items that it adds", () => {
    const upgrades = [
      upgrade(arrayOf({ text: "" }), (all) => [...all.map(toTitle), { title: "d" }]),
    ];
    expect(repair(mixed, [], { guard: arrayOf({ title: "" }), upgrades }).value).to.deep.equal([
      ...titles,
      { title: "d" },
    ]);
  });

  it("runs on an old item without overwriting its other keys", () => {
    const upgrades = [
      upgrade(arrayOf({ text: "" }), (all) =>
        all.map(({ text }) => ({ title: text, done: false })),
      ),
    ];
    const data = [
      { text: "a", done: true },
      { text: "b", done: false },
    ];
    expect(
      afterUpdate(data, arrayOf({ title: "", done: false }), same, { upgrades }),
    ).to.deep.equal([
      [
        { title: "a", done: true },
        { title: "b", done: false },
      ],
      [],
    ]);
  });

  it("does not reset a key on the way", () => {
    const resetting = upgrade({ b: "" }, ({ b }) => ({ b, n: 0 }));
    const upgrades = [renaming("a", "b"), resetting, renaming("b", "c")];
    expect(
      afterUpdate({ a: "x", n: 5 }, { c: "", n: 1 }, same, { upgrades, initial: { c: "", n: 0 } }),
    ).to.deep.equal([{ c: "x", n: 5 }, []]);
  });
});

describe("the keys that an upgrade does not name", () => {
  const initial = { fontSize: 14, lang: "en" };
  const toFontSize = upgrade({ size: 1 }, ({ size }) => ({ fontSize: size }));

  it("stay, and nothing needs to be saved", () => {
    const [data, upgraded] = [
      { size: 20, lang: "de" },
      { fontSize: 20, lang: "de" },
    ];
    expect(bothWays(data, initial, initial, [toFontSize])).to.deep.equal(upgraded);
    expect(afterUpdate(data, undefined, same, { initial, upgrades: [toFontSize] })).to.deep.equal([
      upgraded,
      [],
    ]);
  });

  it("stay, though they hold a value that the result has too", () => {
    const example = { fontSize: 14, editor: { fontSize: 12 } };
    expect(
      bothWays({ size: 20, editor: { fontSize: 20 } }, example, example, [toFontSize]),
    ).to.deep.equal({ fontSize: 20, editor: { fontSize: 20 } });
  });

  it("stay where the guard wants them, though the result has an equal one inside", () => {
    const example = { font: { size: 14, isOn: true }, isOn: false };
    const nesting = upgrade({ size: 1 }, ({ size }) => ({ font: { size, isOn: true } }));
    expect(bothWays({ size: 20, isOn: true }, example, example, [nesting]).isOn).to.equal(true);
  });

  it("stay in a group that a key is moved into, or out of", () => {
    const [flat, grouped] = [{ size: 20, ui: { dark: true } }, { ui: { size: 20, dark: true } }];
    const [wasFlat, wasGrouped] = [
      { size: 14, ui: { dark: false } },
      { ui: { size: 14, dark: false } },
    ];
    const into = upgrade({ size: 1 }, ({ size }) => ({ ui: { size } }));
    const outOf = upgrade({ ui: { size: 1 } }, ({ ui }) => ({ size: ui.size }));
    expect(bothWays(flat, wasGrouped, wasGrouped, [into])).to.deep.equal(grouped);
    expect(bothWays(grouped, wasFlat, wasFlat, [outOf])).to.deep.equal(flat);
  });

  it("do not stay behind where the result has moved them", () => {
    const example = { state: { size: 14, lang: "en" } };
    const wrapping = upgrade({ size: 1 }, (old) => ({ state: old }));
    expect(bothWays({ size: 20, lang: "de" }, example, example, [wrapping])).to.deep.equal({
      state: { size: 20, lang: "de" },
    });
  });

  it("take the result's value in place of an invalid one", () =>
    expect(
      bothWays({ size: 20, fontSize: "big", lang: "de" }, initial, initial, [toFontSize]),
    ).to.deep.equal({ fontSize: 20, lang: "de" }));
});

describe("an upgrade whose example holds entries", () => {
  const message = entry(
    { body: "", seen: withDefault(false, true) },
    { upgrades: [renaming("text", "body")] },
  );
  const toName = upgrade({ title: "", msgs: arrayOf(message) }, ({ title, msgs }) => ({
    name: title,
    messages: msgs,
    count: msgs.length,
  }));
  const chat = { name: "", messages: arrayOf(message), count: 1 };
  const initial = { name: "", messages: [], count: 0 };
  const upgraded = { name: "Tea", messages: [{ body: "Hi", seen: true }], count: 1 };

  it("is given them as their own upgrades and defaults leave them", () =>
    expect(
      bothWays({ title: "Tea", msgs: [{ text: "Hi" }] }, chat, initial, [toName]),
    ).to.deep.equal(upgraded));

  it("hands an unreadable one on, in its place", () => {
    const data = [{ title: "Tea", msgs: [{ body: 1 }, { text: "Hi" }, { body: 2 }] }];
    const guard = arrayOf(entry(chat, { upgrades: [toName] }));
    const messages = [{ body: 1 }, ...upgraded.messages, { body: 2 }];
    expect(afterUpdate(data, guard, same)).to.deep.equal([[{ ...upgraded, messages }], []]);
  });

  it("has an unreadable one saved, if it makes a new list under another key", () => {
    const copying = upgrade({ msgs: arrayOf(message) }, ({ msgs }) => ({ messages: [...msgs] }));
    const guard = arrayOf(entry({ messages: arrayOf(message) }, { upgrades: [copying] }));
    const data = [{ msgs: [{ body: 1 }] }];
    expect(afterUpdate(data, guard, same)).to.deep.equal([[{ messages: [] }], [[{ body: 1 }]]]);
  });
});
