import { expect } from "chai";
import {
  anyOf,
  arrayOf,
  isDate,
  mapOf,
  maybeNull,
  optional,
  record,
  setOf,
  tupleOf,
} from "../../lib/index.js";
import { entry, upgrade } from "../../lib/storage/index.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const odd = { img: "x" };
const same = (value) => value;
const todo = entry({ id: 1, text: "" });
const [a, b] = [
  { id: 1, text: "a" },
  { id: 2, text: "b" },
];

describe("a list that moves to another key", () => {
  const list = arrayOf(todo);
  const moved = (data, guard, change, empty: unknown = []) =>
    afterUpdate({ inbox: data, work: empty }, { inbox: guard, work: guard }, change, {
      initial: { inbox: empty, work: empty },
    });

  it("takes its unreadable entries along, and leaves none in the empty one behind it", () =>
    expect(moved([odd], list, (old) => ({ inbox: [], work: old.inbox }))).to.deep.equal([
      { inbox: [], work: [odd] },
      [],
    ]));

  it("leaves none to a list of other items behind it", () =>
    expect(moved([a, odd], list, (old) => ({ inbox: [b], work: old.inbox }))).to.deep.equal([
      { inbox: [b], work: [a, odd] },
      [],
    ]));

  it("keeps them in a copy that stays behind with its items", () => {
    const change = (old) => ({ inbox: structuredClone(old.inbox), work: old.inbox });
    expect(moved([a, odd], list, change)).to.deep.equal([{ inbox: [a, odd], work: [a, odd] }, []]);
  });

  it("does the same as a record", () => {
    const data = { a, odd };
    const move = (inbox) =>
      moved(data, record("", todo), (old) => ({ inbox: inbox(old), work: old.inbox }), {});
    expect(move(() => ({}))).to.deep.equal([{ inbox: {}, work: data }, []]);
    expect(move(() => ({ a: { ...a } }))[0].inbox).to.deep.equal({ a });
    expect(move((old) => ({ ...old.inbox }))).to.deep.equal([{ inbox: data, work: data }, []]);
  });

  it("does the same as a Map", () => {
    const data = [
      ["a", a],
      ["odd", odd],
    ];
    const guard = { inbox: mapOf("", todo), work: mapOf("", todo) };
    const initial = { inbox: new Map(), work: new Map() };
    const change = (old) => ({ inbox: new Map([["a", { id: 1, text: "new" }]]), work: old.inbox });
    expect(afterUpdate({ inbox: data, work: [] }, guard, change, { initial })).to.deep.equal([
      { inbox: [["a", { id: 1, text: "new" }]], work: data },
      [],
    ]);
  });
});

describe("an unreadable entry", () => {
  it("goes back beside an item that moves to another list as a copy, with its own", () => {
    const chat = entry({ title: "", msgs: arrayOf(todo) });
    const data = { open: [7, { title: "t", msgs: [odd] }], done: [] };
    const change = (old) => ({ open: [], done: structuredClone(old.open) });
    expect(
      afterUpdate(data, { open: arrayOf(chat), done: arrayOf(chat) }, change, {
        initial: { open: [], done: [] },
      }),
    ).to.deep.equal([{ open: [7], done: [data.open[1]] }, []]);
  });

  it("is saved when a record takes the place of its array", () => {
    const guard = { list: anyOf(arrayOf(todo), record("", todo)) };
    const data = { list: [a, odd] };
    expect(
      afterUpdate(data, guard, (old) => ({ list: { a: old.list[0] } }), { initial: { list: [] } }),
    ).to.deep.equal([{ list: { a } }, [[odd]]]);
  });

  it("is saved when a new item takes its key in a Map of Dates, and else goes back", () => {
    const [first, second] = [new Date(1), new Date(2)].map((date) => date.toISOString());
    const data = [
      [first, a],
      [second, odd],
    ];
    const update = (change) =>
      afterUpdate(data, mapOf(isDate, todo), change, { initial: new Map() });
    expect(update((map) => map.set(new Date(second), b))).to.deep.equal([
      [
        [first, a],
        [second, b],
      ],
      [[[second, odd]]],
    ]);
    expect(update(() => new Map())).to.deep.equal([[[second, odd]], []]);
  });

  it("goes back into a Set that stands in a Set", () => {
    const data = [{ id: 1, todos: [a, odd] }];
    expect(
      afterUpdate(data, setOf(entry({ id: 1, todos: setOf(todo) })), same, { initial: new Set() }),
    ).to.deep.equal([data, []]);
  });

  it("goes back beside a Date, which stays one", () => {
    const data = { at: "2031-01-05T09:30:00.000Z", list: [odd] };
    const initial = { at: new Date(0), list: [] };
    expect(afterUpdate(data, { at: isDate, list: arrayOf(todo) }, same, { initial })).to.deep.equal(
      [data, []],
    );
  });

  it("goes back into a list that stands in a list with null", () => {
    const data = [null, [odd]];
    expect(afterUpdate(data, arrayOf(maybeNull(arrayOf(todo))), same)).to.deep.equal([data, []]);
  });

  it("goes back by its index into a tuple that may be null", () => {
    const guard = maybeNull(tupleOf(arrayOf(todo), arrayOf(todo)));
    expect(afterUpdate([[odd], []], guard, () => [[a], [b]], { initial: null })).to.deep.equal([
      [[odd, a], [b]],
      [],
    ]);
  });

  it("is not given to a new item that takes the old id of its own", () => {
    const guard = arrayOf(entry({ id: 1, msgs: arrayOf(todo) }));
    const data = [
      { id: 1, msgs: [a, odd] },
      { id: 2, msgs: [] },
    ];
    const change = ([first]) => [Object.assign(first, { id: 3 }), { id: 1, msgs: [{ ...a }] }];
    expect(afterUpdate(data, guard, change)).to.deep.equal([
      [
        { id: 3, msgs: [a, odd] },
        { id: 1, msgs: [a] },
      ],
      [],
    ]);
  });

  it("is gone with the part of the settings that held it", () => {
    const guard = { draft: maybeNull({ msgs: arrayOf(todo) }) };
    const initial = { draft: null };
    expect(
      afterUpdate({ draft: { msgs: [odd] } }, guard, () => initial, { initial }),
    ).to.deep.equal([initial, []]);
  });

  it("is gone with its item, though another part of that item lives on", () => {
    const chat = entry({ id: 1, last: todo, msgs: arrayOf(todo) });
    const data = { chats: [{ id: 5, last: a, msgs: [odd] }], pinned: null };
    const guard = { chats: arrayOf(chat), pinned: maybeNull(todo) };
    const change = (old) => ({ chats: [], pinned: old.chats[0].last });
    expect(
      afterUpdate(data, guard, change, { initial: { chats: [], pinned: null } })[1],
    ).to.deep.equal([]);
  });

  it("is gone with its own item, though a neighbour outlives their list", () => {
    const chat = entry({ id: 1, msgs: arrayOf(todo) });
    const data = {
      chats: [
        { id: 5, msgs: [odd] },
        { id: 6, msgs: [] },
      ],
    };
    const guard = { chats: maybeNull(arrayOf(chat)), last: optional(chat) };
    const change = (old) => ({ chats: null, last: old.chats[1] });
    expect(afterUpdate(data, guard, change, { initial: { chats: null } })[1]).to.deep.equal([]);
  });
});

