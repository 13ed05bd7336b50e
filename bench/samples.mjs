import { fromExamples } from "looks-like";
import { factory, samples } from "looks-like/testing";
import { Bench } from "tinybench";
import { count, heading, ratio, table } from "./report.mjs";

const COUNT = 10_000;

/** Its dates are in order, its customer's id repeats, and its addresses never do. */
const order = (n) => ({
  id: 1000 + n,
  status: ["paid", "sent"][n % 2],
  createdAt: `2031-01-0${n}T09:30:00Z`,
  updatedAt: `2031-01-0${n + 2}T11:00:00Z`,
  customerId: 70 + n,
  customer: { id: 70 + n, name: `Customer ${n}`, email: `customer${n}@example.com` },
  lines: Array.from({ length: n }, (_, i) => ({ sku: `tea-${i}`, count: i + 1, price: 3.5 * n })),
});

export function run() {
  const isOrder = fromExamples([1, 2, 3].map(order));
  const made = samples(isOrder, COUNT);
  const [making, calling, trip] = new Bench({
    time: 2000,
    iterations: 5,
    warmupIterations: 2,
    throws: true,
  })
    .add("samples", () => samples(isOrder, COUNT))
    .add("factory", () => {
      const next = factory(isOrder);
      return Array.from({ length: COUNT }, () => next());
    })
    .add("trip", () => JSON.parse(JSON.stringify(made)))
    .runSync()
    .map(({ result }) => result.latency.p50);
  heading("Samples of a guard that was learnt from three orders");
  table([
    ["orders", "median", "against a JSON round trip", "`factory`, against `samples`"],
    [count(COUNT), `${making.toFixed(0)} ms`, ratio(making / trip), ratio(calling / making)],
  ]);
}
