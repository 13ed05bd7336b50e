import { expect } from "chai";
import { reactive } from "vue";
import {
  arrayOf,
  isDate,
  mapOf,
  maybeNull,
  oneOf,
  optional,
  record,
  setOf,
  strict,
  withDefault,
} from "../../lib/index.js";
import { repair, stored, upgrade } from "../../lib/storage/index.js";
import { memoryStorage, quotaError } from "../support/memory-storage.js";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

function open(data, initial, options = {}) {
  const storage = memoryStorage(
    data === undefined ? {} : { k: typeof data === "string" ? data : JSON.stringify(data) },
  );
  return {
    storage,
    store: stored("k", initial, { storage, ...options }),
    json: () => JSON.parse(storage.texts.get("k")!),
  };
}

describe("lists", () => {
  const todos = times(200, (id) => ({ id, title: `t${id}` }));

  it("leaves out one bad item, which a write puts back", () => {
    const data = todos.with(7, { id: 7, title: null });
    const { store, json } = open(data, [], { guard: arrayOf({ id: 1, title: "" }) });
    expect(store.read()).to.deep.include({ status: "repaired", value: todos.toSpliced(7, 1) });
    store.update((same) => same);
    expect([json(), store.rejected()]).to.deep.equal([data, []]);
  });

  it("gives every item a new key, with or without a guard, and saves nothing", () => {
    const item = { id: 0, title: "", done: false };
    for (const { store } of [open(todos, [], { guard: arrayOf(item) }), open(todos, [item])]) {
      expect(store.get()).to.deep.equal(todos.map((todo) => ({ ...todo, done: false })));
      expect([store.update((list) => list.slice(1)), store.rejected()]).to.deep.equal([
        { ok: true },
        [],
      ]);
    }
  });

  const item = {
    id: 1,
    size: withDefault(oneOf(["s", "l"]), "s"),
    tags: arrayOf("a"),
    owner: maybeNull("Ada"),
    count: 0,
  };
  const filled = { id: 2, size: "s", tags: [], owner: null, count: 0 };
  for (const [title, guard, initial, data, value] of [
    ["an array", arrayOf(item), [], [{ id: 2, size: 9 }, { other: 1 }, 7], [filled]],
    ["a strict array", strict(arrayOf(item)), [], [{ id: 2, x: 1 }], [filled]],
    ["a Set", setOf(item), new Set(), [{ id: 2 }, null], new Set([filled])],
    [
      "a Map",
      mapOf("", item),
      new Map(),
      [["a", { id: 2 }], [1, { id: 3 }], "x"],
      new Map([["a", filled]]),
    ],
    ["a record", record("", item), {}, { a: { id: 2 }, b: {} }, { a: filled }],
    ["a nullable list", maybeNull(setOf(1)), null, [1, ""], new Set([1])],
    ["items that have no example for a key", arrayOf({ id: 1, at: isDate }), [], [{ id: 1 }], []],
  ] as const) {
    it(`repairs ${title} item by item`, () =>
      expect(open(data, initial, { guard }).store.read()).to.deep.include({
        status: "repaired",
        value,
      }));
  }

  it("takes the example for the default, if it is a value", () => {
    const guard = arrayOf({ id: 1, count: withDefault(3) });
    expect(repair([{ id: 7 }], [], { guard }).value).to.deep.equal([{ id: 7, count: 3 }]);
    expect(() => withDefault(arrayOf("") as never)).to.throw("withDefault(example, value)");
  });

  it("hands out copies of a default, and refuses one that is invalid", () => {
    const [a, b] = repair([{ id: 1 }, { id: 2 }], [], {
      guard: arrayOf({ id: 1, tags: withDefault(arrayOf(""), ["new"]) }),
    }).value;
    expect([a.tags, a.tags === b.tags]).to.deep.equal([["new"], false]);
    expect([withDefault(1, 2)(undefined), withDefault(1, 2)(3)]).to.deep.equal([false, true]);
    expect(() => withDefault({ n: 1 }, { n: "" as never })).to.throw(
      /the default is not valid: n: expected number/,
    );
  });
});

