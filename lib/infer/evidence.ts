// Evidence sums up the values seen at one place. Every part of it has a cap, past which it turns
// into a coarser summary. Whether a cap is passed depends only on the set of values seen, so the
// evidence does not depend on their order, and its size follows the shape, not the amount of data.
import type { FormatName } from "../core/formats.js";
import type { Class, TypeName } from "../core/shape.js";
import { ITEMS, KEYS, type Step, VALUES } from "../shapes/places.js";
import { covers } from "./hint-paths.js";
import type { Hint } from "./hints.js";
import { isDataKey } from "./keys.js";

/** Distinct strings, which may turn out to be tags. */
const MAX_STRINGS = 48;
const MAX_STRING_LENGTH = 256;
/** Distinct sets of keys, and distinct tags, by which objects are kept apart. */
const MAX_SIGNATURES = 64;
const MAX_LABELS = 48;
/** Distinct keys. Past these, only the values are kept, as for a record. */
const MAX_DATA_KEYS = 64;
const MAX_KEYS = 1000;
const MAX_PINNED_KEYS = 50_000;

/** What all the evidence of one run shares. */
export interface Study {
  readonly hints: readonly Hint[];
  readonly guess: boolean;
  /** Whether any example has an empty string anywhere. */
  hasEmptyString: boolean;
}

export interface Evidence {
  readonly study: Study;
  readonly parent: Evidence | undefined;
  readonly step: Step | undefined;
  /** The hints that may turn out to apply here. They lift the caps that would failure them. */
  readonly hints: readonly Hint[];
  count: number;
  nulls: number;
  undefineds: number;
  /** An example of each type that needs no more than that. */
  simple: Map<Exclude<TypeName, "string"> | Class | "date" | "object", unknown> | undefined;
  /** Every number and boolean, where a hint asks for an enum. */
  members: Set<unknown> | undefined;
  /** A preview of a value that a hinted guard refuses. */
  refused: Map<Hint, string> | undefined;
  strings: Strings | undefined;
  arrays: Arrays | undefined;
  objects: Objects | undefined;
  set: Evidence | undefined;
  map: { readonly key: Evidence; readonly item: Evidence } | undefined;
}

export interface Strings {
  count: number;
  /** How often each was seen, unless there are too many. */
  values: Map<string, number> | undefined;
  /** An example of each format seen; `text` is none of them. */
  readonly formats: Map<FormatName | "text", string>;
  /** The last string's format, which the next most likely has too. */
  likely: RegExp | undefined;
}

export interface Arrays {
  count: number;
  /** One for each position while the rows could be tuples; else just one, for all items. */
  items: Evidence[];
  byPosition: boolean;
}

export interface Objects {
  count: number;
  readonly keys: Set<string>;
  dataKeys: number;
  groups: Map<string, Group>;
  signatures: Set<string> | undefined;
  labels: Set<string> | undefined;
  /** Takes the place of `groups` when there are too many keys. */
  values: Evidence | undefined;
  /** A cache of the orders of keys met lately, which the next object most likely has too. */
  layouts: Layout[];
}

export interface Layout {
  readonly keys: readonly string[];
  readonly signature: string;
  readonly tagKeys: readonly string[];
  /** By label: the group, and its field for each of `keys`. */
  readonly slots: Map<string, { readonly group: Group; readonly fields: readonly Evidence[] }>;
}

/** The objects that have the same keys (`signature`) and the same likely tag (`label`). */
export interface Group {
  readonly signature: string;
  readonly label: string;
  count: number;
  readonly fields: Map<string, Evidence>;
}

export function newEvidence(study: Study, parent?: Evidence, step?: Step): Evidence {
  const hints = study.hints.length
    ? study.hints.filter((hint) => mayApply(hint, parent, step))
    : study.hints;
  return {
    study,
    parent,
    step,
    hints,
    count: 0,
    nulls: 0,
    undefineds: 0,
    simple: undefined,
    members: undefined,
    refused: undefined,
    strings: undefined,
    arrays: undefined,
    objects: undefined,
    set: undefined,
    map: undefined,
  };
}

function childOf(parent: Evidence, step: Step): Evidence {
  return newEvidence(parent.study, parent, step);
}

/** Compares back to the hint's last key only: what lies above may yet be folded by recursion. */
function mayApply({ place }: Hint, parent: Evidence | undefined, step: Step | undefined): boolean {
  if (place.length === 0) return !parent;
  for (let i = place.length - 1; i >= 0; i--) {
    if (!covers(place[i], step)) return false;
    if (typeof place[i] === "string") break;
    step = parent?.step;
    parent = parent?.parent;
  }
  return true;
}

export function mayBe(node: Evidence, kind: Hint["kind"]): boolean {
  return node.hints.some((hint) => hint.kind === kind);
}

export function stringsOf(node: Evidence): Strings {
  return (node.strings ??= { count: 0, values: new Map(), formats: new Map(), likely: undefined });
}

export function countString(node: Evidence, strings: Strings, value: string, times: number): void {
  const { values } = strings;
  if (!values) return;
  values.set(value, (values.get(value) ?? 0) + times);
  const tooMuch = values.size > MAX_STRINGS || value.length > MAX_STRING_LENGTH;
  if (tooMuch && !mayBe(node, "enum") && !mayBe(node, "tag")) strings.values = undefined;
}

/** The arrays at `node`, ready for rows of `length` positions, or for rows that are no tuples. */
export function arraysFor(node: Evidence, length: number | undefined): Arrays {
  if (!node.arrays && length !== undefined) {
    node.arrays = {
      count: 0,
      byPosition: true,
      items: Array.from({ length }, (_, i) => childOf(node, i)),
    };
  }
  const arrays = (node.arrays ??= { count: 0, byPosition: false, items: [childOf(node, ITEMS)] });
  if (arrays.byPosition && arrays.items.length !== length) {
    const all = childOf(node, ITEMS);
    for (const position of arrays.items) merge(all, position);
    arrays.items = [all];
    arrays.byPosition = false;
  }
  return arrays;
}

