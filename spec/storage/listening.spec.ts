import { expect } from "chai";
import { arrayOf, mapOf, maybeNull, setOf, withDefault } from "../../lib/index.js";
import { entry, stored } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";
import { storeOver } from "../support/stores.js";

/** A test with a window, and a store that has one listener. */
const inWindow = (test) => () => {
  const window = new EventTarget();
  const storage = memoryStorage();
  const store = stored("k", 0, { storage });
  const heard: number[] = [];
  const announce = (key) => window.dispatchEvent(Object.assign(new Event("storage"), { key }));
  Object.assign(globalThis, { window });
  try {
    test({ storage, store, heard, announce, stop: store.subscribe((value) => heard.push(value)) });
  } finally {
    delete globalThis["window"];
  }
};

describe("a listener", () => {
  it(
    "hears another tab change its key or clear the storage, and no other key",
    inWindow(({ storage, heard, announce }) => {
      storage.texts.set("k", "1");
      announce("other");
      expect(heard).to.deep.equal([]);
      announce("k");
      storage.texts.clear();
      announce(null);
      expect(heard).to.deep.equal([1, 0]);
    }),
  );

  it("hears another store of its key, even where there is no window", () => {
    const [storage, heard] = [memoryStorage(), [] as number[]];
    const stop = stored("k", 0, { storage }).subscribe((value) => heard.push(value));
    stored("k", 0, { storage }).set(2);
    stored("other", 0, { storage }).set(3);
    stop();
    stored("k", 0, { storage }).set(4);
    expect(heard).to.deep.equal([2]);
  });

  it(
    "goes on hearing when another one leaves",
    inWindow(({ storage, store, heard, announce }) => {
      store.subscribe(() => {})();
      storage.texts.set("k", "1");
      announce("k");
      expect(heard).to.deep.equal([1]);
    }),
  );

  it(
    "is not told the initial value while the storage is out of reach",
    inWindow(({ storage, store, heard, announce }) => {
      store.set(1);
      storage.fail = () => expect.fail();
      announce("k");
      expect(heard).to.deep.equal([1]);
    }),
  );
});

describe("what get gives after another tab has written", () => {
  function beforeAndAfter(guard, first, second, initial: unknown = []) {
    const { store, plant } = storeOver(first, guard, { initial });
    const before = store.get();
    plant(second);
    return [before, store.get()];
  }

  it("has the unchanged items of a Map, and its new ones", () => {
    const [a, b] = [
      ["a", { n: 1 }],
      ["b", { n: 2 }],
    ];
    const [before, after] = beforeAndAfter(
      mapOf("", { n: 1 }),
      [a, b],
      [["b", { n: 3 }], a],
      new Map(),
    );
    expect(after.get("a")).to.equal(before.get("a"));
    expect(after.get("b")).to.deep.equal({ n: 3 });
  });

  it("has a Set as a Set", () => {
    const [, after] = beforeAndAfter(setOf(1), [1], [1, 2], new Set());
    expect(after).to.deep.equal(new Set([1, 2]));
  });

  it("has the unchanged objects of a list that also holds numbers", () => {
    const [before, after] = beforeAndAfter([], [{ n: 1 }, 1], [{ n: 1 }, 2]);
    expect(after[0]).to.equal(before[0]);
  });

  it("is right even if the app has made a cycle of the earlier value", () => {
    const { store, plant } = storeOver([{ n: 1 }, { n: 2 }], arrayOf(maybeNull({ n: 1 })));
    const [first] = store.get();
    first.self = first;
    plant([{ n: 2 }, { n: 3 }, { n: 4 }]);
    expect(store.get()).to.deep.equal([{ n: 2 }, { n: 3 }, { n: 4 }]);
    store.get().pop();
    store.update((list) => (expect(list).to.have.length(3), list));
  });

  it("has an entry's random id still, after a text that needed no repair", () => {
    let count = 0;
    const guard = arrayOf(entry({ id: withDefault(1, () => ++count), text: "" }));
    const { store, plant } = storeOver([{ text: "a" }], guard);
    const before = store.get();
    plant([]);
    store.get();
    plant([{ text: "a" }]);
    expect(store.get()).to.deep.equal(before);
  });
});
