import { expect } from "chai";
import {
  arrayOf,
  isDate,
  mapOf,
  maybeNull,
  optional,
  record,
  setOf,
  withDefault,
} from "../../lib/index.js";
import { entry, repair, stored, upgrade } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";

const holding = (data) => memoryStorage({ k: JSON.stringify(data) });
const open = (storage, guard, options = {}, initial: unknown = []) =>
  stored("k", initial, { guard, storage, ...options });
const dataIn = (storage) => JSON.parse(storage.texts.get("k"));

describe("a stored list of plain examples", () => {
  const upgrades = [
    upgrade(arrayOf({ text: "" }), (old) =>
      old.map(({ text, ...rest }) => ({ ...rest, title: text })),
    ),
  ];

  it("keeps every title after a stale tab has written", () => {
    const storage = holding([{ text: "Shop" }, { text: "Cook" }]);
    const newer = () => open(storage, arrayOf({ title: "" }), { upgrades });
    newer().update((list) => list);
    open(storage, arrayOf({ text: "", done: optional(true) })).update((list) => [
      ...list,
      { text: "Read" },
    ]);
    expect(
      newer()
        .get()
        .map(({ title }) => title),
    ).to.include("Read");
    const filled = holding([
      { title: "Shop", done: false, text: "" },
      { text: "Read", done: false },
    ]);
    expect(
      open(filled, arrayOf({ title: "", done: false }), { upgrades })
        .get()
        .map(({ title }) => title),
    ).to.deep.equal(["Shop", "Read"]);
  });

  it("upgrades the good items beside a bad one that has the same keys", () => {
    const data = [
      { text: "a", done: false },
      { text: null, done: true },
      { text: "b", done: true },
    ];
    const storage = holding(data);
    const store = open(storage, arrayOf({ title: "", done: false }), { upgrades });
    store.update((list) => list);
    expect([dataIn(storage), store.rejected()]).to.deep.equal([
      [{ title: "a", done: false }, data[1], { title: "b", done: true }],
      [],
    ]);
  });

  it("reads old and new items side by side", () =>
    expect(
      open(holding([{ text: "Shop" }, { title: "Cook" }]), arrayOf({ title: "" }), {
        upgrades,
      }).get(),
    ).to.deep.equal([{ title: "Shop" }, { title: "Cook" }]));

  it("deletes by the random id that an upgrade gave", () => {
    const withIds = upgrade(arrayOf({ text: "" }), (old) =>
      old.map((item) => ({ ...item, id: String(Math.random()) })),
    );
    const store = open(holding([{ text: "a" }, { text: "b" }]), arrayOf({ id: "", text: "" }), {
      upgrades: [withIds],
    });
    const [{ id }] = store.get();
    store.update((list) => list.filter((item) => item.id !== id));
    expect(store.get().map(({ text }) => text)).to.deep.equal(["b"]);
  });

  it("gives no item an id, even if the example's is empty", () => {
    for (const id of ["", 0]) {
      const guard = arrayOf({ id, text: "" });
      expect(repair([{ text: "a" }, { id, text: "b" }], [], { guard }).value).to.deep.equal([
        { id, text: "b" },
      ]);
    }
  });

  it("says that an empty value was used", () => {
    const { issues } = repair([{ id: 7 }], [], { guard: arrayOf({ id: 1, price: 0 }) });
    expect(issues[0].message).to.contain("an empty value was used");
  });

  it("logs no user in who lacks a token", () =>
    expect(open(holding({ id: 1 }), maybeNull({ token: "", id: 1 }), {}, null).get()).to.equal(
      null,
    ));

  it("keeps a user logged in who only lacks a list", () =>
    expect(
      open(holding({ token: "t" }), maybeNull({ token: "", scopes: arrayOf("") }), {}, null).get(),
    ).to.deep.equal({ token: "t", scopes: [] }));
});

