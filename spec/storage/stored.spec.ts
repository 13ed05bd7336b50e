import { expect } from "chai";
import fc from "fast-check";
import {
  anyOf,
  arrayOf,
  exactly,
  fromExamples,
  instanceOf,
  is,
  isDate,
  lazy,
  maybeNull,
  optional,
  record,
  setOf,
  strict,
  tagged,
} from "../../lib/index.js";
import { guardOf } from "../../lib/core/guard.js";
import { stored, upgrade } from "../../lib/storage/index.js";
import { shapeOfInitial } from "../../lib/storage/initial.js";
import { anything, json, runs, valuesNear } from "../support/arbitraries.js";
import { memoryStorage, quotaError } from "../support/memory-storage.js";

const prefs = { ui: { dark: false, zoom: 1 }, tags: ["new"] };

function open(text?: string, initial: unknown = prefs, options = {}) {
  const storage = memoryStorage(text === undefined ? {} : { k: text });
  return {
    storage,
    store: stored("k", initial, { storage, ...options }),
    text: () => storage.texts.get("k"),
  };
}

const failing =
  (operation, error, key = "k") =>
  (tried, at) => {
    if (tried === operation && at === key) throw error;
  };

describe("reading", () => {
  const figure = tagged("kind", { dot: { r: 1, at: optional(isDate) }, box: { w: 1 } });
  const tree = { at: isDate, kids: arrayOf(lazy(() => tree)) };
  const rows: [string, string | undefined, string, unknown, unknown?, object?][] = [
    ["nothing", undefined, "missing", prefs],
    ["the text undefined", "undefined", "invalid", prefs],
    ["another type", "[1]", "invalid", prefs],
    [
      "a valid value",
      '{"ui":{"dark":true,"zoom":2},"tags":[]}',
      "ok",
      { ui: { dark: true, zoom: 2 }, tags: [] },
    ],
    [
      "missing fields",
      '{"ui":{"dark":true}}',
      "repaired",
      { ui: { dark: true, zoom: 1 }, tags: ["new"] },
    ],
    [
      "a bad item",
      '{"ui":{"zoom":3},"tags":["a",1],"more":1}',
      "repaired",
      { ui: { dark: false, zoom: 3 }, tags: ["a"], more: 1 },
    ],
    ["a bad entry", '{"a":1,"b":""}', "repaired", { a: 1 }, {}, { guard: record("", 1) }],
    [
      "a bad optional field",
      '{"a":1,"b":""}',
      "repaired",
      { a: 1 },
      { a: 0 },
      { guard: { a: 1, b: optional(1) } },
    ],
    [
      "an extra key, under strict",
      '{"a":1,"b":1}',
      "repaired",
      { a: 1 },
      { a: 0 },
      { guard: strict({ a: 1 }) },
    ],
    [
      "a nullable object",
      '{"at":"2031-01-05","n":""}',
      "repaired",
      { at: new Date("2031-01-05") },
      null,
      { guard: maybeNull({ at: isDate, n: optional(1) }) },
    ],
    [
      "a variant",
      '{"kind":"dot","r":2,"at":7,"w":1}',
      "repaired",
      { kind: "dot", r: 2 },
      { kind: "box", w: 1 },
      { guard: figure },
    ],
    [
      "a variant beyond repair",
      '{"kind":"dot"}',
      "invalid",
      { kind: "box", w: 1 },
      { kind: "box", w: 1 },
      { guard: figure },
    ],
    ["what only Date.parse would take", '"May 1"', "invalid", new Date(5), new Date(5)],
    [
      "data deeper than the stack",
      `${'{"at":"2031-01-05","kids":['.repeat(2e4)}${"]}".repeat(2e4)}`,
      "invalid",
      null,
      null,
      { guard: maybeNull(tree) },
    ],
  ];
  for (const [title, text, status, value, initial = prefs, options] of rows) {
    it(`makes "${status}" of ${title}, and writes nothing`, () => {
      const { store, storage } = open(text, initial, options);
      expect(store.read()).to.deep.include({ status, value });
      expect([...storage.texts.values()]).to.deep.equal(text === undefined ? [] : [text]);
    });
  }

  it("gives the same object while the text is unchanged, and reports its issues once", async () => {
    const heard: unknown[] = [];
    const { store, storage } = open('{"tags":[]}', prefs, {
      onIssue: (issue) => heard.push(issue.path),
    });
    const first = store.get();
    store.get();
    expect(heard).to.deep.equal([]);
    await Promise.resolve();
    expect([store.get() === first, heard]).to.deep.equal([true, [["ui"]]]);
    expect(first.ui).not.to.equal(prefs.ui);
    storage.texts.set("k", JSON.stringify(prefs));
    expect(store.get()).to.deep.equal(prefs);
  });

  it("stays valid when the caller spoils what it got", () => {
    const { store } = open();
    store.get().ui.zoom = "big";
    expect(store.get()).to.deep.equal(prefs);
  });

  for (const [title, descriptor] of Object.entries({
    missing: { value: undefined },
    empty: { value: {} },
    blocked: { get: () => expect.fail() },
  })) {
    it(`is unavailable while localStorage is ${title}`, () => {
      const store = stored("k", prefs);
      try {
        Object.defineProperty(globalThis, "localStorage", { ...descriptor, configurable: true });
        expect(store.read()).to.deep.include({ status: "unavailable", value: prefs });
        expect(store.get()).to.equal(store.get());
        expect(
          [store.set(prefs), store.remove()].map((result) => !result.ok && result.reason),
        ).to.deep.equal(["unavailable", "unavailable"]);
        Object.defineProperty(globalThis, "localStorage", {
          value: memoryStorage(),
          configurable: true,
        });
        expect(store.read().status).to.equal("missing");
      } finally {
        delete globalThis["localStorage"];
      }
    });
  }
});

