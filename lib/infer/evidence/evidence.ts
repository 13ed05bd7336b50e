// Evidence sums up the values seen at one place. Every part of it has a cap, past which it turns
// into a coarser summary. Whether a cap is passed depends only on the set of values seen, so the
// evidence does not depend on their order, and its size follows the shape, not the amount of data.
// Trees and maps of maps need more than that: see crowding.ts.
import type { Class, TypeName } from "../../core/shape.js";
import { ANY_DEPTH, covers } from "../../introspect/patterns.js";
import { ITEMS, KEYS, type Step, VALUES } from "../../introspect/places.js";
import type { ParsedHint } from "../hints.js";
import { isDataKey } from "../key-names.js";
import { addCount, type Count, newCount } from "./counts.js";
import {
  mergeStrings,
  mergeTally,
  newStrings,
  newTally,
  type Strings,
  type Tally,
} from "./tallies.js";

/** Distinct sets of keys by which objects are kept apart. */
const MAX_SIGNATURES = 64;

/** Objects are also kept apart by a label: the values under their likeliest tags, at most this many. */
const LABEL_WIDTH = 3;
/** Past this many labels, objects are kept apart by their tags alone, and by fewer of those. */
const MANY_LABELS = 256;
/** With more values than this, even the likeliest tag is an id, unless a hint says otherwise. */
const MAX_LABELS = 4096;

/** Distinct keys. Past these, only the values are kept, as for a record. The first two leave out the keys of variants. */
const MAX_DATA_KEYS = 64;
const MAX_KEYS = 1000;
const MAX_KEPT_KEYS = 50_000;

/** What all the evidence of one run shares. */
export interface Settings {
  readonly hints: readonly ParsedHint[];
  readonly guess: boolean;
  /** How many nodes of evidence have been made. */
  nodes: number;
  /** How many examples have been counted. */
  examples: number;
  /** The number of the example that is being added. */
  example: number;
}

export interface Evidence extends Count {
  readonly settings: Settings;
  readonly parent: Evidence | undefined;
  readonly step: Step | undefined;
  /** The hints that may turn out to apply here. They lift the caps that would defeat them. */
  readonly hints: readonly ParsedHint[];
  nulls: Count | undefined;
  undefineds: Count | undefined;
  /** The first value of each type whose parts are not learnt, such as a number or a Date. */
  simple: Map<Exclude<TypeName, "string"> | Class | "date" | "object", unknown> | undefined;
  /** For each of those types, how many values came. Of numbers, booleans, bigints and Dates, also which. */
  tallies: Map<unknown, Tally<unknown>> | undefined;
  /** A cache of the first tally of numbers, booleans or bigints, as most places have one type. */
  firstType: string | undefined;
  firstTally: Tally<unknown> | undefined;
  /** Whether a hint may need every value. */
  readonly keepsAll: boolean;
  /** For the objects here that were counted with an enclosing one: how many steps up that is. */
  folds: Set<number> | undefined;
  /** The evidence that this has been merged into. */
  movedTo: Evidence | undefined;
  /** A preview of a value that a hinted guard refuses. */
  refused: Map<ParsedHint, string> | undefined;
  strings: Strings | undefined;
  arrays: Arrays | undefined;
  objects: Objects | undefined;
  set: Evidence | undefined;
  map: { readonly key: Evidence; readonly item: Evidence } | undefined;
}

/** The arrays at one place. The values that it tallies are their lengths. */
export interface Arrays extends Tally<number> {
  /** One for each position while the rows could be tuples; else just one, for all items. */
  items: Evidence[];
  byPosition: boolean;
}

export interface Objects extends Count {
  readonly keys: Set<string>;
  /** The keys of the objects that have no key like `type`, and how many of those look like data. */
  readonly untaggedKeys: Set<string>;
  dataKeys: number;
  groups: Map<string, Group>;
  signatures: Set<string> | undefined;
  /** How many keys a label is made of. It falls as the labels become too many. */
  labelWidth: number;
  labels: Set<string>;
  /** Takes the place of `groups` when there are too many keys. */
  values: Evidence | undefined;
  /** A cache of the orders of keys met lately, which the next object most likely has too. */
  layouts: Layout[];
}

