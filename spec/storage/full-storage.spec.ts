import { expect } from "chai";
import { arrayOf, optional, record, strict, withDefault } from "../../lib/index.js";
import { entry, upgrade } from "../../lib/storage/index.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const odd = { img: "x" };
const todo = { id: 1, text: "" };
const entries = arrayOf(entry(todo));
const todos = Array.from({ length: 60 }, (_, id) => ({ id, text: `to do ${id}` }));
const extra = { id: 99, text: "new" };

describe("a text is not saved again", () => {
  /** How many texts a stale tab saves, if it finds each of these in turn and sets what it knows of them. */
  function copiesOf(guard, ...texts) {
    const { store, plant } = storeOver([], guard);
    for (const data of texts) {
      plant(data);
      expect(store.set(store.get().map(({ id, text }) => ({ id, text }))).ok).to.equal(true);
    }
    return store.rejected().length;
  }

  it("for the same unreadable entries", () => {
    const growing = todos.map((_, count) => [odd, 7, {}, ...todos.slice(0, count)]);
    expect(copiesOf(entries, ...growing)).to.equal(1);
  });

  it("for hidden things that several earlier texts hold between them", () =>
    expect(copiesOf(entries, [odd], [7], [7, odd, extra])).to.equal(2));

  it("but is for another entry, for one more of the same, and for a value that only stands under a key", () => {
    expect(copiesOf(entries, [odd], [odd, { img: "y" }])).to.equal(2);
    expect(copiesOf(entries, [odd], [odd, odd])).to.equal(2);
    expect(copiesOf(entries, [{ img: 7 }], [7])).to.equal(2);
    expect(copiesOf(entries, [odd], [{ ...odd, alt: null }])).to.equal(2);
  });

  it("for the same key of the same item, but is for that key of another", () => {
    const [one, other] = todos.map((item) => ({ ...item, pinned: true }));
    expect(copiesOf(entries, [one], [{ ...one, text: "edited" }])).to.equal(1);
    expect(copiesOf(entries, [one, todos[1]], [todos[0], other])).to.equal(2);
    const bare = arrayOf(entry({ id: optional(1), text: "" }));
    expect(copiesOf(bare, [{ text: "a", pinned: true }], [{ text: "b", pinned: true }])).to.equal(
      2,
    );
  });

  it("but is if parsing drops a key that it has twice", () => {
    const { store, plant } = storeOver('[{"img":"x"},{"id":1,"text":"lost","text":"b"}]', entries, {
      room: 40,
    });
    expect(store.set([extra, extra])).to.include({ reason: "full" });
    plant([odd]);
    expect(store.set([extra, extra]).ok).to.equal(true);
  });
});

describe("with no room for a whole copy", () => {
  it("only the hidden things are saved", () => {
    const { store, json, saved } = storeOver([...todos, odd], entries, { room: 100 });
    expect([store.set([]), json(), saved()]).to.deep.equal([{ ok: true }, [], [[odd]]]);
  });

  it("a key is saved with its item's id, and a record's item with its key", () => {
    const guard = { list: arrayOf({ ...todo, n: optional(1) }), byName: record("", todo) };
    const data = { list: [{ ...extra, n: "x" }, ...todos], byName: { a: 7 } };
    const options = { initial: { list: [], byName: {} }, room: 100 };
    expect(afterUpdate(data, guard, (same) => same, options)[1]).to.deep.equal([
      [{ id: 99, n: "x" }, { a: 7 }],
    ]);
  });

  it("what an upgrade passed over is saved", () => {
    const upgrades = [
      upgrade(arrayOf(todo), (all) => all.map(({ id, text }) => ({ id, name: text }))),
    ];
    const data = [{ ...extra, pinned: true }, ...todos];
    expect(
      afterUpdate(data, arrayOf({ id: 1, name: "" }), (same) => same, { upgrades, room: 100 })[1],
    ).to.deep.equal([[{ id: 99, pinned: true }]]);
  });

  it("a setting is saved alone out of a long text, and not out of a short one", () => {
    const zoomIn = (length) => {
      const draft = "x".repeat(length - '{"zoom":"big","draft":""}'.length);
      const { store, saved } = storeOver(
        { zoom: "big", draft },
        { zoom: 1, draft: "" },
        { initial: { zoom: 1, draft: "" }, room: 100 },
      );
      return [store.update((old) => ({ ...old, zoom: 2 })).ok, saved()];
    };
    expect([zoomIn(1001), zoomIn(1000)]).to.deep.equal([
      [true, [[{ zoom: "big" }]]],
      [false, []],
    ]);
  });
});

describe("with no room at all, a write that takes away", () => {
  const rest = (list) => list.slice(1);

  it("leaves the other items without their defaults, and with the ids that get gave", () => {
    const more = { done: withDefault(false, false), uuid: withDefault(1, () => Math.random()) };
    const { store, json } = storeOver(todos, arrayOf(entry({ ...todo, ...more })), { room: 0 });
    const given = store.get();
    expect([store.update(rest), json(), store.get()]).to.deep.equal([
      { ok: true },
      rest(todos),
      rest(given),
    ]);
    store.update((list) => rest(list).with(0, { ...list[1], done: true }));
    expect(json()[0]).to.deep.equal({ ...todos[2], done: true });
  });

  it("leaves the other entries in their old form", () => {
    const upgrades = [upgrade({ text: "" }, ({ text }) => ({ description: text }))];
    const guard = arrayOf(entry({ id: 1, description: "" }, { upgrades }));
    const change = (list) => rest(list).with(0, { id: 1, description: "new" });
    expect(afterUpdate(todos, guard, change, { room: 0 })).to.deep.equal([
      [{ id: 1, description: "new" }, ...todos.slice(2)],
      [],
    ]);
  });

  it("leaves in the text what it has no room to save", () => {
    const big = { img: "x".repeat(100) };
    const wide = { ...extra, more: "x".repeat(100) };
    expect(
      afterUpdate([todos[0], big, wide], strict(arrayOf(todo)), rest, { room: 0 }),
    ).to.deep.equal([[big, wide], []]);
    const { store, json } = storeOver([todos[0], big], entries, { room: 0 });
    expect([store.set([]), json(), store.get()]).to.deep.equal([{ ok: true }, [big], []]);
  });

  it("saves it in the room that it has freed", () => {
    expect(afterUpdate([...todos, odd], arrayOf(todo), () => [], { room: 0 })).to.deep.equal([
      [],
      [[odd]],
    ]);
    const { store, json, saved } = storeOver([...todos, odd], entries, { room: 0 });
    expect([store.set([]), json(), saved()]).to.deep.equal([{ ok: true }, [], [[odd]]]);
  });

  it("is the only one that succeeds", () => {
    const { store, json } = storeOver([...todos, odd], entries, { room: 0 });
    expect(store.update((list) => [...list, extra])).to.include({ reason: "full" });
    expect(json()).to.deep.equal([...todos, odd]);
  });
});
