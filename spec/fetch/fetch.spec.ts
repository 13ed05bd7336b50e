import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import ky from "ky";
import createClient from "openapi-fetch";
import { z } from "zod";
import { checkedFetch } from "../../lib/fetch/index.js";
import { arrayOf, GuardError, looksLike } from "../../lib/index.js";
import { routing } from "../properties/routing.js";
import { holds } from "../support/seeded.js";
import { serve } from "../support/server.js";

const routes = {
  "GET /users/:id": { 200: looksLike({ id: 1 }), 404: z.object({ error: z.string() }) },
  "HEAD /users/:id": { 200: looksLike({ id: 1 }) },
  "GET /users/me": { 200: (value) => value.plan === "pro" },
  "GET /users": { 200: arrayOf({ id: 1 }) },
  "DELETE /users/:id": { 204: looksLike({ id: 1 }) },
  "POST /graphql Me": { 200: looksLike({ data: { me: 1 } }) },
  "POST /rpc add": { 200: looksLike({ result: 1 }) },
  "GET /shop?action=list": { 200: arrayOf(1) },
  "GET /events": { 200: looksLike(1) },
};

describe("checkedFetch", () => {
  let server;
  /** The server answers with what the query asks for. */
  const at = (path, reply, status = 200) =>
    `${server.url}${path}${path.includes("?") ? "&" : "?"}status=${status}&reply=${encodeURIComponent(typeof reply === "string" ? reply : JSON.stringify(reply))}`;
  const outcome = (promise) =>
    promise.then(
      () => "passes",
      (error) => (error instanceof GuardError ? error.message : error.name),
    );
  const post = (body) => ({
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  const api = checkedFetch(routes);
  before(async () => {
    server = await serve(({ url }, _, response) => {
      const query = new URL(url, "http://localhost").searchParams;
      if (query.has("reply")) return [Number(query.get("status")), query.get("reply")];
      response.writeHead(200, { "content-type": query.get("type") }).write("[");
    });
  });
  after(() => server.close());

  it("leaves a reply that passes unread", async () => {
    const response = await api(at("/users/1", { id: 1 }));
    expect([response.bodyUsed, await response.json()]).to.deep.equal([false, { id: 1 }]);
  });

  it("rejects a mismatch, and names the route", async () => {
    const wrong = 'GET /users/:id 200: id: expected number, got "1"';
    const calls = [
      [api(at("/users/1", { id: "1" })), wrong],
      [api(new URL(at("/users/1", { id: "1" }))), wrong],
      [api(new Request(at("/users/1", { id: "1" }))), wrong],
      [
        api(at("/users/1", {}, 404)),
        "GET /users/:id 404: error: Invalid input: expected string, received undefined",
      ],
      [api(at("/users/me", { id: 1 })), "GET /users/me 200: its guard refuses it"],
      [api(at("/users/1", "<p>")), "GET /users/:id 200: it is not JSON"],
      [
        api(new Request(at("/graphql", { data: 1 }), post({ query: "query Me { me }" }))),
        "POST /graphql Me 200: data: expected object, got 1",
      ],
      [
        api(at("/rpc", { result: "" }), post({ jsonrpc: "2.0", method: "add" })),
        'POST /rpc add 200: result: expected number, got ""',
      ],
      [api(at("/shop?action=list", 1)), "GET /shop?action=list 200: expected array, got 1"],
      [ky(at("/users/1", { id: "1" }), { fetch: api, retry: 0 }).json(), wrong],
      [
        ky.post(at("/graphql", { data: 1 }), { fetch: api, json: { operationName: "Me" } }),
        "POST /graphql Me 200: data: expected object, got 1",
      ],
      [
        createClient({ baseUrl: server.url, fetch: api }).GET("/users/{id}", {
          params: { path: { id: 1 }, query: { status: 200, reply: '{"id":"1"}' } },
        }),
        wrong,
      ],
    ];
    expect(await Promise.all(calls.map(([call]) => outcome(call)))).to.deep.equal(
      calls.map(([, message]) => message),
    );
  });

  it("passes all else untouched, streams too", async () => {
    const calls = [
      api(at("/users/me", { plan: "pro" })),
      api(at("/users/1", {}, 500)),
      api(at("/other", "<p>")),
      api(at("/users/1", {}), { method: "HEAD" }),
      api(at("/users/1", "", 204), { method: "DELETE" }),
      api(at("/graphql", {}), post({ operationName: "Other" })),
      api(
        at("/graphql", { errors: [{ message: "PersistedQueryNotFound" }] }),
        post({ operationName: "Me" }),
      ),
      api(`${server.url}/events?type=text/event-stream`),
      api(`${server.url}/events?type=application/x-ndjson`),
    ];
    expect(new Set(await Promise.all(calls.map(outcome)))).to.deep.equal(new Set(["passes"]));
  });

  it("follows a base, and leaves other hosts alone", async () => {
    const based = checkedFetch(routes, { baseUrl: `${server.url}/api/v1/` });
    const elsewhere = checkedFetch(routes, { baseUrl: "https://shop.example" });
    const path = at("/users/1", 7).replace(`${server.url}/`, "");
    expect(
      await Promise.all(
        [based(path), based(`/api/v1/${path}`), elsewhere(at("/users/1", 7))].map(outcome),
      ),
    ).to.deep.equal([
      "GET /users/:id 200: expected object, got 7",
      "GET /users/:id 200: expected object, got 7",
      "passes",
    ]);
  });

  it("gives up with an abort", async () =>
    expect(
      await outcome(
        api(`${server.url}/events?type=application/json`, { signal: AbortSignal.timeout(50) }),
      ),
    ).to.equal("TimeoutError"));

  it("tells onMismatch of each fault once, and neither throws nor waits", async () => {
    const heard: unknown[] = [];
    const reporting = checkedFetch(routes, {
      onMismatch(mismatch) {
        heard.push(mismatch);
        throw new Error("the reporter is down");
      },
    });
    const stop = new AbortController();
    await reporting(`${server.url}/events?type=application/json`, { signal: stop.signal });
    stop.abort();
    for (const reply of [[{ id: "a" }], [{ id: 1 }, { id: "b" }], [{ id: 1 }], [7]])
      expect(await (await reporting(at("/users", reply))).json()).to.deep.equal(reply);
    for (let i = 0; i < 200 && heard.length < 2; i++) await setTimeout(10);
    expect(
      heard.map(({ route, status, issues, value }) => [route, status, issues[0].path, value]),
    ).to.deep.equal([
      ["GET /users", 200, [0, "id"], [{ id: "a" }]],
      ["GET /users", 200, [0], [7]],
    ]);
  });

  holds(routing);
});
