// Repairs stored data: builds a valid value from as much of it as the policy allows, and lists the data that
// the value leaves out. The input is never mutated.
import { passes } from "../../core/guard.js";
import { stepToEntry } from "../../core/kinds/collections.js";
import { badKey, takesKey } from "../../core/kinds/record.js";
import { type Dictionary, isPlain, read, write } from "../../core/objects.js";
import type { Key, Part, Shape, ShapeOf } from "../../core/shape.js";
import { hasOpenKeys, keysOf } from "../../introspect/keys.js";
import type { EntryMark } from "../../introspect/marks.js";
import { copyOf } from "../../support/copy.js";
import { type Decode, isPair } from "../codec.js";
import { itemsOf } from "../data.js";
import { type LeftOutItem, unknownKeysIn } from "../hidden.js";
import { USUAL_KEYS } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";
import { addFault, addRepairs, type Mended, newMended } from "./mended.js";
import { type Policy, policyFor, type Source } from "./policy.js";
import { defaultsOf, emptyOf, exampleOf, newIdMaker, NO_VALUE } from "./stand-ins.js";
import {
  entryMarksFor,
  extraKeysIn,
  fieldKeysOf,
  shapeUnder,
  type Alternative,
  alternativesOf,
} from "./alternatives.js";

/** The helpers that are shared by one whole traversal of the data. */
export interface RepairWalk {
  readonly decode: Decode;
  /** Reads the values that are marked with `entry`. If it is absent, the marks are ignored. */
  readonly entries?: EntryReader | undefined;
}

export interface EntryReader {
  /** Upgrades and repairs one entry. Returns undefined if the entry is unreadable. */
  readonly read: (data: unknown, context: RepairContext, marks: EntryMark[]) => Mended | undefined;
  /** Whether any entry has upgrades. If so, even a valid entry may have an old key that needs upgrading. */
  readonly hasUpgrades: boolean;
  /** The text that is appended to each issue of an unreadable entry. */
  readonly leftOutRemark: string;
}

/** What repair needs to know about one position in the data. */
export interface RepairContext {
  readonly walk: RepairWalk;
  readonly shape: Shape;
  readonly known: KnownKeys;
  readonly policy: Policy;
  /** The part of the initial value at this position. */
  readonly initial?: unknown;
  /** The innermost list or record item at or above this position, as it is stored. */
  readonly item?: unknown;
  /** Turns the example's id into an id that no other item of the enclosing list has. */
  readonly makeId?: ((example: unknown) => unknown) | undefined;
}

/** Repairs `data` to fit `context.shape`. Returns undefined if the policy allows no valid result. */
export function mend(data: unknown, context: RepairContext, isItem = false): Mended | undefined {
  const marks = marksAt(context, data);
  const isEntry = marks.length > 0;
  const inner = { ...context, policy: policyFor(context.policy, { isItem, isEntry }) };
  if (isEntry) return context.walk.entries?.read(data, inner, marks);
  return inner.policy.mayDrop && isItem && isUnrelatedObject(data, context.shape)
    ? undefined
    : mendWithoutUpgrades(data, inner);
}

function marksAt({ walk, shape, known }: RepairContext, data: unknown): EntryMark[] {
  return walk.entries && known.isEntry ? entryMarksFor(shape, data) : [];
}

/**
 * Whether `data` is an invalid object with none of the shape's keys, such as `{ foo: 1 }` for
 * `{ id, price }`. Filling in every key would invent an item, so such an object is not repaired.
 */
function isUnrelatedObject(data: unknown, shape: Shape): boolean {
  if (!isPlain(data) || passes(shape, data) || hasOpenKeys(shape)) return false;
  return !keysOf(shape).some((key) => Object.hasOwn(data, key));
}

/** Like `mend`, but never upgrades `data` itself or switches its policy. Nested entries are still upgraded. */
export function mendWithoutUpgrades(data: unknown, context: RepairContext): Mended | undefined {
  const value = context.walk.decode(context.shape, data);
  const isValid = passes(context.shape, value);
  if (isValid && !mayHoldOldKeys(value, context)) return newMended(value);
  for (const alternative of alternativesOf(context.shape, data)) {
    if (isValid && !alternative.every((shape) => passes(shape, value))) continue;
    const mended = isPlain(data)
      ? mendObject(data, alternative, context)
      : mendList(data, alternative, context);
    if (mended && passes(context.shape, mended.value)) return mended;
  }
  return isValid ? newMended(value) : undefined;
}

/** Whether a valid value may still need an upgrade: it has unknown keys, and some `entry` has upgrades. */
export function mayHoldOldKeys(value: unknown, { walk, known }: RepairContext): boolean {
  return !!walk.entries?.hasUpgrades && unknownKeysIn(known, value).length > 0;
}

