import { isValidDate } from "../../core/brands.js";
import { passes } from "../../core/guard.js";
import { MAX_DEPTH } from "../../core/kinds/lazy.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import { atPath } from "../../core/paths.js";
import { explain } from "../../core/explain.js";
import type { Shape } from "../../core/shape.js";
import { preview } from "../../core/preview.js";
import { leadsToSecret, typeOnly } from "../../core/secrets.js";
import type { ParsedHint } from "../hints.js";
import type { Class } from "../../core/shape.js";
import { dataKindOf } from "../../support/copy.js";
import { compareTagKeys, tagStrength } from "../key-names.js";
import { countAtPlace, countInTally, countOne, newCount, UNCOUNTED } from "./counts.js";
import { CROWDED, foldRecords } from "./crowding.js";
import {
  addKeys,
  arraysFor,
  type Evidence,
  fieldFor,
  groupFor,
  type Layout,
  mapOf,
  mayBe,
  type Objects,
  objectsOf,
  setOf,
  tallyOf,
} from "./evidence.js";
import { addString, addValue, newStrings, type Tally } from "./tallies.js";

const MAX_TUPLE_LENGTH = 16;

const MAX_LAYOUTS = 16;

/** Adds one example to the evidence. One that repeats an earlier example proves nothing new, and is not counted. */
export type Observer = (example: unknown, isCounted?: boolean) => void;

export function observer(root: Evidence): Observer {
  const { settings } = root;
  const hinted = settings.hints.flatMap(({ kind, place }) =>
    kind === "tag" ? place.slice(-1) : [],
  );
  const walk: Walk = {
    parents: [],
    path: [],
    frames: [],
    base: 0,
    folded: [],
    hintedTags: hinted.filter((step) => typeof step === "string"),
    // The hint "object" keeps levels apart, which cannot be done once they are folded into one.
    foldsAfter:
      settings.guess && !settings.hints.some(({ kind }) => kind === "object") ? CROWDED : Infinity,
  };
  let nextSweep = CROWDED;
  return (example, isCounted = true) => {
    walk.base = 0;
    settings.example = isCounted ? ++settings.examples : UNCOUNTED;
    add(root, example, 0, walk);
    for (let next = walk.folded.pop(); next; next = walk.folded.pop()) {
      let { node } = next;
      while (node.movedTo) node = node.movedTo;
      walk.base = next.depth;
      addObject(node, next.object, next.depth, walk);
    }
    if (!settings.guess || settings.nodes < nextSweep) return;
    foldRecords(root);
    nextSweep = settings.nodes * 1.5;
  };
}

/** `parents`, `path` and `frames` hold the way down to the current depth, and leftovers past it. */
interface Walk {
  readonly parents: object[];
  readonly path: PropertyKey[];
  /** For each object on the way, once evidence is crowded: its keys, and where it was counted. */
  readonly frames: (
    | { readonly object: object; readonly keys: readonly string[]; readonly node: Evidence }
    | undefined
  )[];
  /** The depth at which this walk began. */
  base: number;
  /** Objects that wait to be counted with an enclosing one, whose evidence is being changed just now. */
  readonly folded: {
    readonly node: Evidence;
    readonly object: Dictionary;
    readonly depth: number;
  }[];
  readonly hintedTags: readonly string[];
  readonly foldsAfter: number;
}

function add(node: Evidence, value: unknown, depth: number, walk: Walk): void {
  const { example } = node.settings;
  countAtPlace(node, example);
  if (node.hints.length > 0) tryHints(node, value);
  if (typeof value === "string")
    return addString((node.strings ??= newStrings()), value, example, node.keepsAll);
  if (typeof value === "number") return addScalar(node, "number", value);
  if (typeof value === "boolean") return addScalar(node, "boolean", value);
  if (typeof value === "bigint") return addScalar(node, "bigint", value);
  if (value === undefined) return countOne((node.undefineds ??= newCount()), example);
  if (typeof value !== "object")
    return countInTally(simpleTally(node, typeof value as "symbol" | "function", value), example);
  if (value === null) return countOne((node.nulls ??= newCount()), example);

  walk.parents[depth] = value as object;
  if (depth > MAX_DEPTH) throw tooDeep(walk);
  if (Array.isArray(value)) return addArray(node, value, depth, walk);
  if (isPlain(value)) return addObject(node, value, depth, walk);
  addInstance(node, value as object, depth, walk);
}

