import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { eventually, launch, servePage } from "../support/browser.js";

declare const app, localStorage, sessionStorage;

describe("stored, in Chromium, under script-src 'self'", () => {
  let server, browser, context, page;

  const openTab = async () => {
    const tab = await context.newPage();
    await tab.goto(server.url);
    return tab;
  };
  const setTheme = (tab, theme) =>
    tab.evaluate((theme) => app.prefs.update((old) => ({ ...old, theme })), theme);

  before(async () => {
    const [script] = buildSync({
      entryPoints: ["spec/browser/page.mjs"],
      bundle: true,
      write: false,
    }).outputFiles;
    server = await servePage("<main><p>dark</p></main>", () => script.text);
    browser = await launch();
  });

  beforeEach(async () => {
    context = await browser.newContext();
    page = await openTab();
  });

  afterEach(() => context.close());

  after(async () => {
    await browser?.close();
    server.close();
  });

  it("survives a reload, Dates too", async () => {
    await page.evaluate(() => app.prefs.set({ theme: "light", at: new Date(9), notes: "" }));
    await page.reload();
    expect(await page.evaluate(() => app.prefs.read())).to.deep.equal({
      status: "ok",
      value: { theme: "light", at: new Date(9), notes: "" },
      issues: [],
    });
  });

  it("keeps two tabs in step, with checked values only", async () => {
    const other = await openTab();
    await setTheme(other, "light");
    await eventually(page, () => app.heard, ["light"]);
    await other.evaluate(() => localStorage.setItem("prefs", '{"theme":7}'));
    await eventually(page, () => app.heard, ["light", "dark"]);
  });

  it("takes clear() in another tab for a removal", async () => {
    await setTheme(page, "light");
    await (await openTab()).evaluate(() => localStorage.clear());
    await eventually(page, () => [app.heard, app.prefs.read().status], [
      ["light", "dark"],
      "missing",
    ]);
  });

  it("hears another store of the same key in this tab, once", async () => {
    await page.evaluate(() => app.open().update((old) => ({ ...old, theme: "blue" })));
    expect(await page.evaluate(() => app.heard)).to.deep.equal(["blue"]);
  });

  it("keeps sessionStorage apart", async () => {
    await page.evaluate(() =>
      app.open({ storage: sessionStorage }).update((old) => ({ ...old, theme: "blue" })),
    );
    expect(await page.evaluate(() => [app.heard, localStorage.length])).to.deep.equal([[], 0]);
    await page.reload();
    expect(
      await page.evaluate(() => app.open({ storage: () => sessionStorage }).get().theme),
    ).to.equal("blue");
  });

  it("loses nothing when the quota is really full", async () => {
    const unread = "not JSON ".repeat(100);
    const outcome = await page.evaluate((unread) => {
      localStorage.setItem("prefs", unread);
      for (let size = 2 ** 22, n = 0; size >= 1;) {
        try {
          localStorage.setItem(`filler${n++}`, "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
      const whileFull = [app.prefs.set(app.prefs.get()).reason, localStorage.getItem("prefs")];
      localStorage.removeItem("filler0");
      return [...whileFull, app.prefs.set(app.prefs.get()).ok, app.prefs.rejected()];
    }, unread);
    expect(outcome).to.deep.equal(["full", unread, true, [unread]]);
  });

  it("hydrates in React, and renders each change", async () => {
    await setTheme(page, "light");
    await page.reload();
    const text = () => globalThis["document"].querySelector("p").textContent;
    await eventually(page, text, "light");
    await setTheme(await openTab(), "blue");
    await eventually(page, text, "blue");
    expect(await page.evaluate(() => app.hydrationErrors)).to.deep.equal([]);
  });

  it("files no violation, while compile files one and still works", async () => {
    await setTheme(page, "light");
    await page.evaluate(() =>
      app.library.check(
        { a: [2] },
        { a: app.library.equalTo([1]), b: app.library.fromExamples([1]) },
      ),
    );
    await setTimeout(300);
    expect(await page.evaluate(() => app.violations)).to.deep.equal([]);
    // The debugger's own calls may evaluate code, so the page's timer makes this one.
    await page.evaluate(
      () =>
        void globalThis.setTimeout(() => (app.answers = [{ a: 2 }, {}].map(app.compile({ a: 1 })))),
    );
    await eventually(page, () => [app.answers, app.violations], [[true, false], ["eval"]]);
  });
});