function mendObject(
  data: Dictionary,
  alternative: Alternative,
  context: RepairContext,
): Mended | undefined {
  if (!alternative.some(({ kind }) => kind === "object" || kind === "record")) return undefined;
  const value = { ...data };
  const result = newMended(value);
  const replaceOrDrop = (key: Key, part: Part, standIn?: StandIn): void => {
    if (standIn) write(value, key, standIn.value);
    else delete value[key];
    const { known, item } = context;
    result.hidden.push({ kind: "repaired key", owner: value, stored: data, key, known, item });
    addFault(result, key, part, standIn && REMARKS[standIn.source]);
  };

  const fieldKeys = fieldKeysOf(alternative);
  // A missing key may be filled with an empty value, such as `[]`, but not if every expected key is missing.
  const mayBeEmpty = fieldKeys.some((key) => Object.hasOwn(data, key));
  const decodedOwner = (): unknown =>
    alternative.reduce<unknown>((decoded, shape) => context.walk.decode(shape, decoded), data);
  for (const key of fieldKeys) {
    const stored = read(data, key);
    const inner = contextUnder(context, alternative, key);
    const mended = mend(stored, inner, isRecord(alternative) && stored !== undefined);
    if (mended) {
      if (mended.value !== undefined) write(value, key, mended.value);
      addRepairs(result, key, mended);
      continue;
    }
    const standIn = standInFor(stored, inner, { decodedOwner, key, mayBeEmpty });
    if (!standIn && !context.policy.mayDrop) return undefined;
    replaceOrDrop(key, mismatchOf(stored, inner), standIn);
  }

  for (const [key, part] of extraKeysIn(data, alternative)) {
    if (!context.policy.mayDrop) return undefined;
    replaceOrDrop(key, part);
  }
  return isRecord(alternative) ? mendRecord(value, alternative, context, result) : result;
}

function isRecord(alternative: Alternative): boolean {
  return alternative.some(({ kind }) => kind === "record");
}

/** Repairs the items of a record, mutating `value`. The caller has already repaired its named fields. */
function mendRecord(
  value: Dictionary,
  alternative: Alternative,
  context: RepairContext,
  result: Mended,
): Mended | undefined {
  const records = alternative.filter((shape) => shape.kind === "record");
  const fieldKeys = new Set(fieldKeysOf(alternative));
  const inRecord = { ...context, makeId: newIdMaker(Object.values(value)) };
  let position = 0;
  for (const [key, data] of Object.entries(value)) {
    if (fieldKeys.has(key)) {
      position++;
      continue;
    }
    const refusing = records.find((one) => !one.except.includes(key) && !takesKey(one.key, key));
    const keyFault = refusing && badKey(refusing.key, key, key);
    const item: Item = { data, step: key, position, stored: [key, data], keyFault };
    const outcome = mendItem(item, contextUnder(inRecord, alternative, key), result);
    if (outcome === "fails its owner") return undefined;
    if (outcome === "left out") delete value[key];
    else {
      write(value, key, outcome.value);
      position++;
    }
  }
  return result;
}

function mendList(
  data: unknown,
  alternative: Alternative,
  context: RepairContext,
): Mended | undefined {
  const items = itemsOf(data);
  if (!items) return undefined;
  if (alternative.some(({ kind }) => kind === "tuple"))
    return mendTuple(items, alternative, context);
  const map = alternative.find((shape) => shape.kind === "map");
  if (map) return mendMap(items, map, alternative, context);
  const list = alternative.find(({ kind }) => kind === "array" || kind === "set");
  if (!list) return undefined;

  const value = list.kind === "set" ? new Set() : ([] as unknown[]);
  const result = newMended(value);
  const inner = { ...contextUnder(context, alternative), makeId: newIdMaker(items) };
  for (const [index, data] of items.entries()) {
    const position = value instanceof Set ? value.size : value.length;
    const outcome = mendItem({ data, step: index, position, stored: [index, data] }, inner, result);
    if (outcome === "fails its owner") return undefined;
    if (outcome === "left out") continue;
    if (value instanceof Set) value.add(outcome.value);
    else value.push(outcome.value);
  }
  return result;
}

function mendMap(
  pairs: unknown[],
  map: ShapeOf<"map">,
  alternative: Alternative,
  context: RepairContext,
): Mended | undefined {
  const value = new Map();
  const result = newMended(value);
  const inner = { ...contextUnder(context, alternative), makeId: newIdMaker(pairs.flat()) };
  const keys = pairs.map((pair) =>
    isPair(pair) ? context.walk.decode(map.key, pair[0]) : NO_VALUE,
  );
  // If a key repeats, its last pair wins, as in `new Map`.
  const lastIndices = new Map(keys.map((key, index) => [key, index]));
  for (const [index, pair] of pairs.entries()) {
    const key = keys[index];
    const step = isPair(pair) ? stepToEntry(key, index) : index;
    const isKeyValid = isPair(pair) && passes(map.key, key) && lastIndices.get(key) === index;
    const keyFault = isKeyValid ? undefined : badKey(map.key, isPair(pair) ? key : pair, step);
    const data = isPair(pair) ? pair[1] : pair;
    const item: Item = { data, step, position: value.size, stored: [key, pair], keyFault };
    const outcome = mendItem(item, inner, result);
    if (outcome === "fails its owner") return undefined;
    if (outcome !== "left out") value.set(key, outcome.value);
  }
  return result;
}

