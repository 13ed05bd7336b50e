import { expect } from "chai";
import {
  anyOf,
  arrayOf,
  isDate,
  isUnknown,
  mapOf,
  maybeNull,
  optional,
  record,
  setOf,
  tupleOf,
  where,
  withDefault,
} from "../../lib/index.js";
import { entry, upgrade } from "../../lib/storage/index.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const odd = { img: "x" };
const message = entry({ text: "" });
const chats = arrayOf(entry({ id: "", title: "", msgs: arrayOf(message) }));
const chat = (id, ...msgs) => ({ id, title: `about ${id}`, msgs });
const rebuilt =
  (...keys) =>
  (list) =>
    list.map((item) => Object.fromEntries(keys.map((key) => [key, item[key]])));

describe("which item is which", () => {
  const cart = [
    { sku: "tea", currency: "EUR", gift: "for Ann" },
    { sku: "cup", currency: "EUR", gift: "for Bo" },
  ];
  const line = { sku: "", currency: "" };
  const reversed = (list) => rebuilt("sku", "currency")(list.reverse());

  it("goes by the key that entry names", () => {
    const { store, json } = storeOver(cart, arrayOf(entry(line, { key: "sku" })));
    expect(store.update(reversed)).to.deep.equal({
      ok: true,
      kept: [
        [0, "gift"],
        [1, "gift"],
      ],
    });
    expect([json(), store.rejected()]).to.deep.equal([cart.toReversed(), []]);
  });

  it("does not go by a likeness", () =>
    expect(afterUpdate(cart, arrayOf(entry(line)), reversed)).to.deep.equal([
      reversed([...cart]),
      [],
    ]));

  it("does not go by a named key where it repeats", () => {
    const guard = arrayOf(entry(line, { key: "currency" }));
    expect(afterUpdate(cart, guard, (list) => reversed(list).slice(1))).to.deep.equal([
      [{ sku: "tea", currency: "EUR" }],
      [],
    ]);
  });

  for (const key of ["id", "_id", "uuid", "uid", "key"]) {
    it(`goes by ${key}`, () => {
      const data = [
        { [key]: 1, more: "a" },
        { [key]: 2, more: "b" },
      ];
      expect(
        afterUpdate(data, arrayOf(entry({ [key]: 1 })), (list) => rebuilt(key)(list.reverse())),
      ).to.deep.equal([data.toReversed(), []]);
    });
  }

  it("passes over an id that repeats, before or after, and one that only some items have", () => {
    const guard = arrayOf(entry({ id: optional(1), uuid: "" }));
    const [a, b] = [
      { id: 1, uuid: "a", more: 1 },
      { id: 1, uuid: "b", more: 2 },
    ];
    const bare = rebuilt("id", "uuid");
    expect(afterUpdate([a, b], guard, (list) => bare(list).slice(1))[0]).to.deep.equal([b]);
    expect(
      afterUpdate([a], guard, (list) => [{ id: 1, uuid: "c" }, ...bare(list)])[0],
    ).to.deep.equal([{ id: 1, uuid: "c" }, a]);
    const local = { uuid: "c", more: 3 };
    expect(afterUpdate([a, local], guard, bare)).to.deep.equal([[a, local], []]);
  });

  it("goes by an id that only some items have, if there is no other, and by a Date", () => {
    const data = [{ id: 1, more: 1 }, { id: null }, { id: null }];
    expect(afterUpdate(data, arrayOf(entry({ id: maybeNull(1) })), rebuilt("id"))).to.deep.equal([
      data,
      [],
    ]);
    const days = [{ day: new Date(5).toJSON(), more: 1 }];
    const guard = arrayOf(entry({ day: isDate }, { key: "day" }));
    expect(afterUpdate(days, guard, () => [{ day: new Date(5) }])).to.deep.equal([days, []]);
  });

  it("gives a new item nothing of the one that it replaces", () => {
    const data = [{ uuid: "u1", role: "user", file: "a.pdf" }];
    const next = [{ uuid: "u2", role: "user" }];
    expect(afterUpdate(data, arrayOf(entry({ uuid: "", role: "" })), () => next)).to.deep.equal([
      next,
      [],
    ]);
    expect(afterUpdate([chat("a", odd)], chats, () => [chat("b")])).to.deep.equal([
      [chat("b")],
      [],
    ]);
  });

  it("takes an object with another id, under the same key, for another", () => {
    const guard = { open: { id: "", title: "", msgs: arrayOf(message) } };
    const data = { open: chat("a", odd) };
    const opening = (id) =>
      afterUpdate(data, guard, () => ({ open: chat(id) }), { initial: { open: chat("") } });
    expect(opening("a")).to.deep.equal([data, []]);
    expect(opening("b")).to.deep.equal([{ open: chat("b") }, []]);
  });

  it("takes a whole value with another id for another", () => {
    const ada = { id: 1, token: "t" };
    expect(
      afterUpdate(ada, maybeNull({ id: 1 }), () => ({ id: 2 }), { initial: null }),
    ).to.deep.equal([{ id: 2 }, []]);
  });

  it("goes by its own key in a record and a Map, whatever its id", () => {
    const item = entry({ id: 1 });
    const more = { id: 1, more: 1 };
    expect(
      afterUpdate({ a: more }, record("", item), () => ({ a: { id: 2 } }), { initial: {} }),
    ).to.deep.equal([{ a: { id: 2, more: 1 } }, []]);
    const pairs = [
      ["a", more],
      ["b", { id: 1, more: 2 }],
    ];
    const swapped = () =>
      new Map([
        ["b", { id: 1 }],
        ["a", { id: 1 }],
      ]);
    expect(afterUpdate(pairs, mapOf("", item), swapped, { initial: new Map() })).to.deep.equal([
      pairs.toReversed(),
      [],
    ]);
  });

  it("goes by the index in a tuple", () => {
    const guard = tupleOf(arrayOf(message), arrayOf(message));
    const change = () => [[{ text: "a" }], []];
    expect(afterUpdate([[odd], []], guard, change, { initial: [[], []] })).to.deep.equal([
      [[odd, { text: "a" }], []],
      [],
    ]);
  });

  it("does not guess which of two equal items is left", () => {
    const guard = arrayOf(entry({ msgs: arrayOf(message) }));
    const data = [{ msgs: [odd] }, { msgs: [{ img: "y" }] }];
    expect(afterUpdate(data, guard, structuredClone)).to.deep.equal([data, []]);
    expect(afterUpdate(data, guard, (list) => list.slice(1))).to.deep.equal([data.slice(1), []]);
    expect(afterUpdate(data, guard, (list) => structuredClone(list.slice(1)))).to.deep.equal([
      [{ msgs: [] }],
      [[odd, { img: "y" }]],
    ]);
  });

  it("goes by keys for the objects of an older text", () => {
    const { store, json, plant } = storeOver([chat("a")], chats);
    const list = store.get();
    store.update((same) => same.concat(chat("b")));
    plant([chat("a", odd)]);
    store.update(() => list);
    store.update((old) => (plant([chat("a", odd, odd)]), old));
    expect([json(), store.rejected()]).to.deep.equal([[chat("a", odd, odd)], []]);
  });

  it("knows the objects that get gave, even if the app has changed them", () => {
    const guard = record("", arrayOf(message));
    const { store, json } = storeOver({ inbox: [odd] }, guard, { initial: {} });
    const { inbox } = store.get();
    store.update(() => ({ work: inbox }));
    expect([json(), store.rejected()]).to.deep.equal([{ work: [odd] }, []]);

    const other = storeOver([chat("a", odd), chat("b")], chats);
    const list = other.store.get().reverse();
    other.store.update(() => list);
    expect(other.json()).to.deep.equal([chat("b"), chat("a", odd)]);
  });
});

