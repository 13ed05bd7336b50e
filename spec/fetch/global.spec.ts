import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { http, HttpResponse } from "msw";
import { setupServer } from "msw/node";
import { checkedFetch } from "../../lib/fetch/index.js";
import { looksLike } from "../../lib/index.js";
import {
  callThrough,
  DETACHED_WRAPPERS,
  onceThrough,
  WRAPPERS,
} from "../support/fetch-wrappers.js";
import { serve } from "../support/server.js";

describe("checkedFetch and the global fetch", () => {
  const routes = { "GET /api/users/:id": { 200: looksLike({ id: 1 }) } };
  const real = globalThis.fetch;
  let server, served;

  before(async () => {
    server = await serve(({ url }) => (served++, [200, { id: url.endsWith("/2") ? "2" : 1 }]));
  });
  beforeEach(() => (served = 0));
  afterEach(() => {
    globalThis.fetch = real;
  });
  after(() => server.close());

  const through = (wrappers, checked = () => checkedFetch(routes)) =>
    callThrough(wrappers, checked, server.url);

  const refused = { outcome: "TypeError", requests: 0 };
  const allWrappers = Object.entries({ ...WRAPPERS, ...DETACHED_WRAPPERS });

  it("as the global, with no fetch of its own, rejects and shows the option", async () => {
    globalThis.fetch = checkedFetch(routes);
    const error = await fetch(`${server.url}/api/users/1`).catch((error) => error);
    expect([error.name, served]).to.deep.equal(["TypeError", 0]);
    expect(error.message).to.include("{ fetch }");
  });

  for (const [title, wrapper] of allWrappers) {
    it(`sends nothing when it is entered again through a wrapper that ${title}`, async () => {
      for (const [, outer] of allWrappers) {
        for (const call of await through([wrapper, outer])) expect(call).to.include(refused);
      }
    });

    it(`when given its fetch, goes once through a wrapper that ${title}`, async () =>
      expect(await through([wrapper], () => checkedFetch(routes, { fetch }))).to.deep.equal(
        onceThrough([wrapper]),
      ));
  }

  it("names a mock that gives no Response", async () => {
    globalThis.fetch = async () => ({ status: 200, json: async () => ({}) }) as never;
    expect(await checkedFetch(routes)(`${server.url}/api/users/1`).catch(String)).to.include(
      "Response.json",
    );
  });

  it("sends every call to a mock that leaves many open, one after another", async () => {
    const api = checkedFetch(routes);
    const answers: (() => void)[] = [];
    globalThis.fetch = () =>
      new Promise((resolve) => answers.push(() => resolve(Response.json({ id: 7 }))));
    const calls: unknown[] = [];
    for (let i = 0; i < 200; i++)
      await Promise.resolve(calls.push(api(`${server.url}/api/users/1`)));
    for (const answer of answers) answer();
    expect(await Promise.all(calls)).to.have.length(200);
  });

  it("sends every call to a mock that is installed later, also many at once and to one address", async () => {
    const api = checkedFetch(routes);
    const inits: unknown[] = [];
    globalThis.fetch = async (_, init) => (
      inits.push(init),
      await setTimeout(20),
      Response.json({ id: 7 })
    );
    const call = () => api(`${server.url}/api/users/1`);
    const atOnce = Array.from({ length: 200 }, call);
    expect(inits).to.deep.equal(Array(200).fill(undefined));
    await setTimeout(1);
    await Promise.all([...atOnce, call()]);
    expect([inits.length, served]).to.deep.equal([201, 0]);
  });

  for (const isGlobal of [true, false])
    it(`works under MSW, ${isGlobal ? "as the global" : "beside it"}`, async () => {
      const checked = checkedFetch(routes, isGlobal ? { fetch } : {});
      if (isGlobal) globalThis.fetch = checked;
      const msw = setupServer(
        http.get(`${server.url}/api/users/mock`, () => HttpResponse.json({ id: 7 })),
      );
      let seen = 0;
      msw.events.on("request:start", () => seen++);
      msw.listen({ onUnhandledRequest: "bypass" });
      try {
        const get = async (id) =>
          (await (isGlobal ? fetch : checked)(`${server.url}/api/users/${id}`)).json();
        expect([await get(1), await get("mock")]).to.deep.equal([{ id: 1 }, { id: 7 }]);
        expect({ seen, served }).to.deep.equal({ seen: 2, served: 1 });
      } finally {
        msw.close();
      }
    });
});