describe("the guard for an initial value", () => {
  it("is what fromExamples learns with no guesses", () => {
    const data = fc.oneof(
      json,
      fc.array(json),
      fc
        .array(json)
        .map((items) => [new Set(items), new Map([[1n, items]]), new Date(5), undefined]),
    );
    const property = fc.property(data, fc.array(anything), (initial, others) => {
      const learnt = fromExamples([initial], { guess: false });
      const values = [initial, ...others, ...valuesNear(learnt)];
      expect(values.map(guardOf(shapeOfInitial(initial, "")))).to.deep.equal(values.map(learnt));
    });
    fc.assert(property, runs(500));
  });

  it("refuses a cycle and a class instance", () => {
    const loop = { a: {} };
    loop.a = loop;
    expect(() => stored("k", loop)).to.throw(/the initial value is cyclic/);
    expect(() => stored("k", { url: new URL("https://example.com") })).to.throw(
      /url: an instance of URL cannot be stored/,
    );
  });
});

describe("writing", () => {
  const cyclic = { a: {} };
  cyclic.a = cyclic;
  for (const [title, initial, value, reason, path] of [
    ["a wrong type", { n: 1 }, { n: "" }, "invalid", ["n"]],
    ["NaN", { n: 1 }, { n: NaN }, "lossy", ["n"]],
    ["a Date where the shape has none", { list: [] }, { list: [new Date()] }, "lossy", ["list", 0]],
    ["a class instance", { n: 1 }, Object.assign(new (class {})(), { n: 1 }), "lossy", []],
    ["a cycle", {}, cyclic, "lossy", []],
  ] as const) {
    it(`refuses ${title}`, () => {
      const { store, text } = open("old", initial);
      expect(store.set(value)).to.deep.nested.include({
        ok: false,
        reason,
        "issues[0].path": path,
      });
      expect(text()).to.equal("old");
    });
  }

  it("takes undefined for an absent key", () => {
    const { store, text } = open(undefined, {}, { guard: { a: optional(1) } });
    expect([store.set({ a: undefined }), text()]).to.deep.equal([{ ok: true }, "{}"]);
  });

  it("keeps the old text when the store is full", () => {
    for (const key of ["k", "k.rejected"]) {
      const { store, storage } = open("old");
      storage.fail = failing("set", quotaError(), key);
      expect(store.set(prefs)).to.include({ ok: false, reason: "full" });
      expect([...storage.texts]).to.deep.equal([["k", "old"]]);
    }
  });

  it("does not save the initial value over data that one read missed", () => {
    const { store, storage, text } = open("5", 0);
    storage.fail = () => {
      storage.fail = undefined;
      throw new Error("busy");
    };
    expect(store.update((n) => n + 1)).to.include({ ok: false, reason: "unavailable" });
    expect([text(), store.update((n) => n + 1).ok, text()]).to.deep.equal(["5", true, "6"]);
  });

  it("saves every text that it replaces unread", () => {
    const { store, storage } = open("first", 0);
    storage.texts.set("k.rejected", "someone's");
    store.set(1);
    store.set(2);
    storage.texts.set("k", "second");
    store.set(3);
    expect(store.rejected()).to.deep.equal(["someone's", "first", "second"]);
  });

  it("keeps a newer release's keys through update, and not through set", () => {
    const { store, text } = open('{"a":1,"b":{"c":1,"new":2},"new":3}', { a: 0, b: { c: 0 } });
    store.update(() => ({ a: 5, b: { c: 6 } }));
    expect([JSON.parse(text()!), store.rejected()]).to.deep.equal([
      { a: 5, b: { c: 6, new: 2 }, new: 3 },
      [],
    ]);
    store.set({ a: 7, b: { c: 8 } });
    expect([text(), store.rejected()]).to.deep.equal(['{"a":7,"b":{"c":8}}', []]);
  });

  it("keeps the unknown keys of an item that is rebuilt", () => {
    const { store, text } = open('[{"id":1,"new":2}]', [{ id: 0 }]);
    store.update((items) => [...items.map(({ id }) => ({ id })), { id: 2 }]);
    expect([text(), store.rejected()]).to.deep.equal(['[{"id":1,"new":2},{"id":2}]', []]);
  });

  it("keeps the digits that a number cannot hold", () => {
    const { store, text } = open('{"id":9100000000000000001,"s":"9100000000000000000","n":1}', {
      id: 0,
      s: "",
      n: 0,
    });
    for (const n of [2, 3]) store.update((old) => ({ ...old, n }));
    expect([text(), store.rejected()]).to.deep.equal([
      '{"id":9100000000000000001,"s":"9100000000000000000","n":3}',
      [],
    ]);
  });

  it("saves a text in which two numbers round to one, or a key stands twice", () => {
    for (const text of ["[9100000000000000001,9100000000000000002]", '[{"a":1,"a":2}]']) {
      const { store } = open(text, []);
      store.update((items) => [...items, 1]);
      expect(store.rejected()).to.deep.equal([text]);
    }
  });

  it("lets update delete the keys of a record, or of {}", () => {
    for (const options of [{}, { guard: record("", 1) }]) {
      const { store, text } = open('{"a":1}', {}, options);
      store.update(() => ({}));
      expect([text(), store.rejected()]).to.deep.equal(["{}", []]);
    }
  });

  it("tells listeners of each change, until they leave", () => {
    const { store } = open(undefined, 0);
    const heard: unknown[] = [];
    const stop = store.subscribe((value) => heard.push(value));
    for (const value of [1, 1, "bad"]) store.set(value);
    store.remove();
    stop();
    store.set(2);
    expect(heard).to.deep.equal([1, 0]);
  });

  it("refuses shapes that JSON cannot bring back", () => {
    const refused = (guard, initial) => expect(() => stored("k", initial, { guard }));
    refused({ at: anyOf(isDate, "") }, { at: "" }).to.throw(
      /stored\("k"\): at: valid Date and string are stored alike/,
    );
    refused(anyOf("", 1n), "").to.throw(/stored alike/);
    refused(anyOf(setOf(1), []), []).to.throw(/stored alike/);
    refused(anyOf({ at: isDate }, { at: "" }), { at: "" }).to.throw(/stored alike/);
    refused({ url: optional(instanceOf(URL)) }, {}).to.throw(
      /url: an instance of URL cannot be stored/,
    );
    refused({ n: 1 }, {}).to.throw(/the initial value: n: expected number/);
    refused(anyOf(isDate, exactly("never")), "never").not.to.throw();
    refused(anyOf({ t: exactly(1), at: isDate }, { t: exactly(2), at: "" }), {
      t: 2,
      at: "",
    }).not.to.throw();
  });
});

