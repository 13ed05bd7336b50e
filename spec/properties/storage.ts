// An app's life. Each thing that the user stores is a token that can be searched for in any text.
import { expect } from "chai";
import fc from "fast-check";
import { arrayOf, is, oneOf, optional, record, withDefault } from "../../lib/index.js";
import { stored, upgrade } from "../../lib/storage/index.js";
import { memoryStorage, quotaError } from "../support/memory-storage.js";
import { reach } from "../support/seeded.js";

const first = {
  todos: arrayOf({ id: 1, text: "" }),
  labels: record("", { color: "" }),
  nick: optional(""),
};
const second = {
  ...first,
  todos: arrayOf({ id: 1, text: "", done: false, note: optional("") }),
  zoom: 1,
};
const third = {
  todos: arrayOf({ id: 1, title: "", done: false, note: optional("") }),
  labels: record("", { colour: "" }),
  nickname: optional(""),
  zoom: 1,
};
const fourth = {
  ...third,
  todos: arrayOf({ id: 1, title: "", done: false, size: withDefault(oneOf(["s", "l"]), "s") }),
};
const upgrades = [
  upgrade({ todos: first.todos }, (old) => ({
    ...old,
    todos: old.todos.map(({ text, ...todo }) => ({ ...todo, title: text })),
  })),
  upgrade({ labels: first.labels }, (old) => ({
    ...old,
    labels: Object.fromEntries(
      Object.entries(old.labels).map(([name, { color }]) => [name, { colour: color }]),
    ),
  })),
  upgrade({ nick: "" }, ({ nick, ...rest }) => ({ ...rest, nickname: nick })),
];

const early = { label: "color", name: "nick", upgrades: [] };
const late = { label: "colour", name: "nickname", upgrades };
const RELEASES = [
  { ...early, guard: first, more: {}, todo: (text) => ({ text }) },
  {
    ...early,
    guard: second,
    more: { zoom: 1 },
    todo: (text, note) => ({ text, done: false, note: note() }),
  },
  {
    ...late,
    guard: third,
    more: { zoom: 1 },
    todo: (title, note) => ({ title, done: true, note: note() }),
  },
  {
    ...late,
    guard: fourth,
    more: { zoom: 1 },
    todo: (title) => ({ title, done: false, size: "l" }),
  },
];

const tokensIn = (value): string[] => JSON.stringify(value ?? "").match(/<\d+>/g) ?? [];

/** Each gives the new value, and the part of the old one that the user means to delete. */
const EDITS = {
  add: (old, release, token, n) => [
    { ...old, todos: [...old.todos, { id: n, ...release.todo(token(), token) }] },
  ],
  drop: (old, _release, _token, n) => [
    { ...old, todos: old.todos.filter((_, i) => i !== n % old.todos.length) },
    old.todos[n % old.todos.length],
  ],
  rebuild: (old, release) => [
    { todos: old.todos, labels: old.labels, [release.name]: old[release.name], ...release.more },
  ],
  label: (old, release, token, n) => [
    { ...old, labels: { ...old.labels, [`l${n % 3}`]: { [release.label]: token() } } },
    undefined,
    old.labels[`l${n % 3}`],
  ],
  unlabel: (old, _release, _token, n) => [
    {
      ...old,
      labels: Object.fromEntries(
        Object.entries(old.labels).filter(([name]) => name !== `l${n % 3}`),
      ),
    },
    old.labels[`l${n % 3}`],
  ],
  rename: (old, release, token) => [{ ...old, [release.name]: token() }, old[release.name]],
};

const DAMAGE = [
  (text, n) => text.slice(0, n % text.length),
  (text) => text.replace(/"id":\d+/, '"id":null'),
  (text) => text.replace('"todos":[', '"todos":[7,'),
  (text) => text.replace('"labels":', '"labels":0,"was":'),
];

const step = fc.record({
  action: fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom("add", ...Object.keys(EDITS)) },
    { weight: 2, arbitrary: fc.constant("release") },
    fc.constantFrom("damage", "damage", "damage", "set", "remove", "clearRejected"),
  ),
  tab: fc.nat(1),
  n: fc.nat(1000),
  failsAt: fc.option(fc.nat(6), { freq: 2 }),
});

function live(steps, quota) {
  const storage = memoryStorage();
  const limited = {
    ...storage,
    setItem(key, text) {
      const after = new Map(storage.texts).set(key, text);
      if (Buffer.byteLength([...after].flat().join("")) > quota) throw quotaError();
      storage.setItem(key, text);
    },
  };
  const open = (release) => {
    const { guard, more, upgrades } = release;
    return {
      release,
      store: stored(
        "app",
        { todos: [], labels: {}, ...more },
        { guard, upgrades, storage: limited },
      ),
    };
  };
  const tabs = [open(RELEASES[0]), open(RELEASES[0])];
  const everything = () => tokensIn([...storage.texts.values()]);
  let owed: string[] = [];
  let serial = 0;

  for (const [index, { action, tab, n, failsAt }] of steps.entries()) {
    const { store, release } = tabs[tab];
    const [text, saved, before] = [storage.texts.get("app"), store.rejected(), store.read()];
    let calls = 0;
    storage.fail = () => {
      if (failsAt !== null && failsAt % 2 === 0 && calls++ === failsAt) throw new Error("busy");
    };
    let [result, deleted, replaced, written]: unknown[] = [];
    if (action === "release") tabs[tab] = open(RELEASES[n % RELEASES.length]);
    else if (action === "damage") {
      if (text) storage.texts.set("app", DAMAGE[n % DAMAGE.length](text, n));
      owed = owed.filter((token) => everything().includes(token));
    } else if (action in EDITS) {
      result = store.update((old) => {
        [written, deleted, replaced] = EDITS[action](
          old,
          release,
          () => `<${++serial}>`,
          action === "add" ? index : n,
        );
        return written;
      });
    } else if (action === "set") result = store.set((written = before.value));
    else {
      result = store[action]();
      // The backups go first, so they may be gone even if `remove` then fails.
      deleted = [action === "remove" && (result as { ok: boolean }).ok && text, saved];
    }
    storage.fail = undefined;

    const succeeded = (result as { ok: boolean } | undefined)?.ok;
    const now = storage.texts.get("app");
    reach("a backup", saved.length);
    reach("a failed write", succeeded === false);
    if (succeeded === false) expect(now, "the text after a failed write").to.equal(text);
    const gone = succeeded || action === "remove" ? tokensIn([deleted, replaced]) : [];
    owed = owed.filter((token) => !gone.includes(token)).concat(succeeded ? tokensIn(written) : []);
    if (succeeded && written) {
      expect(tokensIn(store.get()), "read back").to.include.members(tokensIn(written));
      expect(
        tokensIn(now).filter((token) => tokensIn(deleted).includes(token)),
        "deleted, yet stored",
      ).to.deep.equal([]);
    }
    if (succeeded && before.status === "ok")
      expect(saved, "backups of a readable text").to.include.members(store.rejected());
    if (succeeded && action === "remove") expect([...storage.texts]).to.deep.equal([]);
    expect(everything(), "somewhere in the storage").to.include.members([...new Set(owed)]);
    for (const each of tabs) expect(is(each.store.get(), each.release.guard)).to.equal(true);
  }
}

export const storage = {
  "loses nothing that the user stored, and keeps nothing that was deleted": {
    runs: 200,
    reaches: { "a backup": 0.1, "a failed write": 0.1 },
    property: fc.property(
      fc.array(step, { maxLength: 40, size: "max" }),
      fc.constantFrom(400, 1500, 1e6),
      live,
    ),
  },
};