describe("an unreadable entry", () => {
  const folders = record("", chats);
  const move = (data, change) => afterUpdate(data, folders, change, { initial: {} });

  it("follows its list under a new name, into another list, and to a new id", () => {
    const data = { inbox: [chat("a", { text: "hi" }, odd)], work: [] };
    const [moved] = data.inbox;
    expect(move(data, ({ inbox }) => ({ home: inbox }))).to.deep.equal([{ home: [moved] }, []]);
    expect(move(data, ({ inbox }) => ({ inbox: [], work: inbox }))).to.deep.equal([
      { inbox: [], work: [moved] },
      [],
    ]);
    expect(move(data, ({ inbox }) => ({ inbox: [], work: structuredClone(inbox) }))).to.deep.equal([
      { inbox: [], work: [moved] },
      [],
    ]);
    expect(
      move(data, ({ inbox: [one] }) => ({ work: [{ ...one, id: "b", pinned: true }] })),
    ).to.deep.equal([{ work: [{ ...moved, id: "b", pinned: true }] }, []]);
  });

  it("stays in a list whose old form is kept as a history", () => {
    const guard = { past: arrayOf(arrayOf(message)), now: arrayOf(message) };
    const [a, b] = [{ text: "a" }, { text: "b" }];
    const change = ({ now }) => ({ past: [now], now: [...now, b] });
    expect(
      afterUpdate({ past: [], now: [a, odd] }, guard, change, { initial: { past: [], now: [] } }),
    ).to.deep.equal([{ past: [[a, odd]], now: [a, odd, b] }, []]);
  });

  it("is saved when another list takes the place of its own", () => {
    const data = { now: [odd], backup: [{ text: "a" }] };
    const change = ({ backup }) => ({ now: backup });
    expect(afterUpdate(data, record("", arrayOf(message)), change, { initial: {} })).to.deep.equal([
      { now: data.backup },
      [[odd]],
    ]);
  });

  it("is saved when its chat is merged into another, and gone when that is deleted", () => {
    const data = [chat("a", { text: "hi" }, odd), chat("b")];
    const merge = ([a, b]) => [{ ...b, msgs: [...a.msgs] }];
    expect(afterUpdate(data, chats, merge)).to.deep.equal([[chat("b", { text: "hi" })], [[odd]]]);
    const answer = ([, b]) => [{ ...b, msgs: [{ text: "new" }] }];
    expect(afterUpdate(data, chats, answer)).to.deep.equal([[chat("b", { text: "new" })], []]);
  });

  it("is gone with a list that is set to null", () =>
    expect(afterUpdate([odd], maybeNull(arrayOf(message)), () => null)).to.deep.equal([null, []]));

  it("keeps its place among equal items", () => {
    const [pen, laser] = [{ text: "pen" }, odd];
    const list = arrayOf(message);
    expect(
      afterUpdate([pen, laser, pen], list, (all) => [...all.slice(1), { ...pen }])[0],
    ).to.deep.equal([laser, pen, pen]);
    expect(afterUpdate([pen, laser, pen], list, ([a, b]) => [{ ...a }, b])[0]).to.deep.equal([
      pen,
      laser,
      pen,
    ]);
  });

  it("keeps its place in a record, a Set and a Map", () => {
    const [a, b] = [{ text: "a" }, { text: "b" }];
    const [byKey] = afterUpdate({ a, odd, b }, record("", message), (all) => ({ new: b, ...all }), {
      initial: {},
    });
    expect(Object.keys(byKey)).to.deep.equal(["new", "a", "odd", "b"]);
    expect(
      afterUpdate([a, odd, b], setOf(message), (all) => all, { initial: new Set() })[0],
    ).to.deep.equal([a, odd, b]);
    const pairs = [["a", a], "no pair", [7, b], ["b", b]];
    expect(
      afterUpdate(pairs, mapOf("", message), (all) => all, { initial: new Map() }),
    ).to.deep.equal([pairs, []]);
  });

  it("is saved when a new item takes its key", () => {
    const a = { text: "a" };
    const day = new Date(5).toJSON();
    const first = { text: "first" };
    for (const [data, guard, initial, next, text, saved] of [
      [{ a: odd }, record("", message), {}, { a }, { a }, { a: odd }],
      [[["a", odd]], mapOf("", message), new Map(), new Map([["a", a]]), [["a", a]], ["a", odd]],
      [
        [[day, odd]],
        mapOf(isDate, message),
        new Map(),
        new Map([[new Date(5), a]]),
        [[day, a]],
        [day, odd],
      ],
      [
        [
          ["a", first],
          ["a", a],
        ],
        mapOf("", message),
        new Map(),
        new Map([["a", { text: "b" }]]),
        [["a", { text: "b" }]],
        ["a", first],
      ],
    ])
      expect(afterUpdate(data, guard, () => next, { initial })).to.deep.equal([text, [[saved]]]);
  });

  it("is saved where it would come into view", () => {
    const guard = { list: arrayOf(message), any: isUnknown };
    const data = { list: [odd] };
    const change = ({ list }) => ({ list: [], any: list });
    expect(afterUpdate(data, guard, change, { initial: { list: [] } })).to.deep.equal([
      { list: [], any: [] },
      [[odd]],
    ]);
  });
});

