// How often `init` groups calls into the routes that they were made to.
import { discover, memoryFiles, Reader, routingAmong } from "../internals.mjs";
import { count, heading, table } from "../report.mjs";
import { recordApi } from "./apis.mjs";

const ROWS = {
  "no parameter": ({ values }) => values === undefined,
  "one value": ({ values }) => values === 1,
  "two values": ({ values }) => values === 2,
  "three or more values": ({ values }) => values > 2,
};

export async function run(apis = "300", first = "1") {
  const [all, wrong] = [[], []];
  for (let seed = Number(first); seed < Number(first) + Number(apis); seed++) {
    const { entries, routes } = recordApi(seed);
    const reader = new Reader(
      memoryFiles([{ name: "a.har", text: JSON.stringify({ log: { entries } }) }]),
    );
    const { types } = await discover(["a.har"], reader);
    const routing = routingAmong(types);
    const indexOf = new Map((await reader.traffic("a.har")).calls.map((call, i) => [call, i]));
    for (const type of types.filter(({ of }) => !of)) {
      const own = (await reader.callsFor(type, routing))
        .get("a.har")
        .map((call) => entries[indexOf.get(call)].route);
      if (new Set(own.map(({ kind }) => kind)).size > 1) wrong.push(`API ${seed}: ${type.request}`);
      const [route] = own;
      const isWhole = own.length === entries.filter((entry) => entry.route === route).length;
      route.isExact ||=
        isWhole && own.every((other) => other === route) && type.request === route.request;
    }
    all.push(...routes);
  }
  heading(`Routes of ${apis} made-up APIs`);
  table([
    ["called with", "routes", "found exactly"],
    ...Object.entries(ROWS).map(([title, test]) => {
      const own = all.filter(test);
      return [
        title,
        count(own.length),
        `${((100 * own.filter(({ isExact }) => isExact).length) / own.length).toFixed(1)}%`,
      ];
    }),
  ]);
  console.log(
    [`Types that merge unlike replies: ${wrong.length}`, ...wrong.slice(0, 10)].join("\n"),
  );
}
