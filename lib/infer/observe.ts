import { isValidDate } from "../core/brands.js";
import { formatOf, FORMATS } from "../core/formats.js";
import { passes } from "../core/guard.js";
import { MAX_DEPTH } from "../core/kinds/lazy.js";
import { type Dictionary, isPlain } from "../core/objects.js";
import { atPath } from "../core/paths.js";
import { preview } from "../core/preview.js";
import type { Class } from "../core/shape.js";
import { dataKindOf } from "../support/copy.js";
import {
  addKeys,
  arraysFor,
  countString,
  type Evidence,
  fieldFor,
  groupFor,
  type Layout,
  mapOf,
  mayBe,
  type Objects,
  objectsOf,
  setOf,
  stringsOf,
} from "./evidence.js";
import { TAG_KEYS } from "./keys.js";

const MAX_TUPLE_LENGTH = 16;
const MAX_EXAMPLE_LENGTH = 200;
const MAX_LAYOUTS = 16;

const ANY_TEXT = /(?:)/;

/** A function that adds one example to the evidence. */
export function observer(root: Evidence): (example: unknown) => void {
  const hinted = root.study.hints.flatMap(({ kind, place }) =>
    kind === "tag" ? place.slice(-1) : [],
  );
  const tagKeys = [...hinted.filter((step) => typeof step === "string"), ...TAG_KEYS];
  const walk: Walk = { parents: [], path: [], tagKeys };
  return (example) => add(root, example, 0, walk);
}

/** `parents` and `path` hold the way down to the current depth, and leftovers past it. */
interface Walk {
  readonly parents: object[];
  readonly path: PropertyKey[];
  readonly tagKeys: readonly string[];
}

function add(node: Evidence, value: unknown, depth: number, walk: Walk): void {
  node.count++;
  if (node.hints.length > 0) tryHints(node, value);
  const type = typeof value;
  if (type === "string") return addString(node, value as string);
  if (type === "undefined") return void node.undefineds++;
  if (type !== "object") return addSimple(node, type, value);
  if (value === null) return void node.nulls++;

  walk.parents[depth] = value as object;
  if (depth > MAX_DEPTH) throw tooDeep(walk);
  if (Array.isArray(value)) return addArray(node, value, depth, walk);
  if (isPlain(value)) return addObject(node, value, depth, walk);
  addInstance(node, value as object, depth, walk);
}

function tryHints(node: Evidence, value: unknown): void {
  for (const hint of node.hints) {
    if (hint.kind === "enum" && ["number", "boolean", "bigint"].includes(typeof value))
      (node.members ??= new Set()).add(value);
    if (!hint.guard || node.refused?.has(hint)) continue;
    // The hint may be meant for another place with the same key, so a throw is only a refusal.
    if (!passes(hint.guard, value)) (node.refused ??= new Map()).set(hint, preview(value));
  }
}

function addSimple(
  node: Evidence,
  type: Parameters<NonNullable<Evidence["simple"]>["set"]>[0],
  value: unknown,
): void {
  node.simple ??= new Map();
  if (!node.simple.has(type)) node.simple.set(type, value);
}

function addString(node: Evidence, value: string): void {
  const strings = stringsOf(node);
  const { formats } = strings;
  strings.count++;
  if (value === "") node.study.hasEmptyString = true;
  // One plain text settles it: the strings have no format. An empty one is a poor example, though.
  if (strings.likely !== ANY_TEXT && !strings.likely?.test(value)) {
    const format = formatOf(value) ?? "text";
    if (!formats.get(format)) formats.set(format, format === "text" ? excerpt(value) : value);
    strings.likely = format !== "text" ? FORMATS[format].regex : value ? ANY_TEXT : undefined;
  }
  countString(node, strings, value, 1);
}

/** Copied by the character, because a slice would keep the whole long string in memory. */
function excerpt(text: string): string {
  return text.length > MAX_EXAMPLE_LENGTH
    ? [...text.slice(0, MAX_EXAMPLE_LENGTH)].slice(0, -1).join("")
    : text;
}

function addArray(node: Evidence, row: readonly unknown[], depth: number, walk: Walk): void {
  const couldBeTuple =
    node.arrays?.byPosition !== false && (mayBe(node, "tuple") || isMixedRow(row));
  const arrays = arraysFor(node, couldBeTuple ? row.length : undefined);
  arrays.count++;
  for (let i = 0, { length } = row; i < length; i++) {
    walk.path[depth] = i;
    add(arrays.items[arrays.byPosition ? i : 0], row[i], depth + 1, walk);
  }
}

/** A null may stand in for another type. */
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
  const objects = objectsOf(node);
  const keys = Object.keys(object);
  objects.count++;
  const layout = layoutOf(node, objects, keys, walk);
  const fields = layout && joinGroup(node, objects, layout, object);
  for (let i = 0; i < keys.length; i++) {
    walk.path[depth] = keys[i];
    add(fields ? fields[i] : objects.values!, object[keys[i]], depth + 1, walk);
  }
}

/** None, once the keys are too many to tell apart. */
function layoutOf(
  node: Evidence,
  objects: Objects,
  keys: string[],
  walk: Walk,
): Layout | undefined {
  for (const layout of objects.layouts) if (sameKeys(layout.keys, keys)) return layout;
  addKeys(node, objects, keys);
  if (objects.values) return undefined;
  const signature = objects.signatures ? JSON.stringify(keys.toSorted()) : "";
  const layout = {
    keys,
    signature,
    tagKeys: walk.tagKeys.filter((key) => keys.includes(key)),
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
): readonly Evidence[] {
  const tagKey = objects.labels && layout.tagKeys.find((key) => typeof object[key] === "string");
  const label = tagKey === undefined ? "" : `${tagKey}=${String(object[tagKey])}`;
  let slot = layout.slots.get(label);
  if (!slot) {
    const group = groupFor(node, objects, layout.signature, label);
    layout.slots.set(
      label,
      (slot = { group, fields: layout.keys.map((key) => fieldFor(node, group, key)) }),
    );
  }
  slot.group.count++;
  return slot.fields;
}

function addInstance(node: Evidence, value: object, depth: number, walk: Walk): void {
  const kind = dataKindOf(value);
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
    addSimple(node, isValidDate(value) ? "date" : Date, value);
  } else {
    const type: unknown = Object.getPrototypeOf(value).constructor;
    const hasClass = typeof type === "function" && value instanceof type && type.name !== "Object";
    addSimple(node, hasClass ? (type as Class) : "object", value);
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
