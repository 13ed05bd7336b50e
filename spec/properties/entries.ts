// An app's life under `entry`, held to a plain list of what the user wrote. Backups do not count as kept.
import { expect } from "chai";
import fc from "fast-check";
import { arrayOf, optional, withDefault } from "../../lib/index.js";
import { entry, stored, upgrade } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";
import { reach } from "../support/seeded.js";

const randomId = () => `id${Math.random()}`;
const renamed = upgrade({ text: "" }, ({ text }) => ({ title: text }));
const withId = upgrade({ title: "" }, (old) => ({ id: randomId(), ...old }));
const tags = withDefault(arrayOf("EXAMPLE"), () => []);

const RELEASES = [
  { item: entry({ text: "EXAMPLE" }), make: (text) => ({ text }) },
  {
    item: entry({ text: "EXAMPLE", note: optional("EXAMPLE") }),
    make: (text, note) => ({ text, note }),
  },
  {
    item: entry({ title: "EXAMPLE", note: optional("EXAMPLE") }, { upgrades: [renamed] }),
    make: (title, note) => ({ title, note }),
  },
  {
    item: entry(
      { id: "EXAMPLE", title: "EXAMPLE", note: optional("EXAMPLE"), tags },
      { upgrades: [renamed, withId] },
    ),
    make: (title, note) => ({ id: randomId(), title, note, tags: [] }),
  },
];

const nameOf = (item) => item.title ?? item.text;

const step = fc.record({
  action: fc.constantFrom(
    "add",
    "add",
    "add",
    "drop",
    "edit",
    "rebuild",
    "reverse",
    "release",
    "release",
  ),
  tab: fc.nat(1),
  n: fc.nat(1000),
});

function live(steps) {
  const storage = memoryStorage();
  const open = (release) => ({
    ...release,
    store: stored("todos", [], { guard: arrayOf(release.item), storage }),
  });
  const tabs = [open(RELEASES[0]), open(RELEASES[0])];
  const notes = new Map<string, string | undefined>();
  const deleted: string[] = [];
  let serial = 0;

  for (const { action, tab, n } of steps) {
    const { store, make } = tabs[tab];
    const seen = store.get();
    const chosen = seen[n % seen.length];
    const isChosen = (item) =>
      chosen.id ? item.id === chosen.id : nameOf(item) === nameOf(chosen);
    const update = (change) => expect(store.update(change).ok).to.equal(true);
    reach("a write beside unreadable entries", seen.length < notes.size && action !== "release");
    if (action === "release") tabs[tab] = open(RELEASES[n % RELEASES.length]);
    else if (action === "add") {
      const item = make(`<${++serial}>`, `<${++serial}>`);
      update((list) => [...list, item]);
      notes.set(nameOf(item), item.note);
    } else if (action === "reverse") update((list) => list.reverse());
    else if (action === "rebuild") update((list) => list.map((item) => ({ ...item })));
    else if (chosen) {
      const [name, note] = [nameOf(chosen), notes.get(nameOf(chosen))];
      reach("a change by a random id", chosen.id);
      notes.delete(name);
      deleted.push(name);
      if (action === "drop") {
        update((list) => list.filter((item) => !isChosen(item)));
        if (note) deleted.push(note);
      } else {
        const key = "title" in chosen ? "title" : "text";
        const newName = `<${++serial}>`;
        update((list) => list.map((item) => (isChosen(item) ? { ...item, [key]: newName } : item)));
        notes.set(newName, note);
      }
    }

    const newest = open(RELEASES.at(-1)).store.get();
    expect(newest.map(({ title, note }) => [title, note])).to.have.deep.members([...notes]);
    expect(new Set(newest.map(({ id }) => id)).size, "different ids").to.equal(notes.size);
    expect(
      [...storage.texts.keys()].filter((key) => key !== "todos"),
      "copies",
    ).to.deep.equal([]);
    const everything = JSON.stringify([newest, ...storage.texts.values()]);
    expect([...deleted, "EXAMPLE"].filter((token) => everything.includes(token))).to.deep.equal([]);
  }
}

/** A stale tab reads a missing key of a plain item as empty. What was readable must still stay. */
function livePlainly(steps) {
  const storage = memoryStorage();
  const upgrades = [
    upgrade(arrayOf({ text: "" }), (old) =>
      old.map(({ text, ...rest }) => ({ ...rest, title: text })),
    ),
  ];
  const open = (key) =>
    stored("todos", [], {
      guard: arrayOf({ [key]: "", done: false }),
      upgrades: key === "title" ? upgrades : [],
      storage,
    });
  const written: string[] = [];
  for (const [index, isNew] of steps.entries()) {
    const key = isNew ? "title" : "text";
    reach("a stale write after a newer one", !isNew && steps[index - 1]);
    written.push(`<${index}>`);
    open(key).update((list) => [...list, { [key]: `<${index}>`, done: false }]);
    expect(
      open("title")
        .get()
        .map(({ title }) => title),
    ).to.deep.equal(written);
    expect([...storage.texts.keys()], "backups").to.deep.equal(["todos"]);
  }
}

export const entries = {
  "under entry, the newest release reads all that was written, and nothing that was deleted or made up":
    {
      runs: 150,
      reaches: { "a write beside unreadable entries": 0.1, "a change by a random id": 0.1 },
      property: fc.property(fc.array(step, { maxLength: 40, size: "max" }), live),
    },
  "under a plain example, no value that was readable gives way to a made-up one": {
    runs: 50,
    reaches: { "a stale write after a newer one": 0.4 },
    property: fc.property(fc.array(fc.boolean(), { maxLength: 10, size: "max" }), livePlainly),
  },
};
