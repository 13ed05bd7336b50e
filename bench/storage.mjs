import { arrayOf, isDate, record, tagged } from "looks-like";
import { entry, readStored, stored, upgrade } from "looks-like/storage";
import { Bench } from "tinybench";
import { count, heading, ratio, table } from "./report.mjs";

const todo = { id: 1, title: "", done: false, tags: arrayOf("") };
const unused = upgrade(arrayOf({ text: "" }), (old) => old.map(({ text }) => ({ title: text })));

/** For each kind of list: the guard of an item, what an item has beside a todo's keys, and the upgrades. */
const LISTS = {
  flat: [todo, () => ({})],
  entries: [entry(todo), () => ({})],
  "with a Date": [{ ...todo, at: isDate }, (id) => ({ at: new Date(id * 1e7) })],
  "tagged variants": [
    tagged("kind", { task: { ...todo, size: 1 }, note: { ...todo, body: "" } }),
    (id) => (id % 2 ? { kind: "task", size: 1 } : { kind: "note", body: "text" }),
  ],
  "an unknown key": [todo, (id) => ({ rank: id })],
  "an unknown key, and an unused upgrade": [todo, (id) => ({ rank: id }), [unused]],
};

function storageWith(text) {
  const texts = new Map([["todos", text]]);
  return {
    getItem: (key) => texts.get(key),
    setItem: (key, text) => texts.set(key, text),
    removeItem() {},
  };
}

const todosOf = (length, more) =>
  Array.from({ length }, (_, id) => ({
    id,
    title: `Something to do, number ${id}`,
    done: false,
    tags: ["home"],
    ...more(id),
  }));

function row(title, length) {
  const [item, more, upgrades] = LISTS[title];
  const list = todosOf(length, more);
  const storage = storageWith(JSON.stringify(list));
  const todos = stored("todos", [], { storage, guard: arrayOf(item), upgrades });
  todos.subscribe(() => {});
  const [trip, update, get] = new Bench({
    time: 1000,
    iterations: 10,
    warmupIterations: 5,
    throws: true,
  })
    .add("trip", () => JSON.parse(JSON.stringify(list)))
    .add("update", () => todos.update((old) => old.with(7, { ...old[7], done: !old[7].done })))
    .add("get", todos.get)
    .runSync()
    .map(({ result }) => result.latency.p50);
  return [title, count(length), `${trip.toFixed(1)} ms`, ratio(update / trip), ratio(get / trip)];
}

const toTitle = ({ text, ...rest }) => ({ ...rest, title: text });

/** Stores in which `text` has become `title`. */
const RENAMED = {
  "an upgrade of each entry": {
    guard: arrayOf(
      entry(todo, { upgrades: [upgrade({ text: "" }, ({ text }) => ({ title: text }))] }),
    ),
  },
  "an upgrade of the whole list": {
    guard: arrayOf(todo),
    upgrades: [upgrade(arrayOf({ text: "" }), (all) => all.map(toTitle))],
  },
};

function firstReadRow(title) {
  const text = JSON.stringify(todosOf(5000, () => ({}))).replaceAll('"title"', '"text"');
  const read = () => stored("todos", [], { storage: storageWith(text), ...RENAMED[title] }).read();
  if (read().status !== "upgraded") throw new Error(`${title} was not used`);
  const [parse, first] = new Bench({ time: 1000, iterations: 10, throws: true })
    .add("parse", () => JSON.parse(text))
    .add("first", read)
    .runSync()
    .map(({ result }) => result.latency.p50);
  return [title, `${parse.toFixed(1)} ms`, ratio(first / parse)];
}

function recordRow(length) {
  const pairs = todosOf(length, () => ({})).map((item) => [`k${item.id}`, item.id % 10 ? item : 7]);
  const text = JSON.stringify(Object.fromEntries(pairs));
  const options = { storage: storageWith(text), guard: record("", todo) };
  const read = () => readStored("todos", {}, options);
  if (Object.keys(read()).length !== length * 0.9) throw new Error("valid items were dropped");
  const [parse, quick] = new Bench({ time: 1000, iterations: 10, throws: true })
    .add("parse", () => JSON.parse(text))
    .add("readStored", read)
    .runSync()
    .map(({ result }) => result.latency.p50);
  return [count(length), `${parse.toFixed(2)} ms`, ratio(quick / parse)];
}

export function run() {
  heading("A stored list with a subscriber, against a JSON round trip");
  table([
    ["list", "items", "round trip", "`update`", "`get`, unchanged"],
    ...Object.keys(LISTS).map((title) => row(title, 5000)),
    row("flat", 50_000),
  ]);
  heading("The first read of 5,000 old items, against JSON.parse");
  table([["through", "`JSON.parse`", "first `read`"], ...Object.keys(RENAMED).map(firstReadRow)]);
  heading("readStored on a record of which a tenth is invalid, against JSON.parse");
  table([["keys", "`JSON.parse`", "`readStored`"], ...[50, 5000, 50_000].map(recordRow)]);
}
