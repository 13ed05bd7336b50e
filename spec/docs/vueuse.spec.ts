// The other recipes are whole in docs/storage/other-stores.md. This one needs a second tab.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { node } from "../support/command.js";
import { projectWith } from "../support/packed.js";

const SECOND_TAB = `
  const texts = new Map();
  globalThis.Storage = class { getItem = (key) => texts.get(key) ?? null; setItem = (key, text) => void texts.set(key, text); };
  globalThis.localStorage = new Storage();
  globalThis.StorageEvent = class extends Event { constructor(type, init) { Object.assign(super(type), init); } };
  const window = new EventTarget();
  RECIPE
  await new Promise((done) => setTimeout(done));
  window.dispatchEvent(new StorageEvent("storage", { key: "prefs", storageArea: localStorage, newValue: '{"ui":{"dark":5,"zoom":3}}' }));
  console.log(JSON.stringify(prefs.value));`;

describe("the VueUse recipe", () => {
  it("repairs what another tab writes", () => {
    const [, block] = /## VueUse[^]*?```ts\n([^]*?)```/.exec(
      readFileSync("docs/storage/other-stores.md", "utf8"),
    )!;
    const recipe = block
      .replace("text: string", "text")
      .replace("{ serializer }", "{ serializer, window }");
    const { stdout, stderr } = node(
      projectWith({ "app.mjs": SECOND_TAB.replace("RECIPE", recipe) }),
      ["app.mjs"],
    );
    expect(stdout.trim(), stderr).to.equal('{"ui":{"dark":false,"zoom":3}}');
  });
});
