import { arrayOf } from "looks-like";
import { stored } from "looks-like/storage";
import { Bench } from "tinybench";
import { count, heading, ratio, table } from "./report.mjs";

function row(length) {
  const texts = new Map();
  const storage = {
    getItem: (key) => texts.get(key),
    setItem: (key, text) => texts.set(key, text),
    removeItem() {},
  };
  const list = Array.from({ length }, (_, id) => ({
    id,
    title: `Something to do, number ${id}`,
    done: false,
    tags: ["home"],
  }));
  const todos = stored("todos", [], {
    storage,
    guard: arrayOf({ id: 1, title: "", done: false, tags: arrayOf("") }),
  });
  todos.set(list);
  const toggle = () => todos.update((old) => old.with(7, { ...old[7], done: !old[7].done }));
  const [trip, update, both, get] = new Bench({ time: 1500, iterations: 10, throws: true })
    .add("trip", () => JSON.parse(JSON.stringify(list)))
    .add("update", toggle)
    .add("both", () => toggle() && todos.get())
    .add("get", todos.get)
    .runSync()
    .map(({ result }) => result.latency.p50);
  return [
    count(length),
    `${trip.toFixed(1)} ms`,
    ...[update, both, get].map((time) => ratio(time / trip)),
  ];
}

export function run() {
  heading("A stored list, against a JSON round trip");
  table([
    ["items", "round trip", "`update`", "`update`, then `get`", "`get`, unchanged"],
    row(5000),
    row(50_000),
  ]);
}