describe("upgrades", () => {
  const current = { theme: "light", font: { size: 14 } };
  const upgrades = [
    upgrade({ dark: true }, ({ dark }) => ({ theme: dark ? "dark" : "light", size: 12 })),
    upgrade({ theme: "", size: 1 }, ({ theme, size }) => ({ theme, font: { size } })),
  ];

  it("runs in a chain, and writes only when asked", () => {
    const { store, text } = open('{"dark":true}', current, { upgrades });
    expect([store.read(), text()]).to.deep.equal([
      { status: "upgraded", value: { theme: "dark", font: { size: 12 } }, issues: [] },
      '{"dark":true}',
    ]);
    store.update((value) => value);
    expect([text(), store.rejected()]).to.deep.equal(['{"theme":"dark","font":{"size":12}}', []]);
  });

  it("overwrites nothing that a later release has stored", () => {
    const { store } = open('{"dark":false,"theme":"blue","size":9}', current, { upgrades });
    expect(store.get()).to.deep.equal({ theme: "blue", font: { size: 9 } });
  });

  it("repairs what the last upgrade leaves", () => {
    const { store } = open('{"dark":true}', { ...current, zoom: 1 }, { upgrades });
    expect(store.read()).to.deep.include({
      status: "repaired",
      value: { theme: "dark", font: { size: 12 }, zoom: 1 },
    });
  });

  it("loses nothing to an upgrade that throws", () => {
    const { store } = open('{"dark":true}', current, {
      upgrades: [upgrade({ dark: true }, () => expect.fail("bug"))],
    });
    expect(store.read()).to.nested.include({ status: "invalid", "issues[0].received": "bug" });
    store.set(current);
    expect(store.rejected()).to.deep.equal(['{"dark":true}']);
  });
});

