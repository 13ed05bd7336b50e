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
  const { stackTraceLimit } = Error;
  let server, served;

  before(async () => {
    server = await serve(({ url }) => (served++, [200, { id: url.endsWith("/2") ? "2" : 1 }]));
  });
  beforeEach(() => (served = 0));
  afterEach(() => {
    globalThis.fetch = real;
    Error.stackTraceLimit = stackTraceLimit;
  });
  after(() => server.close());

  const through = (wrappers, checked = () => checkedFetch(routes)) =>
    callThrough(wrappers, checked, server.url);

  /** The first call may go through the wrappers more than once. It reaches the server once. */
  async function expectToFindOut(wrappers, mostRuns = 2) {
    const [first, second] = await through(wrappers);
    expect(first).to.deep.include({ outcome: { id: 1 }, requests: 1 });
    expect(Math.max(...first.runs)).to.be.at.most(mostRuns);
    expect(second).to.deep.equal(onceThrough(wrappers)[1]);
  }

  for (const [title, wrapper] of Object.entries(WRAPPERS)) {
    it(`makes one call, once through a wrapper that ${title}`, async () =>
      expect(await through([wrapper])).to.deep.equal(onceThrough([wrapper])));

    for (const [outerTitle, outer] of Object.entries(WRAPPERS))
      it(`makes one call through a wrapper that ${title}, inside one that ${outerTitle}`, () =>
        expectToFindOut([wrapper, outer], title.includes("Request") ? 102 : 2));
  }

  for (const [title, wrapper] of Object.entries(DETACHED_WRAPPERS)) {
    it(`makes one call through a wrapper that ${title}`, () => expectToFindOut([wrapper]));

    it(`ends the circle without stack traces, as in Firefox, for a wrapper that ${title}`, async () => {
      Error.stackTraceLimit = 0;
      await expectToFindOut([wrapper], title.includes("Request") ? 102 : 3);
    });

    it(`when given its fetch, always goes once through a wrapper that ${title}`, async () =>
      expect(await through([wrapper], () => checkedFetch(routes, { fetch }))).to.deep.equal(
        onceThrough([wrapper]),
      ));
  }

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
      const checked = checkedFetch(routes);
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
