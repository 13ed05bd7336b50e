// An app beside a newer release. Every text is a token that can be searched for, and a plain list says which
// tokens the user has deleted or replaced.
import { expect } from "chai";
import fc from "fast-check";
import { arrayOf, maybeNull, oneOf, record, withDefault } from "../../lib/index.js";
import { entry, stored } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";
import { reach } from "../support/seeded.js";

const todo = { id: 1, text: "x", color: withDefault(oneOf(["red"]), "red") };
const guard = {
  nick: "",
  todos: arrayOf(todo),
  entries: arrayOf(entry(todo)),
  recent: arrayOf({ text: "x" }),
  labels: record("", { text: "x" }),
  session: maybeNull({ token: "" }),
};
const initial = { nick: "", todos: [], entries: [], recent: [], labels: {}, session: null };
const LISTS = ["todos", "entries", "recent"];

const tokensIn = (value): string[] => JSON.stringify(value ?? "").match(/<\d+>/g) ?? [];
const isReadable = (item) => !item.img;

/** What a newer release does to the stored JSON. */
const PLANTS = {
  "an unreadable item": (json, token, list, n) => json[list].splice(n % 3, 0, { img: token() }),
  "a key in an item": (json, token, list) =>
    json[list].filter(isReadable).forEach((item) => (item.more ??= token())),
  "a new colour": (json, token) =>
    json.todos.filter(isReadable).forEach((item) => item.color === "red" && (item.color = token())),
  "a key in the session": (json, token) => json.session && (json.session.refresh ??= token()),
};

/** Each changes the app's value in place, and gives the part of the stored JSON that is to go. */
const EDITS = {
  add(value, json, token, list) {
    const text = token();
    value[list].unshift(
      list === "recent" ? { text } : { id: Number(text.slice(1, -1)), text, color: "red" },
    );
    value[list].splice(3);
    return json[list].filter(isReadable).slice(2);
  },
  delete(value, json, _token, list, n) {
    value[list].splice(n % 3, 1);
    return json[list].filter(isReadable)[n % 3];
  },
  edit(value, json, token, list) {
    if (value[list].length > 0) value[list][0] = { ...value[list][0], text: token() };
    return json[list].find(isReadable)?.text;
  },
  label: (value, json, token, _list, n) => (
    (value.labels[n % 2] = { text: token() }),
    json.labels[n % 2]
  ),
  rename: (value, json, token) => ((value.nick = token()), json.nick),
  "log in": (value, json, token) => ((value.session = { token: token() }), json.session),
  "log out": (value, json) => ((value.session = null), json.session),
};

const step = fc.record({
  action: fc.constantFrom("add", "add", ...Object.keys(EDITS), ...Object.keys(PLANTS)),
  how: fc.constantFrom("update", "update a copy", "set a copy"),
  list: fc.constantFrom(...LISTS),
  n: fc.nat(5),
});

function live(steps) {
  const storage = memoryStorage({ k: JSON.stringify(initial) });
  const open = () => stored("k", initial, { guard, storage, onIssue() {} });
  let serial = 0;
  const token = () => `<${++serial}>`;

  for (const { action, how, list, n } of steps) {
    const json = JSON.parse(storage.texts.get("k")!);
    if (action in PLANTS) {
      PLANTS[action](json, token, list, n);
      storage.texts.set("k", JSON.stringify(json));
      continue;
    }
    const store = open();
    let gone: string[] = [];
    const edited = (value) => (
      (gone = tokensIn(EDITS[action](value, json, token, list, n))),
      value
    );
    const result =
      how === "set a copy"
        ? store.set(edited(structuredClone(store.get())))
        : store.update((value) => edited(how === "update" ? value : structuredClone(value)));
    expect(result.ok).to.equal(true);
    reach("a deletion that takes hidden data along", gone.length > 1);
    expect([...storage.texts.keys()], "backups").to.deep.equal(["k"]);
    const left = tokensIn(JSON.parse(storage.texts.get("k")!));
    expect(
      left.filter((one) => gone.includes(one)),
      "deleted, yet stored",
    ).to.deep.equal([]);
    expect(left, "all the rest").to.include.members(
      tokensIn(json).filter((one) => !gone.includes(one)),
    );
  }
  open().remove();
  expect([...storage.texts]).to.deep.equal([]);
}

export const deleting = {
  "no value that the app deleted or replaced is left anywhere in the storage, and every other one is":
    {
      runs: 300,
      reaches: { "a deletion that takes hidden data along": 0.3 },
      property: fc.property(fc.array(step, { minLength: 10, maxLength: 50, size: "max" }), live),
    },
};