describe("an unknown key", () => {
  it("is taken along by a spread, in an item with no id", () => {
    const data = [
      { text: "a", pinned: true },
      { text: "b", pinned: true },
    ];
    const edit = (item) => ({ ...item, text: `${item.text}!` });
    expect(afterUpdate(data, arrayOf(message), (list) => list.map(edit))).to.deep.equal([
      data.map(edit),
      [],
    ]);
  });

  it("is gone with an item that another replaces", () => {
    const guard = arrayOf(entry({ id: optional(1), text: "" }));
    expect(
      afterUpdate([{ id: 1, text: "a", more: 1 }], guard, () => [{ id: 2, text: "b" }])[1],
    ).to.deep.equal([]);
    expect(afterUpdate([{ text: "a", more: 1 }], guard, () => [{ text: "b" }])[1]).to.deep.equal(
      [],
    );
  });

  it("is saved where the guard refuses it beside the new value", () => {
    const guard = where({ n: 1 }, (value) => value.n < 2 || !("more" in value));
    const data = { n: 1, more: 1 };
    expect(afterUpdate(data, guard, () => ({ n: 2 }), { initial: { n: 0 } })).to.deep.equal([
      { n: 2 },
      [[{ more: 1 }]],
    ]);
  });

  it("stays with an item that has been moved", () => {
    const list = arrayOf(entry({ id: 1 }));
    const { store, json } = storeOver(
      { a: [{ id: 1, more: [1] }], b: [] },
      { a: list, b: list },
      { initial: { a: [], b: [] } },
    );
    store.update(({ a }) => ({ a: [], b: a }));
    store.update(({ a }) => ({ a, b: [{ id: 1 }] }));
    expect(json()).to.deep.equal({ a: [], b: [{ id: 1, more: [1] }] });
  });
});

