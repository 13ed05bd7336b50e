import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { checkedFetch } from "../../lib/fetch/index.js";
import { looksLike } from "../../lib/index.js";

const SHOP = "https://shop.example";
const isUser = looksLike({ id: 1 });
const never = () => false;

/** What becomes of one call: the route that refuses its reply, why it is unchecked, or that it passes. */
async function verdict(routes, address, reply = {}, { init = {}, ...options } = {}) {
  const { body = '{"id":"1"}', type = "application/json", status = 200, from } = reply as never;
  const response = new Response(body, { status, headers: { "content-type": type } });
  if (from)
    Object.defineProperties(response, { url: { value: SHOP + from }, redirected: { value: true } });
  const heard: string[] = [];
  const onUnchecked = ({ reason }) => heard.push(reason);
  const api = checkedFetch(routes, {
    fetch: async () => response,
    baseUrl: SHOP,
    onUnchecked,
    ...options,
  });
  return api(address, init).then(
    () => heard.join() || "passes",
    (error) => (error.issues ? error.message.replace(/ \d+:[^]*/, "") : error.name),
  );
}

describe("how checkedFetch reads a call", () => {
  const users = { "GET /users/:id": { 200: isUser } };

  for (const [title, reply, expected] of [
    ["plain text", { type: "text/plain" }, "GET /users/:id"],
    ["Amazon's label", { type: "application/x-amz-json-1.1" }, "GET /users/:id"],
    ["a guard against scripts", { body: `)]}',\n{"id":1}` }, "passes"],
    ["a sign-in page", { type: "text/html", body: "<p>" }, "not_json"],
    ["a number in a page", { type: "text/html", body: "7" }, "not_json"],
    ["a stream of JSON", { type: "application/stream+json" }, "not_json"],
    ["a picture", { type: "image/png" }, "not_json"],
    ["another status", { status: 500 }, "no_guard"],
    ["no content", { status: 204, body: null }, "passes"],
    ["a redirect to a page", { from: "/login", type: "text/html" }, "no_route"],
  ] as const)
    it(`with ${title}: ${expected}`, async () =>
      expect(await verdict(users, "/users/7", reply)).to.equal(expected));

  it("does not wait for a stream of text that only starts like JSON", async () => {
    for (const lines of [
      ['{"a":1}\n', '{"a":2}\n'],
      ["2031-01-05 up\n"],
      ["[info] up\n"],
      ['"a","b"\n'],
    ]) {
      const body = new ReadableStream({
        start: (stream) => lines.forEach((line) => stream.enqueue(new TextEncoder().encode(line))),
      });
      expect(await verdict(users, "/users/7", { body, type: "text/plain" })).to.equal("not_json");
    }
  });

  it("goes by the final address, which a POST may have reached as a GET", async () => {
    const post = { init: { method: "POST" } };
    expect(await verdict(users, "/me", { from: "/users/7" })).to.equal("GET /users/:id");
    expect(await verdict(users, "/users", { from: "/users/7" }, post)).to.equal("GET /users/:id");
    const both = { ...users, "POST /users/:id": { 200: never } };
    expect(await verdict(both, "/users", { from: "/users/7", body: '{"id":1}' }, post)).to.equal(
      "passes",
    );
  });

  it("takes a route below the base before one that only fits by its parameters", async () => {
    const routes = {
      "GET /users": { 200: never },
      "GET /:team/:id": { 200: never },
      "GET /api/teams": { 200: never },
      "GET /:id": { 200: never },
    };
    const under = (address) => verdict(routes, address, {}, { baseUrl: `${SHOP}/api` });
    expect(await Promise.all(["/api/users", "users", "teams", "/oak/1"].map(under))).to.deep.equal([
      "GET /users",
      "GET /users",
      "GET /api/teams",
      "GET /:team/:id",
    ]);
  });

  it("knows a parameter that is a part of a segment, and a port that goes without saying", async () => {
    const requests = [
      "/books/{id}.json",
      "/books/:id",
      "/jobs/{id}:stop",
      "/Products({id})",
      "/compare/{a}...{b}",
      "shop.example:443/me",
    ];
    const routes = Object.fromEntries(requests.map((path) => [`GET ${path}`, { 200: never }]));
    const addresses = [
      "/books/7.json",
      "/books/.json",
      "/jobs/7:stop",
      "/Products(7)",
      "/compare/a...b",
      "/me",
    ];
    expect(await Promise.all(addresses.map((one) => verdict(routes, one)))).to.deep.equal(
      Object.keys(routes),
    );
    for (const address of ["/jobs/7:run", "/People(7)", "/compare/a..."])
      expect(await verdict(routes, address)).to.equal("no_route");
  });

  it("checks each operation of a batch", async () => {
    const routes = { "POST /graphql Me": { 200: isUser } };
    const batch = (names, replies) =>
      verdict(
        routes,
        "/graphql",
        { body: JSON.stringify(replies) },
        {
          init: {
            method: "POST",
            body: JSON.stringify(names.map((operationName) => ({ operationName }))),
          },
        },
      );
    expect(await batch(["Cart", "Me"], [{}, { id: 1 }])).to.equal("no_route");
    expect(await batch(["Me"], [])).to.equal("not_json");
    expect(await batch(["Me"], [null])).to.equal("POST /graphql Me");
    expect(await batch(["Cart", "Me"], [{ id: 1 }, {}])).to.equal("POST /graphql Me");
  });

  it("refuses a predicate that gives a promise, and with onMismatch says so there", async () => {
    const routes = { "GET /users/:id": { 200: async () => false } };
    expect(await verdict(routes, "/users/7")).to.equal("TypeError");
    const heard = await new Promise(
      (onMismatch) => void verdict(routes, "/users/7", {}, { onMismatch }),
    );
    expect(Object(heard).issues[0].message).to.contain("gave a promise");
  });

  it("tells onUnchecked once of each, without the query, and forgets after a thousand", async () => {
    const heard: unknown[] = [];
    const fetch = async () => Response.json(1);
    const api = checkedFetch(users, {
      fetch,
      onUnchecked: (one) => (heard.push(one), Promise.reject(new Error())),
    });
    for (const query of ["a", "b"])
      await api(`https://ada:secret@shop.example/usrs/7?key=${query}#top`);
    expect(heard).to.deep.equal([
      { method: "GET", url: `${SHOP}/usrs/7`, status: 200, reason: "no_route" },
    ]);
    for (let i = 0; i < 1001; i++) await api(`${SHOP}/other/${i}`);
    await api(`${SHOP}/usrs/7`);
    await setTimeout(0);
    expect(heard).to.have.length(1003);
  });

  it("may replace the global fetch, be wrapped again, and follow a mock that comes later", async () => {
    const real = globalThis.fetch;
    const outcome = (api) =>
      api(`${SHOP}/users/7`).then(
        () => "passes",
        ({ name }) => name,
      );
    try {
      globalThis.fetch = async () => Response.json({ id: "1" });
      const api = checkedFetch(users);
      globalThis.fetch = checkedFetch(users, { fetch });
      expect(await outcome(fetch)).to.equal("GuardError");
      const checked = fetch;
      globalThis.fetch = (...args) => checked(...args);
      expect(await outcome(fetch)).to.equal("GuardError");
      globalThis.fetch = async () => Response.json({ id: 1 });
      expect(await outcome(api)).to.equal("passes");
    } finally {
      globalThis.fetch = real;
    }
  });
});
