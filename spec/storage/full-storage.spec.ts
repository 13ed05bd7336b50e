import { expect } from "chai";
import { arrayOf, strict, withDefault } from "../../lib/index.js";
import { entry, upgrade } from "../../lib/storage/index.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const odd = { img: "x" };
const todo = { id: 1, text: "" };
const entries = arrayOf(entry(todo));
const todos = Array.from({ length: 60 }, (_, id) => ({ id, text: `to do ${id}` }));
const extra = { id: 99, text: "new" };

describe("with no room for a backup", () => {
  it("a write fails only while the text has a key twice, which parsing drops", () => {
    const { store, plant } = storeOver('[{"img":"x"},{"id":1,"text":"lost","text":"b"}]', entries, {
      room: 40,
    });
    expect(store.set([extra, extra])).to.include({ reason: "full" });
    plant([odd]);
    expect(store.set([extra, extra]).ok).to.equal(true);
  });

  it("the write fails, and the old text stays", () => {
    const { store, json } = storeOver({ newer: "form of the list" }, entries, { room: 0 });
    expect(store.set([])).to.include({ reason: "full" });
    expect([json(), store.rejected()]).to.deep.equal([{ newer: "form of the list" }, []]);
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

  it("leaves the unreadable items in the text", () => {
    const big = { img: "x".repeat(100) };
    const wide = { ...extra, more: "x".repeat(100) };
    expect(
      afterUpdate([todos[0], big, wide], strict(arrayOf(todo)), rest, { room: 0 }),
    ).to.deep.equal([[big, wide], []]);
    const { store, json } = storeOver([todos[0], big], entries, { room: 0 });
    expect([store.set([]), json(), store.get()]).to.deep.equal([{ ok: true }, [big], []]);
  });

  it("is the only one that succeeds", () => {
    const { store, json } = storeOver([...todos, odd], entries, { room: 0 });
    expect(store.update((list) => [...list, extra])).to.include({ reason: "full" });
    expect(json()).to.deep.equal([...todos, odd]);
  });
});
