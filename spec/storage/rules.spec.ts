// One everyday situation after another, under the rule of the guide that decides it.
import { expect } from "chai";
import {
  arrayOf,
  exactly,
  lazy,
  maybeNull,
  oneOf,
  optional,
  withDefault,
} from "../../lib/index.js";
import { entry, repair, stored, upgrade } from "../../lib/storage/index.js";
import { storeErrors } from "../support/store-errors.js";
import { memoryStorage, quotaError } from "../support/memory-storage.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const holding = (data) =>
  memoryStorage({ k: typeof data === "string" ? data : JSON.stringify(data) });
const same = (value) => value;

describe("nothing is made up", () => {
  const data = [{ id: 2, name: "Mine" }];
  const folders = (system) =>
    storeOver(data, undefined, { initial: [{ id: 1, name: "Inbox", system }] });

  it("so an item that lacks a key is left out, kept and reported", () => {
    const { store, json } = folders(true);
    expect(store.read()).to.deep.nested.include({ value: [], "issues[0].path": [0, "system"] });
    store.update(same);
    expect(json()).to.deep.equal(data);
  });

  it("but an empty value is taken", () =>
    expect(folders(false).store.get()).to.deep.equal([{ ...data[0], system: false }]));

  it("and is not stored beside an unknown key, which may be its new name", () => {
    const renamed = [{ id: 1, title: "Shop" }];
    expect(afterUpdate(renamed, arrayOf({ id: 1, text: "" }), same)).to.deep.equal([renamed, []]);
  });
});

describe("a write keeps what the app could not read", () => {
  it("such as a newer release's colour, until the app changes it", () => {
    const guard = arrayOf(
      entry({ id: 1, text: "", color: withDefault(oneOf(["red", "blue"]), "red") }),
    );
    const { store, json } = storeOver([{ id: 1, text: "a", color: "teal" }], guard);
    expect(store.get()[0].color).to.equal("red");
    store.update(([item]) => [{ ...item, text: "b" }]);
    expect(json()).to.deep.equal([{ id: 1, text: "b", color: "teal" }]);
    store.update(([item]) => [{ ...item, color: "blue" }]);
    expect([json()[0].color, store.rejected()]).to.deep.equal(["blue", []]);
  });

  it("such as a setting of another type, through update and set", () => {
    const { store, json } = storeOver({ zoom: "150%", a: 1 }, undefined, {
      initial: { zoom: 1, a: 0 },
    });
    store.update((old) => ({ ...old, a: 2 }));
    store.set({ zoom: 1, a: 3 });
    expect([json(), store.rejected()]).to.deep.equal([{ zoom: "150%", a: 3 }, []]);
  });

  it("in an object that may be null, where its list is the same or has an item in common", () => {
    const guard = maybeNull({ note: "", lines: arrayOf({ id: 1 }) });
    const data = { note: "", lines: [{ id: 1 }, "odd"] };
    const after = (change) => afterUpdate(data, guard, change, { initial: null });
    expect(after((cart) => ({ ...cart, note: "gift" }))).to.deep.equal([
      { ...data, note: "gift" },
      [],
    ]);
    expect(
      after((cart) => ({ ...cart, lines: [...cart.lines, { id: 2 }] }))[0].lines,
    ).to.deep.equal([{ id: 1 }, "odd", { id: 2 }]);
    expect(after(() => ({ note: "", lines: [] }))).to.deep.equal([
      { note: "", lines: [] },
      [["odd"]],
    ]);
  });
});

describe("data of a later version", () => {
  const later = { version: 2, goal: 120 };
  const initial = { version: 1, goal: 10 };

  it("is not read in the old units, nor written to in them", () => {
    const { store, json, saved } = storeOver(later, { version: exactly(1), goal: 1 }, { initial });
    expect(store.read()).to.deep.include({ status: "invalid", value: initial });
    store.set({ version: 1, goal: 5 });
    expect([json(), saved()]).to.deep.equal([{ version: 1, goal: 5 }, [later]]);
  });

  it("stays as it is while the app changes only what is beside it", () => {
    const guard = { timer: { version: exactly(1), goal: 1 }, lang: "" };
    const options = { initial: { timer: initial, lang: "en" } };
    expect(
      afterUpdate({ timer: later, lang: "en" }, guard, (old) => ({ ...old, lang: "de" }), options),
    ).to.deep.equal([{ timer: later, lang: "de" }, []]);
  });

  it("is not a setting that is out of its range", () =>
    expect(
      storeOver(
        { ...later, version: 3 },
        { version: oneOf([1, 2]), goal: 1 },
        { initial },
      ).store.get(),
    ).to.deep.equal({ version: 1, goal: 120 }));
});