describe("an invalid value", () => {
  const guard = arrayOf(entry({ id: 1, count: withDefault(1, 1) }));
  const same = (value) => value;

  it("stays as it is stored, until the app changes it or deletes its item", () => {
    for (const count of [null, "many"]) {
      const data = [{ id: 1, count }];
      expect(storeOver(data, guard).store.get()).to.deep.equal([{ id: 1, count: 1 }]);
      expect(afterUpdate(data, guard, () => [{ id: 1, count: 1 }])).to.deep.equal([data, []]);
      expect(afterUpdate(data, guard, () => [{ id: 1, count: 2 }])).to.deep.equal([
        [{ id: 1, count: 2 }],
        [],
      ]);
      expect(afterUpdate(data, guard, () => [])).to.deep.equal([[], []]);
    }
  });

  it("stays in a list, a tuple and a Map", () => {
    const n = withDefault(1, 0);
    expect(afterUpdate([1, "x"], arrayOf(n), (list) => [5, ...list])).to.deep.equal([
      [5, 1, "x"],
      [],
    ]);
    expect(afterUpdate([1, "x"], arrayOf(n), (list) => list.slice(0, 1))).to.deep.equal([[1], []]);
    expect(afterUpdate([1, "x"], tupleOf(1, 1), same, { initial: [5, 6] })).to.deep.equal([
      [1, "x"],
      [],
    ]);
    expect(afterUpdate([["a", "x"]], mapOf("", n), same, { initial: new Map() })).to.deep.equal([
      [["a", "x"]],
      [],
    ]);
  });

  it("is saved if it is an object or a list, and the app writes over it", () => {
    const data = [{ id: 1, count: { small: 2, large: 1 } }];
    expect(afterUpdate(data, guard, () => [{ id: 1, count: 2 }])).to.deep.equal([
      [{ id: 1, count: 2 }],
      [data],
    ]);
  });

  it("is saved if its item has no id, and may have been edited", () => {
    const bare = arrayOf({ text: "", count: withDefault(1) });
    const edit = ([item]) => [{ ...item, text: "b" }];
    expect(afterUpdate([{ text: "a", count: "many" }], bare, edit)).to.deep.equal([
      [{ text: "b", count: 1 }],
      [[{ count: "many" }]],
    ]);
  });

  it("gives way to a random id, which has to be stored", () => {
    const { store, json, saved } = storeOver(
      [{ id: 7 }, { id: null }],
      arrayOf({ id: withDefault("", () => `${Math.random()}`) }),
    );
    const given = store.get();
    store.update(same);
    expect([json(), saved().flat().length]).to.deep.equal([given, 1]);
    expect(saved()).to.deep.equal([[{ id: 7 }]]);
  });

  it("is none in a valid value, whichever option comes first", () => {
    const item = entry({ n: 1 }, { upgrades: [upgrade({ old: 1 }, () => ({ n: 1 }))] });
    const data = [{ text: "a", more: 1 }];
    expect(
      storeOver(data, anyOf(arrayOf(item), arrayOf({ text: "" }))).store.read(),
    ).to.deep.include({ status: "ok", value: data });
  });
});

