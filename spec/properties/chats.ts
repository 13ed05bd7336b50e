// A chat app beside a newer release, held to a model that knows which item each hidden thing belongs to.
// Every text that a user or the newer release writes is a token, which can be searched for in the storage.
import { expect } from "chai";
import fc from "fast-check";
import { produce } from "immer";
import { arrayOf, record } from "../../lib/index.js";
import { entry, stored, upgrade } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";
import { reach } from "../support/seeded.js";

type Path = (string | number)[];

function guardFor(key: string | undefined) {
  const id = key ? { [key]: "" } : {};
  const options = key === "sku" ? { key } : {};
  const message = entry({ ...id, text: "", role: "" }, options);
  // It rebuilds the messages, and so passes over any key of theirs that it does not name.
  const renamed = upgrade({ name: "", msgs: arrayOf({ ...id, text: "", role: "" }) }, (old) => ({
    title: old.name,
    msgs: old.msgs.map((msg) => ({
      ...(key && { [key]: msg[key] }),
      text: msg.text,
      role: msg.role,
    })),
  }));
  const chat = { ...id, title: "", msgs: arrayOf(message) };
  return record("", arrayOf(entry(chat, { ...options, upgrades: [renamed] })));
}

const at = (root, path: Path) => path.reduce((part, step) => part[step], root);
const shallowCopy = (part) => (Array.isArray(part) ? [...part] : { ...part });

/** Each runs `edit`, which changes in place the parts at `paths`, as an app of that style would. */
const STYLES = {
  "in place": (value, edit) => (edit(value), value),
  structuredClone: (value, edit) => STYLES["in place"](structuredClone(value), edit),
  immer: (value, edit) => produce(value, (draft) => void edit(draft)),
  spread(value, edit, paths: Path[]) {
    const root = { ...value };
    for (const path of paths)
      path.reduce((owner, step) => (owner[step] = shallowCopy(owner[step])), root);
    return STYLES["in place"](root, edit);
  },
};

/** The model is the value that the app should see. Its objects keep their identity through every edit. */
function placesIn(model) {
  const folders: Path[] = Object.keys(model).map((name) => [name]);
  const itemsOf = (lists: Path[]) =>
    lists.flatMap((list) => at(model, list).map((_, i) => [...list, i]));
  const chats = itemsOf(folders);
  const threads = chats.map((chat) => [...chat, "msgs"]);
  return {
    folders,
    chats,
    threads,
    lists: [...folders, ...threads],
    items: [...chats, ...itemsOf(threads)],
  };
}

/** Each gives the edit, and the paths of the parts that it changes. */
function editsFor(model, key, token, n, m) {
  const { folders, threads, lists, items } = placesIn(model);
  const [item, list] = [items[n % items.length], lists[m % lists.length]];
  const newItem = (into: Path) => {
    const body = into.length === 1 ? { title: token(), msgs: [] } : { text: token(), role: "user" };
    const text = JSON.stringify({ ...(key && { [key]: token() }), ...body });
    return () => JSON.parse(text);
  };
  const change = (path: Path, name, value) => [(root) => (at(root, path)[name] = value), [path]];
  const ofLists = {
    add(make = newItem(list)) {
      return [(root) => at(root, list).splice(n % 3, 0, make()), [list]];
    },
    reverse: () => [(root) => at(root, list).reverse(), [list]],
    "rename a folder"(from = folders[m % folders.length][0], to = token()) {
      return [(root) => ((root[to] = root[from]), delete root[from]), []];
    },
  };
  if (!item) return ofLists;
  const [home, index] = [item.slice(0, -1), item.at(-1)];
  const alike = home.length === 1 ? folders : threads;
  const target = alike[m % alike.length];
  const rename = () => change(item, home.length === 1 ? "title" : "text", token());
  return {
    ...ofLists,
    rename,
    "re-key": () => (key ? change(item, key, token()) : rename()),
    move: () => [
      (root) => at(root, target).unshift(...at(root, home).splice(index, 1)),
      [home, target],
    ],
    delete: () => [(root) => at(root, home).splice(index, 1), [home]],
    replace(make = newItem(home)) {
      return [(root) => at(root, home).splice(index, 1, make()), [home]];
    },
  };
}

const isReadable = (item) => !("img" in item);

/** The part of the stored JSON that a path of the model stands for. */
function storedAt(json, path: Path) {
  return path.reduce(
    (part, step) => (Array.isArray(part) ? part.filter(isReadable) : part)[step],
    json,
  );
}

/** What a newer, or an older, release leaves in the text. Gives the hidden thing's owner in the model. */
function plant(kind, json, model, token, n) {
  const { chats, lists, items } = placesIn(model);
  if (kind === "unreadable entry") {
    const list = lists[n % lists.length];
    storedAt(json, list).splice(n % 3, 0, { img: token });
    return at(model, list);
  }
  const places = kind === "unknown key" ? items : chats;
  const path = places[n % places.length];
  const part = path && storedAt(json, path);
  if (kind === "unknown key" && part && !part.extra && !storedAt(json, path.slice(0, 2)).name) {
    part.extra = token;
    return at(model, path);
  }
  const isUntouched = (msg) => isReadable(msg) && !msg.extra;
  if (kind === "old form" && part?.title && part.msgs.length > 0 && part.msgs.every(isUntouched)) {
    [part.name, part.title, part.msgs[0].extra] = [part.title, undefined, token];
    return at(model, [...path, "msgs", 0]);
  }
}