describe("a key called key", () => {
  it("is no id of the settings", () => {
    const options = { initial: { key: "C", theme: 1 } };
    expect(
      afterUpdate(
        { key: "D", theme: "sepia" },
        undefined,
        (old) => ({ ...old, key: "E" }),
        options,
      ),
    ).to.deep.equal([{ key: "E", theme: "sepia" }, []]);
  });

  it("is no id of items that repeat it", () => {
    const songs = [
      { key: "C", name: "a", more: 1 },
      { key: "C", name: "b" },
    ];
    const next = [songs[1], { key: "C", name: "c" }];
    expect(
      afterUpdate(songs, arrayOf({ key: "C", name: "a" }), ([, b]) => [b, next[1]]),
    ).to.deep.equal([next, []]);
  });
});

describe("deleting deletes", () => {
  const guard = maybeNull({ token: "" });
  const session = (storage) => stored("k", null, { guard, storage });

  it("each item that a capped list evicts", () => {
    const storage = holding([]);
    for (let id = 0; id < 100; id++)
      stored("k", [], { guard: arrayOf({ id: 1 }), storage }).update((list) =>
        [{ id, seen: id }, ...list].slice(0, 10),
      );
    expect([...storage.texts.keys(), JSON.parse(storage.texts.get("k")!).length]).to.deep.equal([
      "k",
      10,
    ]);
  });

  it("a session that another replaces, with its unknown keys", () => {
    for (const write of [
      (store) => store.set({ token: "b" }),
      (store) => store.update(() => ({ token: "b" })),
    ]) {
      const storage = holding({ token: "a", refresh: "r" });
      write(session(storage));
      expect([...storage.texts]).to.deep.equal([["k", '{"token":"b"}']]);
    }
  });

  it("an invalid text and the backups, by remove and by writing null", () => {
    const after = (logOut) => {
      const storage = memoryStorage({ k: '{"token":7}', "k.rejected": '["earlier"]' });
      expect(logOut(session(storage))).to.deep.equal({ ok: true });
      return [...storage.texts];
    };
    expect(after((store) => store.remove())).to.deep.equal([]);
    expect(after((store) => store.set(null))).to.deep.equal([["k", "null"]]);
    expect(after((store) => store.update(() => null))).to.deep.equal([["k", "null"]]);
  });

  it("a raw text, by writing null", () => {
    const storage = holding("token");
    const store = stored("k", null, { guard: maybeNull(""), raw: true, storage });
    expect([store.set(null), store.get(), storage.texts.size]).to.deep.equal([
      { ok: true },
      null,
      0,
    ]);
  });
});