describe("the value that get gives", () => {
  it("has no part twice, whatever the initial value or the app has", () => {
    const none = [];
    const { store } = storeOver(
      "no JSON",
      { a: arrayOf(1), b: arrayOf(1) },
      { initial: { a: none, b: none } },
    );
    expect(store.get().a).not.to.equal(store.get().b);
    store.update((old) => (old.a.push(1), old));
    expect(store.get()).to.deep.equal({ a: [1], b: [] });
    const given = store.get();
    given.b = given.a;
    store.set(given);
    expect([store.get().b, store.get().a === store.get().b]).to.deep.equal([[1], false]);
  });

  it("keeps the unchanged parts of an item with no id, and of a Set", () => {
    const guard = { list: arrayOf({ n: 1, tags: arrayOf("") }), seen: setOf(isDate) };
    const data = {
      list: [
        { n: 1, tags: ["a"] },
        { n: 2, tags: ["b"] },
      ],
      seen: [new Date(5)],
    };
    const { store } = storeOver(data, guard, { initial: { list: [], seen: new Set() } });
    const before = store.get();
    store.update((old) => ((old.list[1].n = 3), old));
    const { list, seen } = store.get();
    expect([
      list[0] === before.list[0],
      list[1].tags === before.list[1].tags,
      seen === before.seen,
    ]).to.deep.equal([true, true, true]);
    store.update((old) => ({ list: old.list.reverse(), seen: new Set([new Date(6)]) }));
    expect(store.get().list).to.have.ordered.members(list.toReversed());
    expect(store.get().seen).to.deep.equal(new Set([new Date(6)]));
  });

  it("keeps an entry's random id while another tab changes the rest", () => {
    const guard = arrayOf(entry({ text: "", id: withDefault(1, () => Math.random()) }));
    const { store, plant } = storeOver([{ text: "a" }], guard);
    const [{ id }] = store.get();
    plant([{ text: "b" }, { text: "a" }]);
    expect(store.get()[1].id).to.equal(id);
  });
});

describe("a test of the app's own", () => {
  it("that throws, or stops holding with time, costs only its own entry", () => {
    let now = 0;
    const item = entry({ ends: where(1, (time) => time > now), n: withDefault(1, 1) });
    const { store } = storeOver([{ ends: 1 }, { ends: 5 }], arrayOf(item));
    expect(store.get()).to.have.length(2);
    now = 3;
    expect(store.get()).to.deep.equal([{ ends: 5, n: 1 }]);
    const data = [{ name: null }, { name: "a" }];
    const named = arrayOf(entry({ name: optional((name) => name.length > 0) }));
    expect(afterUpdate(data, named, (list) => list)).to.deep.equal([data, []]);
  });
});