function tryHints(node: Evidence, value: unknown): void {
  for (const hint of node.hints) {
    // A format says nothing against a missing value.
    if (hint.format && (value == null || value === "")) continue;
    if (!hint.guard || node.refused?.has(hint)) continue;
    // The hint may be meant for another place with the same key, so a throw is only a refusal.
    if (!passes(hint.guard, value))
      (node.refused ??= new Map()).set(hint, describeRefused(value, hint, hint.guard));
  }
}

/** The value as an issue would show it. */
function describeRefused(value: unknown, { place }: ParsedHint, guard: Shape): string {
  try {
    if (leadsToSecret(place)) return typeOnly(value);
    return typeof value === "string" ? explain(guard, value)[0].received : preview(value);
  } catch {
    return typeOnly(value);
  }
}

/** The tally for a type that has no parts. Its first value is kept as an example. */
function simpleTally(
  node: Evidence,
  type: Parameters<NonNullable<Evidence["simple"]>["set"]>[0],
  value: unknown,
): Tally<unknown> {
  node.simple ??= new Map();
  if (!node.simple.has(type)) node.simple.set(type, value);
  return tallyOf(node, type);
}

function addScalar(node: Evidence, type: "number" | "boolean" | "bigint", value: unknown): void {
  let tally = node.firstType === type ? node.firstTally : undefined;
  if (!tally) {
    tally = simpleTally(node, type, value);
    [node.firstType, node.firstTally] = [node.firstType ?? type, node.firstTally ?? tally];
  }
  addValue(tally, value, node.settings.example, node.keepsAll);
}

function addArray(node: Evidence, row: readonly unknown[], depth: number, walk: Walk): void {
  const couldBeTuple =
    node.arrays?.byPosition !== false && (mayBe(node, "tuple") || isMixedRow(row));
  const arrays = arraysFor(node, couldBeTuple ? row.length : undefined);
  addValue(arrays, row.length, node.settings.example);
  for (let i = 0, { length } = row; i < length; i++) {
    walk.path[depth] = i;
    add(arrays.items[arrays.byPosition ? i : 0], row[i], depth + 1, walk);
  }
}

/**
 * Whether a row could be a tuple: `["a", 1]` could, and `[1, 2]` or a row of 17 could not.
 * `[null, null]` could too, as each null may stand in for another type.
 */
function isMixedRow(row: readonly unknown[]): boolean {
  if (row.length < 2 || row.length > MAX_TUPLE_LENGTH) return false;
  const first = roughType(row[0]);
  for (let i = 1; i < row.length; i++) if (roughType(row[i]) !== first) return true;
  return first === "other" || first === "undefined";
}

function roughType(item: unknown): string {
  if (typeof item !== "object") return typeof item;
  return Array.isArray(item) ? "array" : isPlain(item) ? "object" : "other";
}

function addObject(node: Evidence, object: Dictionary, depth: number, walk: Walk): void {
  const keys = Object.keys(object);
  if (node.settings.nodes > walk.foldsAfter && fold(node, object, keys, depth, walk)) return;
  const objects = objectsOf(node);
  countAtPlace(objects, node.settings.example);
  const layout = layoutOf(node, objects, keys, walk);
  const fields = layout && joinGroup(node, objects, layout, object, walk);
  const values = Object.values(object);
  for (let i = 0; i < keys.length; i++) {
    walk.path[depth] = keys[i];
    add(fields ? fields[i] : objects.values!, values[i], depth + 1, walk);
  }
}

