import { expect } from "chai";
import fc from "fast-check";
import { checkedFetch } from "../../lib/fetch/index.js";
import { reach } from "../support/seeded.js";
import { discovered, entry } from "../support/traffic.js";
import { routingAmong } from "../../lib/command/traffic/match.js";

const segment = fc.constantFrom(
  "users",
  "users",
  "teams",
  "1",
  "22",
  "me",
  "oak",
  "elm",
  "a b",
  "é",
  "s3",
  "x;y=1",
  "%2F",
  ":x",
  "graphql",
);
const call = fc.record({
  host: fc.constantFrom("shop.example", "shop.example", "shop.example", "api:8080"),
  path: fc.array(segment, { maxLength: 3 }).map((segments) => `/${segments.join("/")}`),
  query: fc.constantFrom(
    "",
    "",
    "?action=list",
    "?action=get&n=1",
    "?query={a}",
    "?operationName=Me",
  ),
  sent: fc.constantFrom(
    undefined,
    undefined,
    undefined,
    { n: 1 },
    { query: "{ me }" },
    { jsonrpc: "2.0", method: "add" },
  ),
  reply: fc.constantFrom({ a: 1, b: 1 }, { a: 1, b: 1 }, { c: "", d: "" }),
});

export const routing = {
  "picks the route for a request that the command does for it in a HAR": {
    runs: 150,
    reaches: { "a parameter": 0.5, "an operation": 0.5, "a host": 0.4, "every call taken": 0.98 },
    property: fc.asyncProperty(
      fc.array(call, { minLength: 4, maxLength: 25, size: "max" }),
      async (calls) => {
        // For older configurations, the command lets a search for `{a}` match a route with the operation `a`.
        const addressOf = ({ host, path, query }) =>
          `https://${host}${path}${path.includes("graphql") ? query : query.replace("{a}", "{b}")}`;
        const methodOf = ({ sent }) => (sent ? "POST" : "GET");
        const { types, reader, names } = await discovered(
          calls.map((one, n) =>
            entry(`${methodOf(one)} ${addressOf(one)}`, { ...one.reply, n }, { sent: one.sent }),
          ),
        );
        const byCommand: string[] = [];
        for (const type of types.filter(({ of }) => !of))
          await reader.feed(type, routingAmong(types), ({ n }) => (byCommand[n] = type.request));
        const api = checkedFetch(
          Object.fromEntries(Object.keys(names).map((request) => [request, { 200: () => false }])),
          {
            fetch: async () => Response.json(1),
          },
        );
        const byFetch = calls.map((one) =>
          api(addressOf(one), { method: methodOf(one), body: JSON.stringify(one.sent) }).then(
            () => "none",
            ({ message }) => message.replace(/ 200: .*/, ""),
          ),
        );
        // The command also sees the replies, and says so when it leaves one out as another endpoint's.
        const leavesOut = reader.notes().some((note) => note.startsWith("left out"));
        const picked = await Promise.all(byFetch);
        const expected = picked.map((route, n) => byCommand[n] ?? (leavesOut && route));
        expect(picked).to.deep.equal(expected);
        reach("every call taken", !leavesOut);
        reach(
          "a parameter",
          byCommand.some((request) => request.includes(":id")),
        );
        reach(
          "an operation",
          byCommand.some((request) => / .* |\?/.test(request)),
        );
        reach(
          "a host",
          byCommand.some((request) => !/ \/(?!\/)/.test(request)),
        );
      },
    ),
  },
};
