// The helpers that a generated module defines for itself. Each mirrors a function of the core.
import { MAX_COLLECTION_SIZE } from "../../core/brands.js";
import { MAX_DEPTH, REMEMBER_AFTER_STEPS, REMEMBER_BELOW_DEPTH } from "../../core/kinds/lazy.js";
import { NUMERIC_KEY } from "../../core/kinds/record.js";
import { type Code, js, regExp } from "../syntax/code.js";
import type { Helper } from "./dialect.js";

export type ModuleHelper = Helper | "contentsOf" | "isValidDate" | "descendsFrom" | "descend";

export const MODULE_HELPERS: readonly ModuleHelper[] = [
  "isObject",
  "isPlainObject",
  "isOwn",
  "has",
  "read",
  "membersOf",
  "entriesOf",
  "contentsOf",
  "indicesAfter",
  "hasStrayKey",
  "isNumericKey",
  "isValidDate",
  "descendsFrom",
  "descend",
];

/** `use` gives the name of another helper, and sees to it that it is defined. */
export function defineHelper(helper: ModuleHelper, use: (helper: ModuleHelper) => Code): Code {
  const name = use(helper);
  switch (helper) {
    case "isObject":
      return js`function ${name}(value: unknown): value is { [key: string]: unknown } {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}`;
    case "isPlainObject":
      return js`function ${name}(value: unknown): value is { [key: string]: unknown } {
  if (!${use("isObject")}(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}`;
    case "isOwn":
      return js`function ${name}(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}`;
    case "has":
      return js`/** What comes from Object.prototype counts as absent. */
function ${name}(object: object, key: string): boolean {
  return ${use("isOwn")}(object, key) || (!${use("isPlainObject")}(object) && ${name}(Object.getPrototypeOf(object), key));
}`;
    case "read":
      return js`function ${name}(object: { [key: string]: unknown }, key: string): unknown {
  return ${use("has")}(object, key) ? object[key] : undefined;
}`;
    case "membersOf":
      return js`function ${name}(value: unknown): unknown[] | undefined {
  return ${use("contentsOf")}(value, Set);
}`;
    case "entriesOf":
      return js`function ${name}(value: unknown): [unknown, unknown][] | undefined {
  return ${use("contentsOf")}(value, Map) as [unknown, unknown][] | undefined;
}`;
    case "contentsOf":
      return js`/** What a Set or a Map holds. A proxy or a draft of one is asked for as much as it says it has. */
function ${name}(value: unknown, type: typeof Set | typeof Map): unknown[] | undefined {
  let ownSize: unknown;
  try {
    ownSize = Reflect.get(type.prototype, "size", value);
  } catch {
    if (!${use("descendsFrom")}(value, type.name)) return undefined;
  }
  try {
    const collection = value as globalThis.Set<unknown>;
    const { size } = collection;
    const source = ownSize !== undefined && size === ownSize ? type.prototype : collection;
    const contents: unknown[] = [];
    for (const member of (source as typeof collection)[Symbol.iterator].call(value)) {
      if (contents.push(member) > Math.min(size || 0, ${MAX_COLLECTION_SIZE})) return undefined;
    }
    return contents;
  } catch {
    return undefined;
  }
}`;
    case "indicesAfter":
      return js`/** The indices that hold an item. A long array may be nearly all holes. */
function ${name}(array: unknown[], start: number): number[] {
  const indices = Object.getOwnPropertyNames(array).map(Number);
  return indices.filter((index) => index > start && index < array.length);
}`;
    case "hasStrayKey":
      return js`type Keys_ = globalThis.Set<unknown>;

/** Whether a value has a key that only other variants have. */
function ${name}(value: object, all: Keys_, own: Keys_): boolean {
  const isStray = (key: string): boolean => all.has(key) && !own.has(key);
  if (Object.getOwnPropertyNames(value).some(isStray)) return true;
  return !${use("isPlainObject")}(value) && ${name}(Object.getPrototypeOf(value), all, own);
}`;
    case "isValidDate":
      return js`function ${name}(value: unknown): boolean {
  try {
    return !isNaN(Date.prototype.getTime.call(value));
  } catch {
    return false;
  }
}`;
    case "isNumericKey":
      return js`function ${name}(key: string): boolean {
  return ${regExp(NUMERIC_KEY)}.test(key);
}`;
    case "descendsFrom":
      return js`/** Like instanceof, for a built-in class of any realm. */
function ${name}(value: unknown, name: string): boolean {
  try {
    const prototype: object | null = Object(value) === value ? Object.getPrototypeOf(value) : null;
    if (!prototype) return false;
    const type = prototype.constructor;
    return (type?.name === name && String(type).includes("[native code]")) || ${name}(prototype, name);
  } catch {
    return false;
  }
}`;
    case "descend":
      return js`interface Run_ {
  steps: number;
  tooDeep: boolean;
  seen: globalThis.Map<Check_, globalThis.Map<unknown, number>>;
}

type Check_ = (value: unknown, depth: number, run: Run_) => boolean;

/** Follows recursion. Cyclic or too deep data ends the check, and shared objects are checked once. */
function ${name}(check: Check_, value: unknown, depth: number, run: Run_): boolean {
  if (typeof value !== "object" || value === null) return check(value, depth, run);
  if (depth > ${MAX_DEPTH}) run.tooDeep = true;
  if (run.tooDeep) return false;
  if (++run.steps < ${REMEMBER_AFTER_STEPS} && depth < ${REMEMBER_BELOW_DEPTH}) return check(value, depth, run);

  // An answer is kept as ±(depth + 1), and as 0 while it is being worked out.
  const answers = run.seen.get(check) ?? new Map<unknown, number>();
  const known = answers.get(value);
  if (known === 0) run.tooDeep = true;
  if (known === 0 || (known !== undefined && Math.abs(known) > depth)) return known > 0;
  run.seen.set(check, answers.set(value, 0));
  const passed = check(value, depth, run);
  answers.set(value, passed ? depth + 1 : -depth - 1);
  return passed;
}`;
  }
}