export interface Layout {
  readonly keys: readonly string[];
  readonly signature: string;
  /** The keys that may be tags: the hinted ones first, and then the likeliest. */
  readonly tagKeys: readonly string[];
  /** By label: the group, and its field for each of `keys`. */
  readonly slots: Map<string, { readonly group: Group; readonly fields: readonly Evidence[] }>;
}

/** The objects that have the same keys (`signature`) and the same likely tags (`label`). */
export interface Group extends Count {
  readonly signature: string;
  readonly label: readonly string[];
  readonly fields: Map<string, Evidence>;
}

export function newEvidence(settings: Settings, parent?: Evidence, step?: Step): Evidence {
  const hints = settings.hints.length
    ? settings.hints.filter((hint) => mayApply(hint, parent, step))
    : settings.hints;
  settings.nodes++;
  return {
    settings,
    parent,
    step,
    hints,
    count: 0,
    examples: 0,
    latest: -1,
    listed: undefined,
    nulls: undefined,
    undefineds: undefined,
    simple: undefined,
    tallies: undefined,
    firstType: undefined,
    firstTally: undefined,
    keepsAll: hints.some(({ kind }) => kind === "enum" || kind === "tag"),
    folds: undefined,
    movedTo: undefined,
    refused: undefined,
    strings: undefined,
    arrays: undefined,
    objects: undefined,
    set: undefined,
    map: undefined,
  };
}

function childOf(parent: Evidence, step: Step): Evidence {
  return newEvidence(parent.settings, parent, step);
}

/**
 * Whether a hint may be meant for this place. For `a.b[]` only `b[]` is compared, because a
 * recursion may later make `a.children[].b[]` the same place as `a.b[]`.
 */
function mayApply(
  { place }: ParsedHint,
  parent: Evidence | undefined,
  step: Step | undefined,
): boolean {
  if (place.length === 0) return !parent;
  for (let i = place.length - 1; i >= 0; i--) {
    if (place[i] === ANY_DEPTH) break;
    if (!covers(place[i], step)) return false;
    if (typeof place[i] === "string") break;
    step = parent?.step;
    parent = parent?.parent;
  }
  return true;
}

export function mayBe(node: Evidence, kind: ParsedHint["kind"]): boolean {
  return node.hints.some((hint) => hint.kind === kind);
}

export function tallyOf(node: Evidence, type: unknown): Tally<unknown> {
  node.tallies ??= new Map();
  const tally = node.tallies.get(type) ?? newTally();
  node.tallies.set(type, tally);
  return tally;
}

/** The tallies of what may be a tag, or the member of an enum. */
export function talliesOf({ strings, tallies }: Evidence): Tally<unknown>[] {
  return [strings, ...["number", "boolean", "bigint"].map((type) => tallies?.get(type))].filter(
    (tally) => tally !== undefined,
  );
}

/** The arrays at `node`, ready for rows of `length` positions, or for rows that are no tuples. */
export function arraysFor(node: Evidence, length: number | undefined): Arrays {
  const arrays = (node.arrays ??= Object.assign(newTally<number>(), {
    byPosition: length !== undefined,
    items:
      length === undefined
        ? [childOf(node, ITEMS)]
        : Array.from({ length }, (_, i) => childOf(node, i)),
  }));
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
    // Spelt out, as a spread of `newCount()` here slows learning by a sixth.
    count: 0,
    examples: 0,
    latest: -1,
    listed: undefined,
    keys: new Set(),
    untaggedKeys: new Set(),
    dataKeys: 0,
    groups: new Map(),
    signatures: new Set(),
    labelWidth: LABEL_WIDTH,
    labels: new Set(),
    values: undefined,
    layouts: [],
  });
}

/**
 * Takes note of keys, and gives up telling keys apart if there are too many.
 * That happens with the 65 keys `user_1` to `user_65`, and not with 64 of them, or if they are keys of variants.
 */
export function addKeys(
  node: Evidence,
  objects: Objects,
  keys: Iterable<string>,
  isTagged: boolean,
): void {
  const keepsKeys =
    isTagged || mayBe(node, "object") || !(node.settings.guess || mayBe(node, "record"));
  const { untaggedKeys } = objects;
  for (const key of keys) {
    if (objects.values) return;
    objects.keys.add(key);
    if (!keepsKeys && !untaggedKeys.has(key)) {
      untaggedKeys.add(key);
      if (isDataKey(key)) objects.dataKeys++;
    }
    if (
      objects.dataKeys > MAX_DATA_KEYS ||
      untaggedKeys.size > MAX_KEYS ||
      objects.keys.size > MAX_KEPT_KEYS
    )
      valuesOf(node, objects);
  }
}

