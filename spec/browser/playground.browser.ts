import { execFileSync, execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import axe from "axe-core";
import { expect } from "chai";
import { PRESETS } from "../../playground/src/presets.js";
import { eventually, launch, serve } from "../support/browser.js";
import { BIN, folderWith, node } from "../support/command.js";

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
    expect(recipe).to.equal("npx looks-like generate example.json5 --name Root");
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
    page.once("dialog", (dialog) => dialog.accept());
    await press("Clear the draft");
    await shows("notes", "placedAt");
    await page.reload();
    expect([
      await page.locator("main img:not(.cm-widgetBuffer)").count(),
      await page.evaluate(() => localStorage.length),
    ]).to.deep.equal([0, 0]);
  });

  const saved = () => page.evaluate(() => JSON.stringify({ ...localStorage }));
  const paste = async (key) => {
    await type("input", `{ "${key}": 1 }`);
    await shows("output", `${key}: number`);
  };
  const addFile = async (text) => {
    await press("New");
    await type("input", text);
  };

  describe("the draft", () => {
    beforeEach(() => paste("mine"));
    const lookAtTags = async () => {
      await press("Tags");
      await press("zod");
      await shows("recipe", "Webhook --format zod");
    };

    it("comes back after a demo with another format, a hint and a sample", async () => {
      await lookAtTags();
      await press(/^use tag: overrule/);
      await press("Sample");
      await press("Records");
      await press("Bring my draft back");
      await shows("output", "mine: number");
    });

    it("is what a reload shows after a demo, which is never saved", async () => {
      await lookAtTags();
      await page.reload();
      await shows("output", "mine: number");
      expect(await saved()).not.to.contain("refunded");
    });

    it("outlives a reload even when other examples have taken its place", async () => {
      await lookAtTags();
      await press("TypeScript");
      await paste("second");
      await page.reload();
      await shows("output", "second: number");
      await press("Bring my draft back");
      await shows("output", "mine: number");
      await press("Bring my draft back");
      await shows("output", "second: number");
    });

    it("outlives a reload after two demos have been edited", async () => {
      for (const [title, name] of [
        ["Tags", "Webhook"],
        ["Recursion", "Post"],
      ]) {
        await press(title);
        await shows("recipe", name);
        await page.click("#input .cm-content");
        await page.keyboard.press("Control+End");
        await page.keyboard.type(" ");
      }
      await page.reload();
      await press("Bring my draft back");
      await shows("recipe", "Webhook");
      await press("Bring my draft back");
      await shows("output", "mine: number");
    });

    it("stays the newer one when a tab with an older one is closed", async () => {
      const first = page;
      page = await context.newPage();
      await page.goto(first.url());
      await paste("older");
      const second = page;
      page = first;
      await paste("newer");
      await second.goto("about:blank");
      await page.reload();
      await shows("output", "newer: number");
    });

    const comesBackAfterReload = async (id, text) => {
      await page.reload();
      await press("Bring my draft back");
      await shows(id, text);
    };
    const openTab = async () => {
      const url = page.url();
      page = await context.newPage();
      await page.goto(url);
      await shows("output", "mine");
      return page;
    };

    it("comes back after it was deleted, and other examples were pasted a while later", async () => {
      await page.keyboard.press("Control+A");
      await page.keyboard.press("Backspace");
      await shows("input-status", "Type, paste or drop");
      await paste("other");
      await comesBackAfterReload("output", "mine: number");
    });

    it("comes back after Remove in a second tab", async () => {
      await addFile('{ "removed": 1 }');
      await shows("output", "removed?: number");
      await openTab();
      await press("example-2.json");
      await press("Remove");
      await shows("output", "mine: number");
      await comesBackAfterReload("output", "removed?: number");
    });

    it("keeps a record with the keys request and entries", async () => {
      await addFile('{ "request": { "id": 1 }, "entries": [1] }');
      await shows("output", "entries?");
      await page.reload();
      await shows("output", "entries?");
    });

    it("comes back with the value that Sample has replaced", async () => {
      await type("trial", '{ "mine": "typed" }');
      await shows("verdict", "typed");
      await press("Sample");
      await shows("verdict", "Valid.");
      await comesBackAfterReload("trial", "typed");
    });

    it("has one place in the list for each tab that edits it", async () => {
      const tabs = [page, await openTab()];
      for (let turn = 0; turn < 6; turn++) {
        page = tabs[turn % 2];
        await page.click("#input .cm-content");
        await page.keyboard.press("Control+End");
        await page.keyboard.insertText(`\n{ "turn${turn}": 1 }`);
        await shows("output", `turn${turn}`);
      }
      expect((await saved()).match(/mine/g)).to.have.length(2);
    });

    it("gives the draft before at a second Enter", async () => {
      await paste("second");
      await paste("third");
      await page.focus("#undo");
      await page.keyboard.press("Enter");
      await shows("output", "second: number");
      await page.keyboard.press("Enter");
      await shows("output", "mine: number");
    });

    it("is deleted by Clear, with the earlier ones, only after a yes", async () => {
      await paste("second");
      page.once("dialog", (dialog) => dialog.dismiss());
      await press("Clear the draft");
      expect(await saved())
        .to.contain("mine")
        .and.contain("second");
      page.once("dialog", (dialog) => dialog.accept());
      await press("Clear the draft");
      await shows("output", "interface Order");
      expect([await saved(), await page.isVisible("#undo")]).to.deep.equal(["{}", false]);
    });

    it("leaves its hints behind when other examples, or a HAR, take its place", async () => {
      const entries = [
        {
          request: { method: "GET", url: "https://shop.example/me" },
          response: { status: 200, content: { text: '{"id":1}' } },
        },
      ];
      const addHint = async (path) => {
        await page.fill("#hint-path", path);
        await page.press("#hint-path", "Enter");
        await shows("output", `${path}: 1`);
      };
      await addHint("mine");
      await paste("other");
      await addHint("other");
      await drop("shop.har", JSON.stringify({ log: { entries } }));
      await shows("input-status", "1 endpoint");
    });
  });

  it("says that the braces are missing from lines that end in commas", async () => {
    await type("input", '"lat": 53.8,\n"ok": true');
    await shows("input-status", "the braces are missing");
  });

  it("reads server-sent events", async () => {
    await type("input", 'event: a\ndata: {"n":1}\n\ndata: [DONE]\n');
    await shows("output", "n: number");
  });

  it("drops a demo's value from the examples when the demo is pasted over", async () => {
    await press("Add to the examples");
    await press("orders.json");
    await paste("mine");
    expect(await page.textContent("#files")).not.to.contain("added");
  });

  it("shows all five lines of a drift", async () => {
    await type("input", '{ "a": 1, "b": 1, "c": 1, "d": 1, "e": 1 }');
    await shows("output", "e: number");
    await type("trial", '{ "a": "", "b": "", "c": "", "d": "", "e": "" }');
    await shows("verdict", "e: expected");
    await press("Add to the examples");
    await shows("verdict", "What it changed");
    const [last, panel] = [
      await page.locator("#verdict li").nth(5).boundingBox(),
      await page.locator("section:has(#verdict)").boundingBox(),
    ];
    expect(last.y + last.height).to.be.at.most(panel.y + panel.height);
  });

  describe("a HAR", () => {
    const entry = {
      request: {
        method: "GET",
        url: "https://shop.example/me",
        cookies: [{ name: "id", value: "SECRET" }],
      },
      response: { status: 200, content: { mimeType: "application/json", text: '{"id":1}' } },
    };
    const har = JSON.stringify({ log: { browser: { name: "Firefox" }, entries: [entry] } });

    it("is read whatever its log starts with, and can become OpenAPI", async () => {
      expect(await page.textContent("#formats")).not.to.contain("OpenAPI");
      await type("input", har);
      await shows("input-status", "1 endpoint");
      await press("OpenAPI");
      await shows("recipe", "openapi.json");
      expect(JSON.parse(await downloaded()).paths).to.have.keys("/me");
    });

    it("is not kept as a value to try, though the examples are", async () => {
      await paste("mine");
      await type("trial", har);
      await shows("verdict", "mine");
      expect(await saved())
        .to.contain("mine")
        .and.not.contain("SECRET");
    });

    for (const steps of [0, 1, 3, 30])
      it(`is not kept with a stray character at ${steps}, nor once that is deleted`, async () => {
        await type("input", har);
        await shows("input-status", "1 endpoint");
        await page.keyboard.press("Control+Home");
        for (let i = 0; i < steps; i++) await page.keyboard.press("ArrowRight");
        await page.keyboard.type("x");
        await page.evaluate(() => window.dispatchEvent(new Event("pagehide")));
        expect(await saved()).to.equal("{}");
        await page.keyboard.press("Backspace");
        await page.reload();
        expect(await saved()).to.equal("{}");
      });

    it("makes way for records that are pasted over it, which are kept", async () => {
      await drop("shop.har", har);
      await shows("input-status", "1 endpoint");
      await paste("mine");
      expect(await saved()).to.contain("mine");
    });

    it("does not cost the draft that it is pasted over", async () => {
      await paste("mine");
      await type("input", har);
      await shows("input-status", "1 endpoint");
      await page.reload();
      await shows("output", "mine: number");
    });

    it("is not any object with a log", async () => {
      await type("input", '{"log":{"version":2},"id":1}');
      await shows("output", "version: number");
      expect(await saved()).to.contain("version");
    });
  });

  for (const [text, line] of [
    ["  name: Ada\n  age: 36", "age: number"],
    ["first name: Ada", '"first name": string'],
    ['"name": Ada\n"age": 36', "age: number"],
    ["/users:\n  get: 1", "get: number"],
    ['"/users/{id}": 1\nage: 36', "age: number"],
  ])
    it(`reads YAML: ${JSON.stringify(text)}`, async () => {
      await type("input", text);
      await shows("recipe", "example.yaml");
      await shows("output", line);
    });

  for (const [text, error] of [
    ['{"a": yes}', "invalid JSON"],
    ['{"a": 1', "expected a closing }"],
    ["const a = { b: c() }", "only literals are read"],
    ["hello", "invalid JSON"],
    ["a: 1\nb: [2\nc: 3", "invalid YAML"],
  ])
    it(`gives the error of the parser that got furthest: ${JSON.stringify(text)}`, async () => {
      await type("input", text);
      await shows("input-status", error);
    });

  for (const fourth of ['{\n  "id": 4\n}', "{ id: 4 }", "id: 4"])
    it(`takes a list of three and a file of one as four examples: ${JSON.stringify(fourth)}`, async () => {
      await type("input", '[{"id":1},{"id":2},{"id":3}]');
      await addFile(fourth);
      await shows("input-status", "4 examples");
      await shows("output", "export interface Root");
    });

  it("adds a value once on a double click, also one that is a declaration", async () => {
    await type("trial", "const order = { id: 'x' };");
    await shows("verdict", "id: expected number");
    await page.dblclick("#adopt", { delay: 60 });
    await shows("verdict", "id: number, now string or number");
    await shows("input-status", "3 examples");
    expect(await page.locator("#files button").count()).to.equal(2);
  });

  it("tells of no change at a place where an added value changes nothing", async () => {
    await press("Tags");
    await shows("verdict", "data.sum");
    await press("Add to the examples");
    await shows("verdict", "Added.");
    expect(await page.textContent("#verdict")).not.to.contain("anything but undefined");
  });

  it("keeps a name that was typed before the demo was pasted over, and trims it", async () => {
    await page.fill("#name", "Invoice ");
    await paste("mine");
    await shows("output", "export interface Invoice {");
  });

  it("keeps a file that was added to a demo when the demo is pasted over", async () => {
    await addFile('{ "added": 1 }');
    await press("orders.json");
    await type("input", '{ "pasted": 1 }');
    await shows("output", "pasted?: number");
    await shows("output", "added?: number");
  });

  it("does not tidy what is not JSON", async () => {
    await type("input", "{ 'a,b': f() }");
    await shows("input-status", "only literals");
    await page.dispatchEvent("#tidy", "click");
    await type("trial", "1");
    await shows("verdict", "no guard");
    expect(await page.textContent("#input .cm-content")).to.equal("{ 'a,b': f() }");
  });

  it("says so if its worker cannot be loaded", async () => {
    await context.route("**/worker.js", (route) =>
      route.fulfill({ body: "}", contentType: "text/javascript" }),
    );
    await page.reload();
    await shows("input-status", "The worker has stopped");
    await page.waitForTimeout(500);
    expect(await page.textContent("#input-status")).to.contain("The worker has stopped");
    trouble = [];
  });

  it("says to run npm ci in a fresh clone", () => {
    const { status, stderr } = node(folderWith(), [resolve("scripts/install.mjs"), "playground"]);
    expect([status, stderr.includes("Run `npm ci`")]).to.deep.equal([1, true]);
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
