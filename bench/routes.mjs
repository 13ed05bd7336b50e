import { checkedFetch } from "looks-like/fetch";
import { Bench } from "tinybench";
import { heading, ratio, table } from "./report.mjs";

/** A call whose reply has a route and no guard for its status, so that it costs little but the search. */
function callAmong(count) {
  const routes = Object.fromEntries(
    Array.from({ length: count }, (_, i) => [`GET /api/things${i}/:id/parts`, {}]),
  );
  const response = Response.json({});
  const api = checkedFetch(routes, { fetch: () => response });
  return () => api(`https://shop.example/api/things${count - 1}/7/parts`);
}

export async function run() {
  const tasks = await new Bench({ time: 1000, throws: true })
    .add("few", callAmong(10))
    .add("many", callAmong(1000))
    .run();
  const [few, many] = tasks.map(({ result }) => result.latency.p50 * 1000);
  heading("A call through checkedFetch, apart from the network and the guard");
  table([
    ["among 10 routes", "among 1,000", "growth"],
    [`${few.toFixed(1)} µs`, `${many.toFixed(1)} µs`, ratio(many / few)],
  ]);
}