/** For each hidden token in the text, the model's object or list that it stands in. */
function ownersIn(json, model) {
  const { lists, items } = placesIn(model);
  const owners: [string, unknown][] = [
    ...items.map((path) => [storedAt(json, path).extra, at(model, path)]),
    ...lists.flatMap((path) => storedAt(json, path).map(({ img }) => [img, at(model, path)])),
  ] as never;
  return owners.filter(([token]) => token);
}

const tokensIn = (value): string[] => JSON.stringify(value).match(/<\d+>/g) ?? [];
const withoutExtras = (value) =>
  JSON.parse(JSON.stringify(value, (key, part) => (key === "extra" ? undefined : part)));

/** Each list's items and unreadable entries, in their stored order. */
function ordersIn(json, model) {
  return new Map(
    placesIn(model).lists.map((path) => {
      const readable = [...at(model, path)];
      return [at(model, path), storedAt(json, path).map(({ img }) => img ?? readable.shift())];
    }),
  );
}

function live(key, steps) {
  const model = { inbox: [], work: [] };
  const storage = memoryStorage({ k: JSON.stringify(model) });
  const store = stored("k", {}, { guard: guardFor(key), storage });
  const json = () => JSON.parse(storage.texts.get("k")!);
  /** The hidden things that are in the text, by their tokens. */
  const hidden = new Map<string, { kind: string; owner: unknown }>();
  let serial = 0;
  const token = () => `<${++serial}>`;

  for (const { action, style, n, m } of steps) {
    if (PLANTS.includes(action)) {
      const isOld = JSON.stringify(json()).includes('"name"');
      const [text, mark] = [json(), token()];
      const owner = !isOld && plant(action, text, model, mark, n);
      if (owner) hidden.set(mark, { kind: action, owner });
      storage.texts.set("k", JSON.stringify(text));
      continue;
    }
    const [edit, paths] = editsFor(model, key, token, n, m)[action]?.() ?? [];
    if (!edit) continue;
    const [savedBefore, shownBefore, ordersBefore] = [
      store.rejected(),
      tokensIn(model),
      ordersIn(json(), model),
    ];
    expect(store.update((value) => STYLES[style](value, edit, paths)).ok).to.equal(true);
    edit(model);
    expect(withoutExtras(store.get()), "the value").to.deep.equal(model);

    const { lists, items } = placesIn(model);
    const living = new Set([...lists, ...items].map((path) => at(model, path)));
    const owners = ownersIn(json(), model);
    for (const [mark, owner] of owners)
      expect(owner, `the owner of ${mark}`).to.equal(hidden.get(mark)?.owner);
    const inText = new Set(owners.map(([mark]) => mark));
    expect(inText.size, "each stands once").to.equal(owners.length);

    const hasSaved = store.rejected().length > savedBefore.length;
    const isSure =
      style === "in place" || (key && ["add", "reverse", "rename", "delete"].includes(action));
    // A new item with no id may be a deleted one, edited.
    if (isSure && (key || action !== "replace"))
      expect(hasSaved, "a needless backup").to.equal(false);
    const deleted = shownBefore.filter((mark) => !tokensIn(model).includes(mark));
    expect(
      tokensIn(json()).filter((mark) => deleted.includes(mark)),
      "deleted, yet stored",
    ).to.deep.equal([]);

    // A copy with another id, or an edited copy with no id, has no match.
    const isCopied = style === "structuredClone" && action === "re-key" && key;
    for (const [mark, { kind, owner }] of hidden) {
      const isSaved = tokensIn(store.rejected()).includes(mark);
      if (living.has(owner) && !isCopied)
        expect(inText.has(mark) || isSaved, `${mark} is lost`).to.equal(true);
      reach(`${kind}: ${inText.has(mark) ? "back" : isSaved ? "saved" : "gone"}`);
      if (!inText.has(mark)) hidden.delete(mark);
    }

    if (isSure && ["add", "rename", "delete"].includes(action)) {
      for (const [list, order] of ordersIn(json(), model)) {
        const before = ordersBefore.get(list) ?? [];
        const remaining = (one, other) => one.filter((part) => other.includes(part));
        expect(remaining(order, before), "the order").to.have.ordered.members(
          remaining(before, order),
        );
      }
    }
  }
}

const PLANTS = ["unreadable entry", "unknown key", "old form"];
const EDITS = [
  "add",
  "add",
  "add",
  "rename",
  "re-key",
  "move",
  "reverse",
  "delete",
  "replace",
  "rename a folder",
];

const step = fc.record({
  action: fc.constantFrom(...EDITS, ...PLANTS, ...PLANTS),
  style: fc.constantFrom(...Object.keys(STYLES)),
  n: fc.nat(1000),
  m: fc.nat(1000),
});

export const chats = {
  "each hidden thing stays with its own item, goes with it, or is saved": {
    runs: 200,
    reaches: {
      "unreadable entry: back": 0.5,
      "unreadable entry: saved": 0.02,
      "unreadable entry: gone": 0.05,
      "unknown key: back": 0.5,
      "unknown key: gone": 0.1,
      "old form: back": 0.1,
    },
    property: fc.property(
      fc.constantFrom("id", "uuid", "sku", undefined),
      fc.array(step, { minLength: 20, maxLength: 60, size: "max" }),
      live,
    ),
  },
};
