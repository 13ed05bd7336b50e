import { expect } from "chai";
import { anyOf, arrayOf, optional, where } from "../../lib/index.js";
import { entry, stored } from "../../lib/storage/index.js";
import { memoryStorage, quotaError } from "../support/memory-storage.js";
import { storeOver } from "../support/stores.js";

/** A store of a number, whose storage throws `error` at one operation on one key. */
function failingAt(operation, key, error, texts: Record<string, string> = { k: "1" }) {
  const storage = memoryStorage(texts);
  storage.fail = (tried, at) => {
    if (tried === operation && at === key) throw error;
  };
  return { store: stored("k", 0, { storage }), texts: () => Object.fromEntries(storage.texts) };
}
const messageOf = (result) => result.issues[0].message;

describe("a storage", () => {
  it("may be given by a function, which may throw", () => {
    expect(stored("k", 0, { storage: () => memoryStorage({ k: "1" }) }).get()).to.equal(1);
    expect(stored("k", 0, { storage: () => expect.fail() }).read().status).to.equal("unavailable");
  });

  it("that is none is called so", () =>
    expect(messageOf(stored("k", 0, { storage: {} as never }).read())).to.include("no storage"));

  it("that stops working gives the initial value, no backups and no removal", () => {
    const storage = memoryStorage({ k: "1" });
    const store = stored("k", 0, { storage });
    store.get();
    storage.fail = (operation, key) => expect([operation, key]).not.to.deep.equal(["get", "k"]);
    expect(store.read()).to.include({ status: "unavailable", value: 0 });
    expect(store.read()).to.equal(store.read());
    expect(store.remove()).to.include({ reason: "unavailable" });
    expect(storage.texts.get("k")).to.equal("1");
    storage.fail = () => expect.fail();
    expect(store.rejected()).to.deep.equal([]);
  });

  it("is full by the error of any browser", () => {
    for (const error of [{ code: 22 }, { code: 1014 }, new Error("the disk is full")])
      expect(failingAt("set", "k", error).store.set(2)).to.include({ reason: "full" });
  });

  it("that throws a string has it shown in the issue", () =>
    expect(messageOf(failingAt("set", "k", "locked").store.set(2))).to.include("locked"));
});

describe("a write that fails", () => {
  const withSaved = { k: "1", "k.rejected": '["old"]' };

  it("as full names the backups only if there are any", () => {
    const set = (texts) => failingAt("set", "k", quotaError(), texts).store.set(2);
    expect(messageOf(set(withSaved))).to.include("clearRejected()");
    expect(messageOf(set({ k: "1" }))).not.to.include("clearRejected()");
  });

  it("for another reason is not called full", () =>
    expect(failingAt("set", "k", new Error("locked"), withSaved).store.set(2)).to.include({
      reason: "unavailable",
    }));

  it("to read the backups does not write over them", () => {
    const before = { ...withSaved, k: "bad" };
    const { store, texts } = failingAt("get", "k.rejected", new Error("busy"), before);
    expect([store.set(2).ok, texts()]).to.deep.equal([false, before]);
  });

  it("keeps its copy if the storage has lost the old text on the way", () => {
    const storage = memoryStorage({ k: "bad" });
    storage.fail = (operation, key) => {
      if (operation === "set" && key === "k" && storage.texts.delete(key)) throw new Error("lost");
    };
    const store = stored("k", 0, { storage });
    expect([store.set(2).ok, store.rejected()]).to.deep.equal([false, ["bad"]]);
  });

  it("under raw says that it needs a string", () => {
    const result = storeOver("a", anyOf("", 1), { initial: "", raw: true }).store.set(1);
    expect(result).to.include({ reason: "lossy" });
    expect(messageOf(result)).to.include("under raw");
  });

  it("is lossy if the value would be invalid once read back", () => {
    const guard = where({ a: optional(1) }, (value) => "a" in value);
    const { store } = storeOver({ a: 1 }, guard, { initial: { a: 1 } });
    expect(store.set({ a: undefined })).to.include({ reason: "lossy" });
  });

  it("blames the initial value only for what came from it", () => {
    const set = (initial, value) =>
      messageOf(stored("k", initial, { storage: memoryStorage() }).set(value));
    expect(set({ n: 1 }, { n: NaN })).not.to.include("initial value");
    expect(set(NaN, NaN)).to.include("it came from the initial value");
  });
});

describe("the backups", () => {
  const todos = arrayOf(entry({ id: 1, text: optional("") }));

  /** The backups after a `set` over `text`, where these were saved before. */
  function savedAfter(earlier, text) {
    const storage = memoryStorage({ k: text, "k.rejected": JSON.stringify(earlier) });
    const store = stored("k", [], { guard: todos, storage });
    expect(store.set([])).to.deep.equal({ ok: true });
    return store.rejected();
  }

  it("hold an invalid text once", () => expect(savedAfter(["bad"], "bad")).to.deep.equal(["bad"]));

  it("start with another program's list, as one text", () =>
    expect(savedAfter(["a", 1], "bad")).to.deep.equal(['["a",1]', "bad"]));

  it("do not grow where repair has only filled a key in", () => {
    const { store } = storeOver({ a: 1 }, undefined, { initial: { a: 0, b: 0 }, room: 6 });
    expect([store.set({ a: 2, b: 2 }), store.rejected()]).to.deep.equal([{ ok: true }, []]);
  });
});
