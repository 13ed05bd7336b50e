import { readFileSync } from "node:fs";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { eventually, launch, servePage } from "../support/browser.js";
import { projectWith } from "../support/packed.js";

declare const app, document, localStorage;

describe("a todo app from the packed package, in Chromium", () => {
  const titles = Array.from({ length: 200 }, (_, id) => `todo ${id}`);
  let server, browser, context, script;

  async function open(release) {
    const stdin = {
      contents: readFileSync("spec/browser/todo-app.mjs", "utf8"),
      resolveDir: projectWith({}),
    };
    script = buildSync({
      stdin,
      bundle: true,
      write: false,
      banner: { js: `globalThis.RELEASE = ${release};` },
    }).outputFiles[0].text;
    const page = await context.newPage();
    await page.goto(server.url);
    return page;
  }
  const shown = () =>
    [...document.querySelectorAll("li")].map((row) => row.textContent + row.className);

  before(async () => {
    server = await servePage("<ul></ul>", () => script);
    browser = await launch();
  });
  beforeEach(async () => {
    context = await browser.newContext();
    await (
      await open(1)
    ).evaluate((titles) => app.todos.set(titles.map((text, id) => ({ id, text }))), titles);
  });
  afterEach(() => context.close());
  after(async () => {
    await browser?.close();
    server.close();
  });

  it("keeps every todo through three releases", async () => {
    await (await open(2)).click("text='todo 3'");
    const page = await open(3);
    await page.click("text='todo 5'");
    await page.reload();
    await eventually(
      page,
      shown,
      titles.map((title, id) => (id === 3 || id === 5 ? `${title}done` : title)),
    );
    expect(
      await page.evaluate(() => [app.todos.read().status, Object.keys(localStorage)]),
    ).to.deep.equal(["ok", ["todos"]]);
  });

  it("renders one of 200 rows for a toggle, from this tab or another, and reports no issue in a render", async () => {
    const [page, other] = [await open(2), await open(2)];
    await eventually(page, () => app.seen, { renders: 200, issuesInRender: 0, issues: 100 });
    await page.click("text='todo 3'");
    await eventually(page, () => app.seen.renders, 201);
    await other.waitForSelector(".done");
    await other.click("text='todo 9'");
    await eventually(
      page,
      () => [document.querySelectorAll(".done").length, app.seen.renders],
      [2, 202],
    );
  });

  it("repairs what idb-keyval brings back", async () => {
    expect(await (await open(1)).evaluate(() => app.fromIndexedDb())).to.deep.equal([
      "repaired",
      5,
      ["a"],
      "",
    ]);
  });
});