describe("entry", () => {
  const line = entry({ id: 1, price: 10.9, count: withDefault(1, 1) });
  const [tea, odd, cup] = [{ id: 1, price: 3, count: 1 }, { id: 7 }, { id: 2, price: 5, count: 2 }];

  it("accepts just what its example does", () =>
    expect([tea, odd, { id: 1, price: 3 }].map((item) => line(item))).to.deep.equal([
      true,
      false,
      false,
    ]));

  it("makes nothing up, and says what it left out", () => {
    const { status, value, issues } = open(
      holding([{ id: 1, price: 3 }, odd]),
      arrayOf(line),
    ).read();
    expect([status, value]).to.deep.equal(["repaired", [tea]]);
    expect(issues.map(({ path }) => path)).to.deep.include([1, "price"]);
  });

  it("stays in its place through updates, with no copy, and is found by a release that can read it", () => {
    const storage = holding([tea, odd, cup]);
    const store = open(storage, arrayOf(line));
    store.update((list) => [{ ...tea, id: 0 }, ...list.map((item) => ({ ...item, count: 9 }))]);
    store.update((list) => list.filter(({ id }) => id !== 1));
    expect(dataIn(storage).map(({ id }) => id)).to.deep.equal([0, 7, 2]);
    expect([...storage.texts.keys()]).to.deep.equal(["k"]);
    expect(open(storage, arrayOf(entry({ id: 1, price: optional(1) }))).get()[1]).to.deep.equal(
      odd,
    );
  });

  it("works in a Set, a Map, a record and a list inside an entry", () => {
    const guard = {
      set: setOf(line),
      map: mapOf("", line),
      byId: record("", line),
      orders: arrayOf(entry({ id: 1, lines: arrayOf(line) })),
    };
    const data = {
      set: [odd, tea],
      map: [
        ["a", odd],
        ["b", tea],
      ],
      byId: { a: odd, b: tea },
      orders: [{ id: 1, lines: [tea, odd] }],
    };
    const storage = holding(data);
    const store = open(
      storage,
      guard,
      {},
      { set: new Set(), map: new Map(), byId: {}, orders: [] },
    );
    expect(store.get()).to.deep.equal({
      set: new Set([tea]),
      map: new Map([["b", tea]]),
      byId: { b: tea },
      orders: [{ id: 1, lines: [tea] }],
    });
    store.update((old) => ({ ...old, more: 1 }));
    expect([dataIn(storage), store.rejected()]).to.deep.equal([{ ...data, more: 1 }, []]);
  });

  it("is kept by set, and deleted by remove", () => {
    const [one, other] = [holding([tea, odd]), holding([tea, odd])];
    const store = open(one, arrayOf(line));
    store.set([]);
    open(other, arrayOf(line)).remove();
    expect([dataIn(one), store.rejected(), other.texts.size]).to.deep.equal([[odd], [], 0]);
  });

  it("is upgraded by itself, and kept if its upgrade throws", () => {
    const dated = upgrade({ day: "" }, ({ day }) => ({
      at: new Date(new Date(day).toISOString()),
    }));
    const storage = holding([{ day: "2020-01-02" }, { day: "never" }, { at: new Date(5) }]);
    const store = open(storage, arrayOf(entry({ at: isDate }, { upgrades: [dated] })));
    expect(store.get()).to.deep.equal([{ at: new Date("2020-01-02") }, { at: new Date(5) }]);
    store.update((list) => list);
    expect(dataIn(storage)[1]).to.deep.equal({ day: "never" });
  });

  it("calls a default for each object that lacks the key, checks its result, and stores what get gave", () => {
    const guard = arrayOf(
      entry({
        text: "",
        id: withDefault("", ({ text }) => (text === "bad" ? 5 : text + Math.random())),
      }),
    );
    const storage = holding([{ text: "a" }, { text: "a" }, { text: "bad" }]);
    const store = open(storage, guard);
    const given = store.get();
    store.update((list) => list);
    expect(new Set(given.map(({ id }) => id)).size).to.equal(2);
    expect(dataIn(storage)).to.deep.equal([...given, { text: "bad" }]);
  });
});