/** Leaves an object to the outermost enclosing one that has the same keys, if there is one. */
function fold(
  node: Evidence,
  object: Dictionary,
  keys: readonly string[],
  depth: number,
  walk: Walk,
): boolean {
  walk.parents[depth] = object;
  walk.frames[depth] = { object, keys, node };
  for (let above = walk.base; above < depth && keys.length > 1; above++) {
    const frame = walk.frames[above];
    if (frame?.object !== walk.parents[above] || !sameKeys(frame.keys, keys)) continue;
    (node.folds ??= new Set()).add(depth - above);
    walk.folded.push({ node: frame.node, object, depth });
    return true;
  }
  return false;
}

/** The layout for an object with these keys, or `undefined` once the keys are too many to tell apart. */
function layoutOf(
  node: Evidence,
  objects: Objects,
  keys: string[],
  walk: Walk,
): Layout | undefined {
  for (const layout of objects.layouts) if (sameKeys(layout.keys, keys)) return layout;
  const hinted = walk.hintedTags.filter((key) => keys.includes(key));
  const guessed = keys.filter((key) => tagStrength(key) > 0).sort(compareTagKeys);
  addKeys(node, objects, keys, hinted.length > 0 || tagStrength(guessed[0] ?? "") > 1);
  if (objects.values) return undefined;
  const signature = objects.signatures ? JSON.stringify(keys.toSorted()) : "";
  const layout = {
    keys,
    signature,
    tagKeys: [...new Set([...hinted, ...guessed])],
    slots: new Map(),
  };
  if (objects.layouts.push(layout) > MAX_LAYOUTS) objects.layouts.shift();
  return layout;
}

function sameKeys(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Counts an object into its group, and gives the evidence for each of its keys. */
function joinGroup(
  node: Evidence,
  objects: Objects,
  layout: Layout,
  object: Dictionary,
  walk: Walk,
): readonly Evidence[] {
  const label: string[] = [];
  for (const key of layout.tagKeys) {
    if (label.length >= objects.labelWidth) break;
    const tag = object[key];
    const isTag =
      typeof tag === "string" ||
      typeof tag === "boolean" ||
      (typeof tag === "number" && walk.hintedTags.includes(key));
    if (isTag) label.push(`${key}=${tag}`);
  }
  const name = label.length > 1 ? label.join("\n") : (label[0] ?? "");
  let slot = layout.slots.get(name);
  if (!slot) {
    const group = groupFor(node, objects, layout.signature, label);
    slot = { group, fields: layout.keys.map((key) => fieldFor(node, group, key)) };
    layout.slots.set(name, slot);
  }
  countAtPlace(slot.group, node.settings.example);
  return slot.fields;
}

function addInstance(node: Evidence, value: object, depth: number, walk: Walk): void {
  const kind = dataKindOf(value);
  const { example } = node.settings;
  walk.path[depth] = 0;
  if (kind === "set") {
    const items = setOf(node);
    for (const item of value as Set<unknown>) add(items, item, depth + 1, walk);
  } else if (kind === "map") {
    const map = mapOf(node);
    for (const [key, item] of value as Map<unknown, unknown>) {
      add(map.key, key, depth + 1, walk);
      add(map.item, item, depth + 1, walk);
    }
  } else if (kind === "date") {
    if (isValidDate(value)) addValue(simpleTally(node, "date", value), value.getTime(), example);
    else countInTally(simpleTally(node, Date, value), example);
  } else {
    const type: unknown = Object.getPrototypeOf(value).constructor;
    const hasClass = typeof type === "function" && value instanceof type && type.name !== "Object";
    countInTally(simpleTally(node, hasClass ? (type as Class) : "object", value), example);
  }
}

function tooDeep({ parents, path }: Walk): TypeError {
  const repeat = parents.findIndex((parent, depth) => parents.indexOf(parent) < depth);
  if (repeat < 0) return new TypeError(`an example is nested more than ${MAX_DEPTH} levels deep`);
  return new TypeError(
    atPath(
      path.slice(0, repeat),
      "an example is cyclic: describe it with looksLike and lazy(() => x)",
    ),
  );
}