export function objectsOf(node: Evidence): Objects {
  return (node.objects ??= {
    count: 0,
    keys: new Set(),
    dataKeys: 0,
    groups: new Map(),
    signatures: new Set(),
    labels: new Set(),
    values: undefined,
    layouts: [],
  });
}

/** Takes note of keys, and gives up telling keys apart if there are too many. */
export function addKeys(node: Evidence, objects: Objects, keys: Iterable<string>): void {
  const pinned = mayBe(node, "object") || !(node.study.guess || mayBe(node, "record"));
  for (const key of keys) {
    if (objects.values) return;
    if (objects.keys.has(key)) continue;
    objects.keys.add(key);
    if (!pinned && isDataKey(key)) objects.dataKeys++;
    if (
      objects.dataKeys > MAX_DATA_KEYS ||
      objects.keys.size > (pinned ? MAX_PINNED_KEYS : MAX_KEYS)
    ) {
      valuesOf(node, objects);
    }
  }
}

function valuesOf(node: Evidence, objects: Objects): Evidence {
  if (objects.values) return objects.values;
  const values = (objects.values = childOf(node, VALUES));
  for (const group of objects.groups.values())
    for (const field of group.fields.values()) merge(values, field);
  objects.groups.clear();
  objects.signatures = objects.labels = undefined;
  objects.layouts = [];
  return values;
}

export function groupFor(
  node: Evidence,
  objects: Objects,
  signature: string,
  label: string,
): Group {
  const dropSignatures = (objects.signatures?.add(signature).size ?? 0) > MAX_SIGNATURES;
  const dropLabels = (objects.labels?.add(label).size ?? 0) > MAX_LABELS;
  if (dropSignatures || dropLabels) stopTellingApart(node, objects, dropSignatures, dropLabels);
  if (!objects.signatures) signature = "";
  if (!objects.labels) label = "";
  const id = label ? `${signature}\n${label}` : signature;
  let group = objects.groups.get(id);
  if (!group) objects.groups.set(id, (group = { signature, label, count: 0, fields: new Map() }));
  return group;
}

function stopTellingApart(
  node: Evidence,
  objects: Objects,
  bySignature: boolean,
  byLabel: boolean,
): void {
  if (!(bySignature && objects.signatures) && !(byLabel && objects.labels)) return;
  if (bySignature) objects.signatures = undefined;
  if (byLabel) objects.labels = undefined;
  const { groups } = objects;
  objects.groups = new Map();
  objects.layouts = [];
  for (const group of groups.values()) mergeGroup(node, objects, group);
}

export function fieldFor(node: Evidence, group: Group, key: string): Evidence {
  let field = group.fields.get(key);
  if (!field) group.fields.set(key, (field = childOf(node, key)));
  return field;
}

/** Adds all that `source` has seen to `target`. */
function merge(target: Evidence, source: Evidence): void {
  target.count += source.count;
  target.nulls += source.nulls;
  target.undefineds += source.undefineds;
  if (source.simple) keepFirst((target.simple ??= new Map()), source.simple);
  if (source.refused) keepFirst((target.refused ??= new Map()), source.refused);
  for (const member of source.members ?? []) (target.members ??= new Set()).add(member);
  if (source.strings) mergeStrings(target, source.strings);
  if (source.arrays) mergeArrays(target, source.arrays);
  if (source.objects) mergeObjects(target, source.objects);
  if (source.set) merge(setOf(target), source.set);
  if (source.map) {
    merge(mapOf(target).key, source.map.key);
    merge(mapOf(target).item, source.map.item);
  }
}

export function setOf(node: Evidence): Evidence {
  return (node.set ??= childOf(node, ITEMS));
}

export function mapOf(node: Evidence): NonNullable<Evidence["map"]> {
  return (node.map ??= { key: childOf(node, KEYS), item: childOf(node, VALUES) });
}

export function keepFirst<K, V>(target: Map<K, V>, source: Iterable<readonly [K, V]>): Map<K, V> {
  for (const [key, value] of source) if (!target.has(key)) target.set(key, value);
  return target;
}

function mergeStrings(target: Evidence, source: Strings): void {
  const strings = stringsOf(target);
  strings.count += source.count;
  keepFirst(strings.formats, source.formats);
  if (!source.values) strings.values = undefined;
  for (const [value, times] of source.values ?? []) countString(target, strings, value, times);
}

function mergeArrays(target: Evidence, source: Arrays): void {
  const arrays = arraysFor(target, source.byPosition ? source.items.length : undefined);
  arrays.count += source.count;
  source.items.forEach((item, index) => merge(arrays.items[arrays.byPosition ? index : 0], item));
}

function mergeObjects(target: Evidence, source: Objects): void {
  const objects = objectsOf(target);
  objects.count += source.count;
  addKeys(target, objects, source.keys);
  if (source.values) merge(valuesOf(target, objects), source.values);
  stopTellingApart(target, objects, !source.signatures, !source.labels);
  for (const group of source.groups.values()) mergeGroup(target, objects, group);
}

function mergeGroup(target: Evidence, objects: Objects, source: Group): void {
  const { values } = objects;
  if (values) return source.fields.forEach((field) => merge(values, field));
  const group = groupFor(target, objects, source.signature, source.label);
  group.count += source.count;
  for (const [key, field] of source.fields) merge(fieldFor(target, group, key), field);
}