describe("an upgrade", () => {
  const addNotes = upgrade({ name: "" }, (old) => ({ ...old, notes: [] }));
  const guard = { name: "", notes: arrayOf(""), zoom: 1 };
  const initial = { name: "", notes: [], zoom: 1 };

  it("does not run an old upgrade on newer data", () => {
    const { store } = open({ name: "Ada", notes: ["mine"] }, initial, {
      guard,
      upgrades: [addNotes],
    });
    expect(store.get()).to.deep.equal({ name: "Ada", notes: ["mine"], zoom: 1 });
  });

  it("runs one for a renamed optional key, and only once", () => {
    const upgrades = [upgrade({ nick: "" }, ({ nick }) => ({ nickname: nick }))];
    const { store } = open({ nick: "ada" }, {}, { guard: { nickname: optional("") }, upgrades });
    expect(store.read()).to.nested.include({ status: "upgraded", "value.nickname": "ada" });
    store.update((old) => ({ ...old, nickname: "bo" }));
    expect([store.get().nickname, store.rejected()]).to.deep.equal(["bo", []]);
  });

  it("of a list keeps a bad item, and a key that it does not name", () => {
    const upgrades = [
      upgrade(arrayOf({ text: "" }), (old) => old.map(({ text }) => ({ title: text }))),
    ];
    const { store, json } = open([{ text: "a", pinned: true }, { text: 7 }], [{ title: "x" }], {
      upgrades,
    });
    store.update((same) => same);
    expect([json(), store.rejected()]).to.deep.equal([
      [{ title: "a", pinned: true }, { text: 7 }],
      [],
    ]);
  });
});

describe("deleting", () => {
  it("removes a key that the change deletes or unsets, and lists those that it kept", () => {
    const { store, json } = open({ n: 1, a: 1, b: 1, c: 1 }, { n: 0 });
    const result = store.update((old) => (delete old.a, { n: 2, b: undefined }));
    expect([result, json(), store.rejected()]).to.deep.equal([
      { ok: true, kept: [["c"]] },
      { n: 2, c: 1 },
      [],
    ]);
  });

  it("leaves no token behind", () => {
    const { store, storage } = open(undefined, { token: "" });
    store.set({ token: "s", ttl: 9 });
    stored("k", { token: "", user: "" }, { storage }).remove();
    expect([...storage.texts]).to.deep.equal([]);
  });

  it("makes no copy for an item that is removed, moved or replaced", () => {
    const { store, storage } = open(
      times(100, (id) => ({ id, old: id })),
      [{ id: 0 }],
    );
    store.update((list) => [{ id: -1 }, ...list.slice(1).reverse()]);
    while (store.get().length > 0) store.update((list) => list.toSpliced(list.length >> 1, 1));
    expect([...storage.texts]).to.deep.equal([["k", "[]"]]);
  });

  it("frees a full storage with remove, which the failure names", () => {
    const { store, storage } = open("x".repeat(300), 0);
    storage.fail = (operation, key) => {
      if (operation === "set" && (key !== "k" || storage.texts.size > 1)) throw quotaError();
    };
    expect(store.set(1))
      .to.include({ reason: "full" })
      .and.to.have.nested.property("issues[0].message")
      .that.matches(/clearRejected\(\).*remove\(\)/);
    expect(storage.texts.get("k")).to.equal("x".repeat(300));
    storage.texts.set("k.rejected", "[]");
    expect([store.clearRejected(), storage.texts.size, store.remove(), store.set(1)]).to.deep.equal(
      [{ ok: true }, 1, { ok: true }, { ok: true }],
    );
  });
});