function mendTuple(
  items: unknown[],
  alternative: Alternative,
  context: RepairContext,
): Mended | undefined {
  const value: unknown[] = [];
  const result = newMended(value);
  for (const [index, data] of items.entries()) {
    const inner = contextUnder(context, alternative, index);
    const mended = mend(data, inner) ?? replaced(data, inner, value);
    if (!mended) return undefined;
    value.push(mended.value);
    addRepairs(result, index, mended);
  }
  return result;
}

/** An item of an array, a Set, a Map or a record. */
interface Item extends Pick<LeftOutItem, "position" | "stored"> {
  readonly data: unknown;
  /** The item's key or index in an issue's path. */
  readonly step: PropertyKey;
  /** Set if the item's key in a record or a Map is invalid. */
  readonly keyFault?: Part | undefined;
}

/** Repairs one item. Adds the item's errors and left-out data to `list`, the repair result of its container. */
function mendItem(
  item: Item,
  outer: RepairContext,
  list: Mended,
): Mended | "left out" | "fails its owner" {
  const { data, step, position, stored, keyFault } = item;
  const owner = list.value as object;
  const context = { ...outer, item: data };
  const isEntry = marksAt(context, data).length > 0;
  const mayReplace = !isEntry && !isUnrelatedObject(data, context.shape);
  const mended =
    !keyFault && (mend(data, context, true) ?? (mayReplace && replaced(data, context, owner)));
  if (mended) {
    addRepairs(list, step, mended);
    return mended;
  }
  if (!isEntry && !context.policy.mayDrop) return "fails its owner";
  list.hidden.push({ kind: "item", owner, position, stored, isEntry });
  const remark = isEntry ? context.walk.entries?.leftOutRemark : undefined;
  addFault(list, step, keyFault ?? mismatchOf(data, context), remark);
  return "left out";
}

/**
 * Returns a replacement for an invalid item, such as the default in `arrayOf(withDefault(1, 0))`, if there is
 * one.
 */
function replaced(data: unknown, context: RepairContext, owner: object): Mended | undefined {
  const standIn = standInFor(data, context, {});
  if (!standIn) return undefined;
  return {
    value: standIn.value,
    hidden: [{ kind: "leftover", owner, stored: data }],
    faults: [{ path: [], part: mismatchOf(data, context), remark: REMARKS[standIn.source] }],
  };
}

/** Returns the context for the child at `key`. Without a `key`, returns the context that all items share. */
function contextUnder(
  context: RepairContext,
  alternative: Alternative,
  key?: PropertyKey,
): RepairContext {
  const hasInitial =
    key !== undefined && typeof context.initial === "object" && context.initial !== null;
  return {
    ...context,
    shape: shapeUnder(alternative, key),
    known: context.known.below(key),
    initial: hasInitial ? read(context.initial as object, key) : undefined,
  };
}

function mismatchOf(data: unknown, { shape, walk }: RepairContext): Part {
  return data === undefined
    ? { shape, code: "missing_key" }
    : { shape, value: walk.decode(shape, data) };
}

interface StandIn {
  readonly value: unknown;
  readonly source: Source;
}

const REMARKS: Partial<Record<Source, string>> = {
  default: "its default was used",
  example: "the example's value was used",
};

/** Describes the object key that needs a replacement value. For a list item, all fields are absent. */
interface FieldInfo {
  readonly decodedOwner?: () => unknown;
  readonly key?: Key;
  readonly mayBeEmpty?: boolean;
}

/** Returns the first valid replacement for `data` from the policy's sources, or undefined if there is none. */
function standInFor(data: unknown, context: RepairContext, field: FieldInfo): StandIn | undefined {
  const { ifMissing, ifNull, ifInvalid } = context.policy;
  const sources = data === undefined ? ifMissing : data === null ? ifNull : ifInvalid;
  for (const source of sources) {
    for (const value of valuesFrom(source, context, field))
      if (value !== NO_VALUE && passes(context.shape, value))
        return { value: copyOf(value), source };
  }
  return undefined;
}

function valuesFrom(
  source: Source,
  context: RepairContext,
  { decodedOwner, key, mayBeEmpty }: FieldInfo,
): unknown[] {
  const { shape, initial, makeId } = context;
  switch (source) {
    case "default":
      return defaultsOf(shape).map((make) => fitDefault(make(decodedOwner?.()), context));
    case "initial":
      return initial === undefined ? [] : [initial];
    case "example": {
      const isId = USUAL_KEYS.includes(key as string);
      return [isId && makeId ? makeId(exampleOf(shape)) : exampleOf(shape)];
    }
    case "empty":
      return mayBeEmpty ? [emptyOf(shape)] : [];
  }
}

/**
 * Repairs a default value to fit the shape, which a modifier such as `extend` may have changed since
 * `withDefault` was applied. Returns `NO_VALUE` if it cannot be made to fit.
 */
export function fitDefault(value: unknown, context: RepairContext): unknown {
  const mended = mendWithoutUpgrades(value, {
    ...context,
    policy: { ...context.policy, mayDrop: true },
  });
  return mended ? mended.value : NO_VALUE;
}
