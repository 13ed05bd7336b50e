// The helpers that a generated module defines for itself. Each mirrors a function of the core.
import { MAX_DEPTH, REMEMBER_AFTER_STEPS, REMEMBER_BELOW_DEPTH } from "../core/kinds/lazy.js";
import { NUMERIC_KEY } from "../core/kinds/record.js";
import type { Helper } from "./checks.js";
import { type Code, js, regExp } from "./code.js";

export type ModuleHelper = Helper | "isValidDate" | "descendsFrom" | "descend";

export const MODULE_HELPERS: readonly ModuleHelper[] = [
  "isObject",
  "isPlainObject",
  "isOwn",
  "has",
  "read",
  "isSet",
  "isMap",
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
    case "isSet":
      return brandCheck(name, js`Set.prototype.has.call(value, 0);\nreturn true;`);
    case "isMap":
      return brandCheck(name, js`Map.prototype.has.call(value, 0);\nreturn true;`);
    case "isValidDate":
      return brandCheck(name, js`return !isNaN(Date.prototype.getTime.call(value));`);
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

/** A built-in's own methods throw on anything else, in any realm. */
function brandCheck(name: Code, probe: Code): Code {
  return js`function ${name}(value: unknown): boolean {
  try {
    ${probe}
  } catch {
    return false;
  }
}`;
}