describe("an unknown key", () => {
  const gift = { ...a, gift: true };

  it("stays with its item, and is not given to a new one with the old id", () => {
    const change = ([first]) => [Object.assign(first, { id: 3 }), { id: 1, text: "new" }];
    expect(afterUpdate([gift, b], arrayOf(todo), change)).to.deep.equal([
      [
        { ...gift, id: 3 },
        { id: 1, text: "new" },
      ],
      [],
    ]);
  });

  it("goes to neither of two new items that have its id", () => {
    const guard = arrayOf(entry({ id: 1, text: "" }, { key: "id" }));
    const twins = [
      { id: 1, text: "x" },
      { id: 1, text: "y" },
    ];
    expect(afterUpdate([gift], guard, () => twins)[0]).to.deep.equal(twins);
  });

  it("stays with an item whose text becomes that of an unchanged one", () => {
    const change = () => [{ id: 1, text: "b" }, { ...b }];
    expect(afterUpdate([gift, b], arrayOf(todo), change)).to.deep.equal([
      [{ ...gift, text: "b" }, b],
      [],
    ]);
  });

  it("is in each copy of its item", () => {
    const guard = { list: arrayOf(todo), undo: arrayOf(todo) };
    const change = (old) => ({ list: [{ ...a }], undo: old.list });
    expect(
      afterUpdate({ list: [gift], undo: [] }, guard, change, { initial: { list: [], undo: [] } }),
    ).to.deep.equal([{ list: [gift], undo: [gift] }, []]);
  });

  it("is no key of a record that one option of the guard allows", () => {
    const guard = anyOf({ m: { n: 1 }, x: 1 }, { m: record("", 1), y: 1 });
    const change = () => ({ m: {}, y: 1 });
    expect(afterUpdate({ m: { a: 1 }, y: 1 }, guard, change, { initial: change() })).to.deep.equal([
      change(),
      [],
    ]);
  });
});

describe("with no room, a write that shrinks the value", () => {
  it("leaves an invalid key as it is stored, unless it sets that key", () => {
    const guard = { text: "", n: 1 };
    const data = { text: "some text", n: "many" };
    const open = () => storeOver(data, guard, { initial: { text: "", n: 0 }, room: 0 });
    const { store, json } = open();
    expect([store.set({ text: "", n: 0 }).ok, json()]).to.deep.equal([true, { ...data, text: "" }]);
    expect(open().store.set({ text: "", n: 5 })).to.deep.equal({ ok: true });
  });

  it("leaves a bad plain item in its place", () =>
    expect(
      afterUpdate([1, "a long bad item", 2], arrayOf(1), () => [1], { room: 0 }),
    ).to.deep.equal([[1, "a long bad item"], []]));
});

describe("an entry that was not upgraded", () => {
  it("is ok, though it has an unknown key that an upgrade might have read", () => {
    const item = entry(
      { id: 1, n: 1 },
      { upgrades: [upgrade({ old: 1 }, () => ({ id: 1, n: 1 }))] },
    );
    expect(storeOver([{ id: 1, n: 1, more: 1 }], arrayOf(item)).store.read().status).to.equal("ok");
  });
});