describe("other people's storages and texts", () => {
  it("writes nothing to a storage that returns promises", () => {
    const storage = {
      getItem: async () => "1",
      setItem: () => expect.fail(),
      removeItem: () => expect.fail(),
    };
    const store = stored("k", 0, { storage: storage as never });
    for (const result of [
      store.read(),
      store.set(1),
      store.update((n) => n),
      store.remove(),
      store.clearRejected(),
    ]) {
      expect(result["status"] ?? result["reason"]).to.equal("unavailable");
      expect(result["issues"][0].message).to.match(/returns promises.*repair/);
    }
  });

  it("reads and writes a text with no quotes under raw, which the issue names", () => {
    const { store, storage } = open("dark", "light", { raw: true });
    expect([store.get(), store.set("7").ok, storage.texts.get("k"), store.get()]).to.deep.equal([
      "dark",
      true,
      "7",
      "7",
    ]);
    expect(open("dark", "light").store.read().issues[0].message).to.contain("raw: true");
  });

  it("leaves the text of a Date as it was", () => {
    const dates = [
      "2031-01-05T09:30:00.123456+02:00",
      "2031-01-05T09:30:00.123999+02:00",
      "2031-01-05T09:30+01",
    ];
    const { store, json } = open({ dates, n: 1, more: 1 }, { dates: [new Date()], n: 0 });
    expect(store.get().dates[2]).to.deep.equal(new Date("2031-01-05T08:30Z"));
    store.update((old) => ({ ...old, n: 2 }));
    expect(json().dates).to.deep.equal(dates);
    expect(open('"2031-02-30"', new Date()).store.read().status).to.equal("invalid");
  });

  it("says when what cannot be stored came from the initial value", () => {
    const failure = open(undefined, { max: Infinity, n: 1 }).store.update((old) => ({
      ...old,
      n: 2,
    }));
    expect(failure).to.deep.nested.include({ reason: "lossy", "issues[0].path": ["max"] });
    expect(failure["issues"][0].message).to.contain("max came from the initial value");
  });

  it("stores Vue's proxies", () => {
    const { store, json } = open(undefined, { tags: new Set([""]) });
    expect([store.set(reactive({ tags: new Set(["a"]) })), json()]).to.deep.equal([
      { ok: true },
      { tags: ["a"] },
    ]);
  });

  it("repairs a value that holds real Dates and Maps, and changes nothing", () => {
    const data = Object.freeze({
      at: new Date(5),
      byId: new Map<string, unknown>([
        ["a", 1],
        ["b", ""],
      ]),
    });
    const initial = { at: new Date(0), byId: new Map([["", 0]]), n: 1 };
    expect(repair(data, initial).value).to.deep.equal({
      at: new Date(5),
      byId: new Map([["a", 1]]),
      n: 1,
    });
    expect([
      data.byId.size,
      repair(undefined, initial).status,
      repair(null, initial).status,
    ]).to.deep.equal([2, "missing", "missing"]);
  });
});

describe("identity", () => {
  it("gives no two items one array", () => {
    const { store } = open([{ id: "a", msgs: [] }], [{ id: "", msgs: [""] }]);
    const [a] = store.get();
    store.update((chats) => [{ id: "b", msgs: [] }, ...chats]);
    const [first, second] = store.get();
    expect([second === a, first.msgs === second.msgs]).to.deep.equal([true, false]);
  });

  it("keeps each part that did not change, wherever it has moved", () => {
    const item = (id) => ({ id, done: false, tags: [`t${id}`], at: new Date(id) });
    const { store, storage } = open(undefined, {
      list: times(5, item),
      seen: new Map([["a", [1]]]),
    });
    const before = store.get();
    const other = stored("k", before, { storage });
    other.update(({ list, seen }) => ({
      list: [list[4], { ...list[1], done: true }, list[0]],
      seen,
    }));
    const after = store.get();
    expect(after.list.map((one) => before.list.indexOf(one))).to.deep.equal([4, -1, 0]);
    expect([
      after.seen === before.seen,
      after.list[1].tags === before.list[1].tags,
      after.list[1].at === before.list[1].at,
    ]).to.deep.equal([true, true, true]);
  });
});
