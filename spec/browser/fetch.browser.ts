import { expect } from "chai";
import { buildSync } from "esbuild";
import { launch, serve } from "../support/browser.js";
import { answerUse, outcomesOf } from "../support/fetch-uses.js";
import {
  callThrough,
  DETACHED_WRAPPERS,
  onceThrough,
  WRAPPERS,
} from "../support/fetch-wrappers.js";
import { projectWith } from "../support/packed.js";

declare const app;

describe("checkedFetch, in Chromium", () => {
  let server, browser, page;

  before(async () => {
    const contents = `
      export { GuardError, looksLike } from "looks-like";
      export { checkedFetch } from "looks-like/fetch";`;
    const [script] = buildSync({
      stdin: { contents, resolveDir: projectWith({}) },
      bundle: true,
      globalName: "app",
      write: false,
    }).outputFiles;
    const open = new Set();
    server = await serve((request, response) => {
      if (answerUse(request, response, open)) return;
      const { url } = request;
      const send = (type, text) => response.setHeader("content-type", type).end(text);
      if (url === "/app.js") send("text/javascript", script.text);
      else if (url === "/api/events")
        response.setHeader("content-type", "text/event-stream").write("data: 1\n\n");
      else if (url === "/api/users/slow")
        response.setHeader("content-type", "application/json").write("{");
      else if (url!.startsWith("/api/"))
        send("application/json", url!.endsWith("/2") ? '{"id":"2"}' : '{"id":1}');
      else send("text/html", '<link rel="icon" href="data:,"><script src="/app.js"></script>');
    });
    browser = await launch();
    page = await browser.newPage();
    await page.goto(`${server.url}/api-docs/`);
  });

  after(async () => {
    await browser?.close();
    server.close();
  });

  it("checks a relative address, a URL and a Request, and leaves the reply unread", async () => {
    const outcomes = await page.evaluate(() => {
      const api = app.checkedFetch(
        { "GET /users/:id": { 200: app.looksLike({ id: 1 }) } },
        { baseUrl: "/api" },
      );
      const wrong = new Request("/api/users/2");
      return Promise.all(
        ["/api/users/1", "../api/users/2", new URL(wrong.url), wrong].map((input) =>
          api(input).then(
            (reply) => reply.json(),
            (error) => error instanceof app.GuardError && error.message,
          ),
        ),
      );
    });
    const refusal = 'GET /users/:id 200: id: expected number, got "2"';
    expect(outcomes).to.deep.equal([{ id: 1 }, refusal, refusal, refusal]);
  });

  for (const holds of [true, false])
    it(`gives a caller the same as plain fetch for each use, ${holds ? "alone" : "with onMismatch"}`, async () => {
      const checked = `app.checkedFetch({ "GET /things/:what": { 200: app.looksLike({ id: 1 }) } }, { onMismatch: ${holds ? "undefined" : "() => {}"} })`;
      const run = (api) =>
        page.evaluate(`(${outcomesOf})(${api}, fetch, location.origin, ${holds})`);
      const [ours, plain] = [await run(checked), await run("fetch")];
      expect(ours).to.deep.equal(plain);
      expect(plain).to.deep.include({ json: { id: 1 }, "cancel a watch": [undefined, 0] });
    });

  it("reports a mismatch, passes a stream that never ends, and can be aborted", async () => {
    const outcomes = await page.evaluate(async () => {
      const isUser = app.looksLike({ id: 1 });
      const routes = { "GET /api/users/:id": { 200: isUser }, "GET /api/events": { 200: isUser } };
      const heard = await new Promise((onMismatch) =>
        app.checkedFetch(routes, { onMismatch })("/api/users/2"),
      );
      const api = app.checkedFetch(routes);
      const { value } = await (await api("/api/events")).body.getReader().read();
      const aborted = await api("/api/users/slow", { signal: AbortSignal.timeout(100) }).catch(
        (error) => error.name,
      );
      return [Object(heard).value, new TextDecoder().decode(value), /Abort|Timeout/.test(aborted)];
    });
    expect(outcomes).to.deep.equal([{ id: "2" }, "data: 1\n\n", true]);
  });

  const through = (wrapper, options) => {
    const checked = `() => app.checkedFetch({ "GET /api/users/:id": { 200: app.looksLike({ id: 1 }) } }, ${options})`;
    return page.evaluate(`(${callThrough})([${wrapper}], ${checked}, location.origin)`);
  };

  for (const [title, wrapper] of Object.entries({ ...WRAPPERS, ...DETACHED_WRAPPERS })) {
    it(`as the global, goes once through a wrapper that ${title}`, async () =>
      expect(await through(wrapper, "{ fetch }")).to.deep.equal(onceThrough([wrapper])));

    it(`with no fetch of its own, rejects behind a wrapper that ${title}`, async () => {
      for (const call of await through(wrapper, "{}"))
        expect(call).to.include({ outcome: "TypeError", requests: 0 });
    });
  }
});
