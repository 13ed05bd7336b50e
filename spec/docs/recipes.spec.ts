// Each recipe of docs/storage/other-stores.md is read from its page, and then used as an app would use it.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import ts from "typescript";
import { node } from "../support/command.js";
import { projectWith } from "../support/packed.js";

const BROWSER = `
  const texts = new Map();
  globalThis.Storage = class {
    getItem = (key) => texts.get(key) ?? null;
    setItem = (key, text) => void texts.set(key, text);
    removeItem = (key) => void texts.delete(key);
  };
  globalThis.localStorage = new Storage();
  globalThis.StorageEvent = class extends Event { constructor(type, init) { Object.assign(super(type), init); } };
  globalThis.window = new EventTarget();
  const tick = () => new Promise((done) => setTimeout(done, 5));
  const thrice = async (edit) => { for (let i = 0; i < 3; i++) { edit(); await tick(); } };
  const json = (key) => JSON.parse(localStorage.getItem(key));
  function otherTabWrites(key, value) {
    localStorage.setItem(key, JSON.stringify(value));
    window.dispatchEvent(new StorageEvent("storage", { key, storageArea: localStorage, newValue: texts.get(key) }));
  }`;

/** Runs the recipe that holds some words, and then `use`, which returns what to compare. */
function afterRecipe(words, use) {
  const page = readFileSync("docs/storage/other-stores.md", "utf8");
  const block = [...page.matchAll(/```ts\n([^]*?)```/g)].find(([, code]) =>
    code.includes(words),
  )![1];
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  const recipe = ts.transpile(block, options).replace("{ serializer }", "{ serializer, window }");
  const app = `${BROWSER}\n${recipe}\nawait tick();\nconsole.log(JSON.stringify(await (async () => { ${use} })()));`;
  const { status, stdout, stderr } = node(projectWith({ "app.mjs": app }), ["app.mjs"]);
  expect(status, stderr).to.equal(0);
  return JSON.parse(stdout);
}

describe("three edits, each on a tick of its own, are all stored by the recipe", () => {
  for (const [title, words, use, expected] of [
    [
      "for zustand over repair",
      "createJSONStorage",
      `await thrice(() => cart.setState(({ count }) => ({ count: count + 1 })));
      return json("cart").state;`,
      { count: 3, note: "gift" },
    ],
    [
      "for zustand over stored",
      "saved.get().state",
      `let [row] = cart.getState().lines;
      await thrice(() => {
        const next = { ...row, price: row.price + 1 };
        cart.setState(({ lines }) => ({ lines: lines.map((line) => (line.id === row.id ? next : line)) }));
        row = next;
      });
      return json("cart").state.lines;`,
      [{ id: 1 }, { id: 2, price: 6 }],
    ],
    [
      "for VueUse",
      "useStorage",
      `const row = prefs.value.ui;
      await thrice(() => row.zoom++);
      return json("prefs").ui.zoom;`,
      4,
    ],
    [
      "for a Vue ref",
      "isWriting",
      `const [row] = notes.value;
      await thrice(() => (row.text += "!"));
      return json("notes");`,
      [{ id: 1, text: "Tea!!!" }],
    ],
    [
      "for Svelte",
      "svelte/store",
      `let $notes;
      notes.subscribe((value) => ($notes = value));
      otherTabWrites("notes", [{ id: 7 }, { id: 1, text: "Tea" }]);
      const [row] = $notes;
      await thrice(() => ((row.text += "!"), notes.set($notes)));
      return json("notes");`,
      [{ id: 7 }, { id: 1, text: "Tea!!!" }],
    ],
    [
      "for jotai",
      "atomWithStorage",
      `store.sub(prefsAtom, () => {});
      await thrice(() => store.set(prefsAtom, (old) => ({ ...old, zoom: old.zoom + 1 })));
      return json("prefs").zoom;`,
      5,
    ],
    [
      "for redux-persist",
      "persistReducer",
      `await thrice(() => store.dispatch({ type: "add" }));
      while (json("persist:cart").count !== String(store.getState().count)) await tick();
      return json("persist:cart").count;`,
      "3",
    ],
  ] as const)
    it(title, () => expect(afterRecipe(words, use)).to.deep.equal(expected));
});

describe("the VueUse recipe", () => {
  it("repairs what another tab writes", () => {
    const use = 'otherTabWrites("prefs", { ui: { dark: 5, zoom: 3 } }); return prefs.value;';
    expect(afterRecipe("useStorage", use)).to.deep.equal({ ui: { dark: false, zoom: 3 } });
  });
});

describe("the recipe for a Vue ref", () => {
  it("hears another tab, and keeps the entry that it cannot read", () => {
    const use = `otherTabWrites("notes", [{ id: 7 }, { id: 2, text: "Cup" }]);
      await tick();
      notes.value[0].text = "Pot";
      await tick();
      return json("notes");`;
    expect(afterRecipe("isWriting", use)).to.deep.equal([{ id: 7 }, { id: 2, text: "Pot" }]);
  });
});