describe("upgrades run in order, each once", () => {
  it("on valid data that has an old version key", () => {
    const upgrades = [
      upgrade({ version: exactly(1), timeout: 1 }, ({ timeout }) => ({
        version: 2,
        timeout: timeout * 1000,
      })),
    ];
    const { store } = storeOver({ version: 1, timeout: 30 }, undefined, {
      initial: { version: 2, timeout: 5000 },
      upgrades,
    });
    expect(store.read()).to.deep.include({
      status: "upgraded",
      value: { version: 2, timeout: 30_000 },
    });
    store.update(same);
    expect(store.read()).to.deep.equal({
      status: "ok",
      value: { version: 2, timeout: 30_000 },
      issues: [],
    });
  });

  it("and name both keys where an old one and its new one disagree", () => {
    const upgrades = [upgrade({ telemetry: true }, ({ telemetry }) => ({ analytics: telemetry }))];
    const { store, json, saved } = storeOver({ telemetry: false, analytics: true }, undefined, {
      initial: { analytics: false },
      upgrades,
    });
    expect(store.read().issues[0].message).to.match(/analytics.*telemetry/);
    store.update(same);
    expect([json(), saved()]).to.deep.equal([{ analytics: true }, [[{ telemetry: false }]]]);
  });

  it("and do not bring back a key that the user has deleted", () => {
    const upgrades = [upgrade({ note: "" }, ({ note }) => ({ memo: note }))];
    const storage = holding({ note: "from an old tab", memo: "mine" });
    const open = () => stored("k", {}, { guard: { memo: optional("") }, upgrades, storage });
    open().update(({ memo: _deleted, ...rest }) => rest);
    expect(open().get()).to.deep.equal({});
  });

  it("and not again on data that a newer release has changed", () => {
    const upgrades = [
      upgrade({ price: 1 }, ({ price }) => ({ price: price * 100, currency: "EUR" })),
    ];
    const guard = { price: 1, currency: oneOf(["EUR"]) };
    expect(
      repair({ price: 500, currency: "USD" }, { price: 0, currency: "EUR" }, { guard, upgrades })
        .value.price,
    ).to.equal(500);
  });

  it("however many there are, and overwrite nothing", () => {
    let calls = 0;
    const upgrades = Array.from({ length: 20 }, () =>
      upgrade({ id: 1 }, (old) => (calls++, { ...old, added: 0 })),
    );
    const data = Array.from({ length: 100 }, (_, id) => (id % 2 ? { id } : { id, added: id }));
    const { value } = repair(data, [], {
      guard: arrayOf(entry({ id: 1, added: 1 }, { upgrades })),
    });
    expect(value).to.deep.equal(data.map((item) => ({ added: 0, ...item })));
    expect(calls).to.be.at.most(20 * data.length);
  });

  describe("on a tree", () => {
    const upgrades = [upgrade({ text: "" }, ({ text }) => ({ title: text }))];
    const node = entry({ title: "", kids: arrayOf(lazy(() => node)) }, { upgrades });
    const read = (depth) =>
      storeOver(
        `[${'{"text":"a","kids":['.repeat(depth)}${"]}".repeat(depth)}]`,
        arrayOf(node),
      ).store.read();
    const depthOf = (nodes) => (nodes.length > 0 ? 1 + depthOf(nodes[0].kids) : 0);

    it("400 levels deep", () => {
      const { status, value } = read(400);
      expect([status, depthOf(value)]).to.deep.equal(["upgraded", 400]);
    });

    it("which is invalid, and not cut short, if it is deeper than the stack", () =>
      expect(read(5000)).to.deep.include({ status: "invalid", value: [] }));
  });
});

describe("failures are heard", () => {
  const guard = arrayOf({ id: 1 });

  for (const [kind, item] of [
    ["invalid", { no: 1 }],
    ["valid", { id: 1, no: 1 }],
  ])
    it(`on the console, once for an upgrade that throws on ${kind} data`, () => {
      const broken = upgrade(arrayOf({ no: 1 }), () => {
        throw new Error("a typo");
      });
      const { store, plant } = storeOver([item], guard, { upgrades: [broken] });
      store.get();
      plant([item, item]);
      store.get();
      expect(storeErrors()).to.have.length(1);
      expect(storeErrors()[0]).to.include("a typo");
    });

  it("on the console, once for each item that is left out", () => {
    const { store, plant } = storeOver([{ id: "x" }, { id: 1 }], guard);
    store.get();
    store.update((list) => [{ id: 2 }, ...list]);
    plant([{ id: 3 }, { id: "x" }, null]);
    store.get();
    expect(storeErrors()).to.deep.equal([
      'looks-like: stored("k"): [0].id: expected number, got "x"; the item is left out, and stays in the storage',
      'looks-like: stored("k"): [2]: expected object, got null; the item is left out, and stays in the storage',
    ]);
  });

  it("on the console, once for each failed write", () => {
    const storage = holding([]);
    storage.fail = (operation) => {
      if (operation === "set") throw quotaError();
    };
    stored("k", [], { guard, storage }).set([{ id: 1 }]);
    expect(storeErrors())
      .to.have.length(1)
      .and.match(/the write failed.*no room/);
  });

  it("on the console, once for an upgrade that cannot tell old data from new", () => {
    const upgrades = [upgrade({ ms: 1 }, ({ ms }) => ({ ms: ms * 1000 }))];
    storeOver([{ ms: 1 }, { ms: 2 }], arrayOf(entry({ ms: 1 }, { upgrades }))).store.get();
    expect(storeErrors())
      .to.have.length(1)
      .and.match(/add a version key/);
  });

  it("at once, for a guard that is not given as an option", () =>
    expect(() => stored("k", [], guard as never)).to.throw("{ guard }"));

  it("by onIssue alone, if there is one", () => {
    const heard: unknown[] = [];
    const { store } = storeOver([null], guard, { onIssue: ({ path }) => heard.push(path) });
    store.set([{ id: "x" }]);
    expect([heard, storeErrors()]).to.deep.equal([[[0], [0, "id"]], []]);
  });

  it("but a setting that takes its initial value is no failure", () => {
    storeOver({ zoom: "big" }, undefined, { initial: { zoom: 1 } }).store.get();
    expect(storeErrors()).to.deep.equal([]);
  });
});
