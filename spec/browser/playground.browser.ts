import { execFileSync, execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { expect } from "chai";
import { PRESETS } from "../../playground/src/presets.js";
import { eventually, launch, serve } from "../support/browser.js";
import { BIN, folderWith } from "../support/command.js";

declare const document, localStorage, window, DataTransfer, DragEvent;

const TYPES = { html: "text/html", css: "text/css", js: "text/javascript", png: "image/png" };

describe("the playground, in Chromium", () => {
  let server, browser, context, page, trouble: string[];

  const shows = (id, text) =>
    page.locator(`#${id}`).getByText(text).first().waitFor({ timeout: 20_000 });
  const press = (name) =>
    page.getByRole("button", { name, exact: typeof name === "string" }).click();
  const type = async (id, text) => {
    await page.click(`#${id} .cm-content`);
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText(text);
  };
  const drop = (name, text) =>
    page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document
          .querySelector("#input")
          .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, text],
    );
  const downloaded = async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
    return readFileSync(await download.path(), "utf8");
  };

  before(async () => {
    execFileSync(process.execPath, ["playground/build.mjs"]);
    // From a folder, as on a shared host.
    server = await serve(({ url }, response) => {
      const file = url!.replace("/some/folder/", "") || "index.html";
      response
        .setHeader("content-type", TYPES[file.split(".")[1]])
        .end(readFileSync(`playground/dist/${file}`));
    });
    browser = await launch();
  });

  beforeEach(async () => {
    trouble = [];
    context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
    context.on(
      "request",
      (request) => request.url().includes(server.url) || trouble.push(request.url()),
    );
    page = await context.newPage();
    // A breach of the Content Security Policy is an error in the console.
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(String(error)));
    await page.goto(`${server.url}/some/folder/`);
    await shows("output", "export interface Order");
  });

  afterEach(async () => {
    await context.close();
    expect(trouble).to.deep.equal([]);
  });

  after(async () => {
    await browser?.close();
    server.close();
  });

  it("gives the text that its command gives, in each format and with a hint", async () => {
    const cwd = folderWith({ "orders.json": PRESETS.Orders.files[0].text });
    await press(/^use string: overrule the guess at placedAt/);
    for (const [title, flag] of [
      ["zod", "zod"],
      ["Guards", "guards"],
      ["JSON Schema", "json-schema"],
      ["Example", "example"],
      ["TypeScript", "Order --hint"],
    ]) {
      await press(title);
      await shows("recipe", flag);
      const command = (await page.textContent("#recipe")).replace(
        "npx looks-like",
        `node ${BIN} --quiet`,
      );
      expect(await downloaded(), title).to.equal(execSync(command, { cwd, encoding: "utf8" }));
    }
    await press("Copy");
    expect(await page.evaluate(() => window.navigator.clipboard.readText())).to.contain(
      'typeof value["placedAt"] === "string"',
    );
  });

  it("reads a dropped HAR as its configuration would, and does not keep it", async () => {
    const har = readFileSync("docs/fixtures/shop.har", "utf8");
    await drop("shop.har", har);
    await shows("input-status", "7 endpoints. The draft is not kept");
    await press(/^use string: overrule the guess at User.email/);
    await shows("recipe", '"hints"');
    const cwd = folderWith({
      "shop.har": har,
      "looks-like.config.json": await page.textContent("#recipe"),
    });
    execFileSync(process.execPath, [BIN, "generate", "--quiet"], { cwd });
    expect(await downloaded()).to.equal(readFileSync(join(cwd, "src/api.ts"), "utf8"));
    expect(await page.evaluate(() => localStorage.length)).to.equal(0);
  });

  it("offers tags, records and recursion", async () => {
    for (const [title, guess] of [
      ["Tags", "open tag"],
      ["Records", "a record"],
      ["Recursion", "to any depth"],
    ]) {
      await press(title);
      await shows("notes", guess);
    }
  });

  it("marks each issue at its place, and shows what a new example changes", async () => {
    await shows("verdict", "lines[0].count: expected number");
    expect(await page.locator("#trial .cm-lintRange-error").allTextContents()).to.deep.equal([
      '"yesterday"',
      '"3"',
    ]);
    await press("Add to the examples");
    await shows("verdict", "lines[].count: number, now string or number (breaking)");
    await press("Sample");
    await shows("verdict", "Valid.");
    await press("Counterexample");
    await shows("verdict", "expected");
  });

  it("marks bad JSON in place, and keeps the last good output", async () => {
    await type("input", '{\n"a": 1\n"b": 2 }');
    await shows("input-status", "example.json:3:1: invalid JSON: expected a comma");
    expect(await page.locator("#input .cm-lintRange-error").count()).to.equal(1);
    await shows("output", "export interface Order");
  });

  it("dims stale output, and lets nobody take it", async () => {
    const state = async () => [
      await page.isEnabled("#copy"),
      await page.isEnabled("#download"),
      await page.evaluate(() => window.getComputedStyle(document.querySelector("#output")).opacity),
    ];
    await type("input", "{ id: alert(1) }");
    await shows("input-status", "only literals are read, and no code is run");
    expect(await state()).to.deep.equal([false, false, "0.35"]);
    await type("input", "{ id: 1 }");
    await shows("output", "export interface Root");
    expect(await state()).to.deep.equal([true, true, "1"]);
  });

  it("reads a JavaScript literal that is pasted over the demo, and starts clean", async () => {
    await press(/^use string: overrule the guess at placedAt/);
    const text = "const ada = { id: 1, name: 'Ada', home: { city: 'Oslo' }, };";
    await type("input", text);
    await shows("recipe", "example.json5");
    await shows("verdict", "Type a value");
    const recipe = await page.textContent("#recipe");
    expect(recipe).to.equal("npx looks-like generate example.json5 --eager --name Root");
    const command = recipe.replace("npx looks-like", `node ${BIN} --quiet`);
    const cwd = folderWith({ "example.json5": text });
    expect(await downloaded()).to.equal(execSync(command, { cwd, encoding: "utf8" }));
    await type("trial", "{ id: 'x', name: 'Bo', home: { city: 'Rome' } }");
    await shows("verdict", 'id: expected number, got "x"');
  });

  it("gives a draft back after a preset or a blank page", async () => {
    await type("input", '{ "mine": 1 }');
    await shows("output", "mine: number");
    await press("Tags");
    await shows("output", "Webhook");
    await press("Blank");
    await shows("input-status", "Type, paste or drop");
    expect((await page.textContent("#output .cm-content")).trim()).to.equal("");
    await press("Bring my draft back");
    await shows("output", "mine: number");
    await page.reload();
    await shows("output", "mine: number");
  });

  it("makes an enum, refuses unknown keys, and tidies JSON with no digit lost", async () => {
    await type("input", '[{"id":12345678901234567891,"role":"admin"},{"id":2,"role":"guest"}]');
    await shows("output", "role: string");
    await page.fill("#hint-path", "role");
    await press("Add a hint");
    await shows("output", '"admin" | "guest"');
    await page.check("#strict");
    await shows("recipe", "--strict");
    await type("trial", '{ "id": 3, "role": "admin", "extra": 1 }');
    await shows("verdict", "extra");
    await press("Tidy");
    await shows("input", '"id": 12345678901234567891,');
    await shows("recipe", "role=enum");
  });

  it("leads to the manual", async () => {
    await page.getByRole("link", { name: "Docs" }).click();
    await page.getByRole("link", { name: "Limits", exact: true }).last().click();
    expect(await page.textContent("h1")).to.equal("Limits");
  });

  it("follows each edit, and its undoing", async () => {
    await type("input", '{ "a": 1 }');
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type(', "b": true');
    await shows("output", "b: boolean");
    await page.keyboard.press("Control+Z");
    await page.keyboard.type(', "c": "x"');
    await shows("output", "c: string");
    expect(await downloaded())
      .to.contain("a: number")
      .and.not.contain("b: boolean");
  });

  it("keeps pasted text as text, keeps the draft, and clears it", async () => {
    await type("input", '{ "<img src=x onerror=alert(1)>": null }');
    await shows("notes", "<img src=x");
    await page.reload();
    await shows("notes", "<img src=x");
    await press("Clear the draft");
    await shows("notes", "placedAt");
    await page.reload();
    expect([
      await page.locator("main img:not(.cm-widgetBuffer)").count(),
      await page.evaluate(() => localStorage.length),
    ]).to.deep.equal([0, 0]);
  });

  it("learns from 5 MB in a worker", async () => {
    const rows = Array.from({ length: 60_000 }, (_, id) => ({
      id,
      site: `https://example.com/${id}`,
      tags: ["a"],
    }));
    await drop("big.json", JSON.stringify(rows, undefined, 2));
    await shows("input-status", "60,000 examples. The draft is not kept");
    expect(page.workers()).to.have.length(1);
  });

  it("works by keyboard", async () => {
    const reached = new Set();
    for (let i = 0; i < 50; i++) {
      await page.keyboard.press("Tab");
      const name = await page.evaluate(
        () => document.activeElement.id || document.activeElement.textContent,
      );
      if (name === "zod" && !reached.has(name)) await page.keyboard.press("Enter");
      reached.add(name);
    }
    expect([...reached]).to.include.members([
      "clear",
      "input",
      "output",
      "name",
      "use string",
      "trial",
      "adopt",
    ]);
    await shows("output", "zod");
  });

  for (const colorScheme of ["light", "dark"]) {
    for (const width of [1280, 360]) {
      it(`passes axe-core, and fits, in ${colorScheme} at ${width} pixels`, async () => {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 800 });
        await press(/overrule the guess at receipt/);
        await shows("recipe", "--hint");
        await page.evaluate(axe.source);
        const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.deep.equal([]);
        await eventually(page, () => document.documentElement.scrollWidth, width);
      });
    }
  }
});