describe("a storage that fails at random", () => {
  it("always gives a valid value, and loses no invalid text unless it is removed", () => {
    const initial = { a: 0, b: { c: "" } };
    const valid = fc.record({ a: fc.nat(), b: fc.record({ c: fc.string() }) });
    const operation = fc.oneof(
      fc.tuple(
        fc.constant("plant"),
        fc.oneof(
          fc.string(),
          fc.oneof(json, valid).map((value) => JSON.stringify(value)),
        ),
      ),
      fc.tuple(fc.constantFrom("set", "update"), fc.oneof(valid, valid, json)),
      fc.tuple(fc.constantFrom("remove", "read"), fc.constant(undefined)),
    );
    const property = fc.property(
      fc.array(operation, { size: "medium" }),
      fc.infiniteStream(fc.nat(5)),
      (operations, dice) => {
        const { store, storage, text } = open(undefined, initial);
        const calm = () =>
          stored("k", initial, { storage: memoryStorage(Object.fromEntries(storage.texts)) });
        storage.fail = () => {
          if (dice.next().value === 0) throw quotaError();
        };
        const owed = new Set<string>();
        for (const [name, argument] of operations) {
          const before = text();
          if (name === "plant") {
            // The test itself overwrites this text, so the store owes it no longer.
            owed.delete(before!);
            storage.texts.set("k", argument);
            if (calm().read().status === "invalid") owed.add(argument);
          } else {
            const result = store[name](name === "update" ? () => argument : argument);
            if (!result.ok) expect(text()).to.equal(before);
            // The backups go first, so a `remove` that then fails has deleted them too.
            if (name === "remove")
              owed.forEach((one) => (result.ok || one !== before) && owed.delete(one));
          }
          expect(is(store.get(), initial)).to.equal(true);
          expect([text(), ...calm().rejected()]).to.include.members([...owed]);
        }
      },
    );
    fc.assert(property, runs(500));
  });
});
