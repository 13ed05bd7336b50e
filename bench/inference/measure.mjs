// How exact is a guard learnt from a few records? It should accept the records that it never saw, and
// refuse examples that were spoilt in a way that no record of the whole collection allows:
//   damaged  a wrong type, a null, a lost key
//   garbled  a word in place of a date, URL, UUID, numeral, email address, hash or colour
//   crossed  one variant's tag on another's body
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [MIN_RECORDS, MAX_TRIED] = [20, 200];
/** A format, or what a variant always has, counts as true once this many values show it. */
const MIN_PROOF = 5;
const TAG_KEY = /^(?:__typename|action|object|(?:.*_)?(?:type|kind))$/;
const SEEDS = [1, 2, 3];

const FORMATS = {
  date: /^\d{4}-\d{2}-\d{2}(?:[T ]\d{2}:\d{2}[\d:.]*(?:Z|[+-]\d{2}:?\d{2})?)?$/,
  url: /^https?:\/\/\S+$/,
  uuid: /^[0-9a-f]{8}-(?:[0-9a-f]{4}-){3}[0-9a-f]{12}$/i,
  numeral: /^-?\d+(?:\.\d+)?$/,
  email: /^[^\s@]+@[\w-]+(?:\.[\w-]+)+$/,
  hash: /^(?:[0-9a-f]{32}|[0-9a-f]{40}|[0-9a-f]{64})$/i,
  colour: /^#(?:[0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})$/i,
};

const typeOf = (value) => (Array.isArray(value) ? "array" : value === null ? "null" : typeof value);
const childrenOf = (value) => (Object(value) === value ? Object.entries(value) : []);

/** Every array of objects in a document, outermost first. */
function listsIn(value) {
  const isList = Array.isArray(value) && value.every((item) => typeOf(item) === "object");
  return [...(isList ? [value] : []), ...childrenOf(value).flatMap(([, child]) => listsIn(child))];
}

/** The longest list of each file. Lists with the same keys come from one API, and count once. */
export function collectionsIn(folder) {
  const found = new Map();
  for (const name of readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .sort()) {
    const [records = []] = listsIn(JSON.parse(readFileSync(join(folder, name), "utf8"))).sort(
      (a, b) => b.length - a.length,
    );
    const keys = Object.keys(records[0] ?? {})
      .sort()
      .join();
    if (records.length >= MIN_RECORDS && !found.has(keys)) found.set(keys, { name, records });
  }
  return [...found.values()];
}

/** A Fisher–Yates shuffle, driven by a linear congruential generator. */
function draw(items, seed) {
  const deck = items.slice();
  let state = BigInt(seed);
  for (let size = deck.length; size > 1; size--) {
    state = (state * 1664525n + 1013904223n) % 2n ** 32n;
    const chosen = Number((state * BigInt(size)) >> 32n);
    [deck[chosen], deck[size - 1]] = [deck[size - 1], deck[chosen]];
  }
  return deck;
}

/** A tally of what a collection holds at one place, with a tally for each place below it. */
function tally(node, value) {
  node.types.push(typeOf(value));
  if (typeof value === "string") node.formats = node.formats.filter((format) => format.test(value));
  for (const [key, child] of childrenOf(value)) {
    const { bodies } = tally(tallyBelow(node, value, key), child);
    if (typeof child === "string" && TAG_KEY.test(key))
      bodies.set(child, [...(bodies.get(child) ?? []), keysOf(value)]);
  }
  return node;
}

/** An object's keys, and those of the objects in it. */
function keysOf(object) {
  const inner = ([key, child]) =>
    typeOf(child) === "object" ? Object.keys(child).map((name) => `${key} ${name}`) : [];
  return new Set([...Object.keys(object), ...Object.entries(object).flatMap(inner)]);
}

/** The tags that always come with a key that this body lacks. The examples must show both tags twice. */
function* foreignTags(truth, shown, tag, body) {
  const isShown = (one) => shown.bodies.get(one)?.length > 1;
  if (!isShown(tag)) return;
  const own = keysOf(body);
  for (const [other, bodies] of truth.bodies) {
    const isLacking = (key) => !own.has(key) && bodies.every((keys) => keys.has(key));
    if (isShown(other) && bodies.length >= MIN_PROOF && [...bodies[0]].some(isLacking)) yield other;
  }
}

const newTally = () => ({
  types: [],
  formats: Object.values(FORMATS),
  below: new Map(),
  bodies: new Map(),
});

function tallyBelow(node, value, key) {
  const step = Array.isArray(value) ? null : key;
  return node.below.get(step) ?? node.below.set(step, newTally()).get(step);
}

const GONE = Symbol("gone");

/** Each way to spoil a value, as the kind of harm, the path, and what goes there. */
function* harms(node, shown, value, path = []) {
  for (const [key, child] of childrenOf(value)) {
    const inner = tallyBelow(node, value, key);
    const at = [...path, key];
    if (child === null) continue;
    const stranger = [7, "seven", true].find((other) => !inner.types.includes(typeOf(other)));
    if (stranger !== undefined) yield ["damaged", at, stranger];
    if (!inner.types.includes("null")) yield ["damaged", at, null];
    const owners = node.types.filter((type) => type === "object").length;
    if (!Array.isArray(value) && inner.types.length === owners) yield ["damaged", at, GONE];
    const isProven =
      inner.formats.length > 0 &&
      inner.types.filter((type) => type === "string").length >= MIN_PROOF;
    if (typeof child === "string" && isProven) yield ["garbled", at, "oops"];
    const shownHere = tallyBelow(shown, value, key);
    for (const tag of foreignTags(inner, shownHere, child, value)) yield ["crossed", at, tag];
    yield* harms(inner, shownHere, child, at);
  }
}

function replaced(value, [key, ...rest], replacement) {
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = rest.length > 0 ? replaced(value[key], rest, replacement) : replacement;
  if (copy[key] === GONE) delete copy[key];
  return copy;
}

/** For each collection and seed: the examples, and the values that a guard should accept and refuse. */
export function trialsFor(collections, size) {
  return collections.flatMap(({ name, records }) => {
    const root = records.reduce(tally, newTally());
    return SEEDS.map((seed) => {
      const deck = draw(records, seed);
      const examples = deck.splice(0, size);
      const shown = examples.reduce(tally, newTally());
      const all = examples.flatMap((example) =>
        [...harms(root, shown, example)].map((harm) => [example, ...harm]),
      );
      const spoilt = (wanted) =>
        draw(
          all.filter(([, kind]) => kind === wanted),
          seed,
        )
          .slice(0, MAX_TRIED)
          .map(([example, , path, replacement]) => replaced(example, path, replacement));
      return {
        name,
        examples,
        unseen: deck.slice(0, MAX_TRIED),
        damaged: spoilt("damaged"),
        garbled: spoilt("garbled"),
        crossed: spoilt("crossed"),
      };
    });
  });
}

/** The mean share of right answers for own, unseen, damaged, garbled and crossed values. */
export async function score(trials, learn) {
  const columns = [[], [], [], [], []];
  for (const { examples, unseen, damaged, garbled, crossed } of trials) {
    const guard = await learn(examples);
    [examples, unseen, damaged, garbled, crossed].forEach((values, column) => {
      if (values.length > 0)
        columns[column].push(
          values.filter((value) => guard(value) === column < 2).length / values.length,
        );
    });
  }
  return columns.map((shares) => shares.reduce((sum, share) => sum + share, 0) / shares.length);
}