/** Stops telling the keys of these objects apart, and gives the one evidence for all their values. */
export function valuesOf(node: Evidence, objects: Objects): Evidence {
  if (objects.values) return objects.values;
  const values = (objects.values = childOf(node, VALUES));
  for (const group of objects.groups.values())
    for (const field of group.fields.values()) merge(values, field);
  objects.groups.clear();
  objects.signatures = undefined;
  objects.labelWidth = 0;
  objects.layouts = [];
  return values;
}

export function groupFor(
  node: Evidence,
  objects: Objects,
  signature: string,
  label: readonly string[],
): Group {
  if ((objects.signatures?.add(signature).size ?? 0) > MAX_SIGNATURES)
    regroup(node, objects, false, objects.labelWidth);
  const nameOf = (): string => label.slice(0, objects.labelWidth).join("\n");
  const isHinted = (): boolean => node.settings.hints.some(({ kind }) => kind === "tag");
  while (objects.labels.add(nameOf()).size > MANY_LABELS) {
    const isLastTag = objects.labelWidth === 1;
    if (isLastTag && (objects.labels.size <= MAX_LABELS || isHinted())) break;
    regroup(node, objects, false, objects.labelWidth - 1);
  }
  const kept = objects.signatures ? signature : "";
  const id = `${kept}\n${nameOf()}`;
  const group = objects.groups.get(id) ?? {
    signature: kept,
    label: label.slice(0, objects.labelWidth),
    ...newCount(),
    fields: new Map(),
  };
  objects.groups.set(id, group);
  return group;
}

/** Merges the groups into fewer: no longer by their keys, or by a shorter label. */
function regroup(node: Evidence, objects: Objects, bySignature: boolean, labelWidth: number): void {
  if ((bySignature || !objects.signatures) && labelWidth >= objects.labelWidth) return;
  if (!bySignature) objects.signatures = undefined;
  objects.labelWidth = Math.min(labelWidth, objects.labelWidth);
  const { groups } = objects;
  objects.groups = new Map();
  objects.labels = new Set();
  objects.layouts = [];
  for (const group of groups.values()) mergeGroup(node, objects, group);
}

export function fieldFor(node: Evidence, group: Group, key: string): Evidence {
  const field = group.fields.get(key) ?? childOf(node, key);
  group.fields.set(key, field);
  return field;
}

/** Adds all that `source` has seen to `target`. */
function merge(target: Evidence, source: Evidence): void {
  addCount(target, source);
  if (source.nulls) addCount((target.nulls ??= newCount()), source.nulls);
  if (source.undefineds) addCount((target.undefineds ??= newCount()), source.undefineds);
  if (source.simple) keepFirst((target.simple ??= new Map()), source.simple);
  if (source.refused) keepFirst((target.refused ??= new Map()), source.refused);
  source.movedTo = target;
  for (const steps of source.folds ?? []) (target.folds ??= new Set()).add(steps);
  for (const [type, tally] of source.tallies ?? [])
    mergeTally(tallyOf(target, type), tally, target.keepsAll);
  if (source.strings)
    mergeStrings((target.strings ??= newStrings()), source.strings, target.keepsAll);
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

function mergeArrays(target: Evidence, source: Arrays): void {
  const arrays = arraysFor(target, source.byPosition ? source.items.length : undefined);
  mergeTally(arrays, source, false);
  source.items.forEach((item, index) => merge(arrays.items[arrays.byPosition ? index : 0], item));
}

function mergeObjects(target: Evidence, source: Objects): void {
  const objects = objectsOf(target);
  addCount(objects, source);
  addKeys(target, objects, source.keys, true);
  addKeys(target, objects, source.untaggedKeys, false);
  if (source.values) merge(valuesOf(target, objects), source.values);
  regroup(target, objects, !!source.signatures, source.labelWidth);
  for (const group of source.groups.values()) mergeGroup(target, objects, group);
}

function mergeGroup(target: Evidence, objects: Objects, source: Group): void {
  const { values } = objects;
  if (values) return source.fields.forEach((field) => merge(values, field));
  const group = groupFor(target, objects, source.signature, source.label);
  addCount(group, source);
  for (const [key, field] of source.fields) merge(fieldFor(target, group, key), field);
}
