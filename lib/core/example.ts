import { isOverflow } from "./escape.js";
import type { Path } from "./issue.js";
import { arrayShape } from "./kinds/array.js";
import { type Matcher, matcherShape, predicateShape, schemaShape } from "./kinds/foreign.js";
import { nilShape, typeShape, UNKNOWN } from "./kinds/leaves.js";
import { objectOfSlots, type Slot, slotOf } from "./kinds/object.js";
import { isPlain } from "./objects.js";
import { atPath } from "./paths.js";
import { type Key, SHAPE, type Shape, type TypeName } from "./shape.js";
import type { StandardProps } from "./standard.js";

interface Example {
  readonly [SHAPE]?: Shape;
  readonly "~standard"?: Partial<StandardProps>;
}

/** The shape that an example stands for. A bad example throws, with its path and the fix. */
export function shapeOf(example: unknown): Shape {
  try {
    return shapeAt(example, [], []);
  } catch (error) {
    if (isOverflow(error)) refuse([], "an object this deep", "lazy(() => x)");
    throw error;
  }
}

/** `path` and `parents` are stacks: a level pushes, recurses and pops. */
export function shapeAt(example: unknown, path: PropertyKey[], parents: unknown[]): Shape {
  if (example == null) return nilShape([example]);
  if (typeof example !== "object" && typeof example !== "function")
    return typeShape(typeof example as TypeName, example);

  const { [SHAPE]: carried, "~standard": standard } = example as Example;
  // `{ ...isUser, name: "" }` carries the guard's shape too, which knows nothing of `name`. A guard has one string key.
  if (carried && typeof example === "object" && Object.keys(example).length > 1)
    refuse(path, "a spread guard", "extend(guard, { … })");
  if (carried) return carried;
  if (typeof standard?.validate === "function") return schemaShape(standard as StandardProps);
  if (Array.isArray(example)) {
    // A bare array accepts any array, so a guard inside one would never be asked.
    if (example.some((item) => holdsGuard(item))) refuse(path, "an array of guards", "arrayOf(x)");
    return arrayShape(UNKNOWN, example);
  }

  if (typeof example === "function")
    return shapeOfFunction(example as (value: unknown) => unknown, path);
  if (typeof (example as Partial<Matcher>).asymmetricMatch === "function")
    return matcherShape(example as Matcher);
  if (!isPlain(example)) return refuse(path, "an instance", instanceFix(example.constructor?.name));
  if (parents.includes(example)) refuse(path, "a cyclic object", "lazy(() => x)");

  parents.push(example);
  const slots: Slot[] = [];
  for (const key in example) {
    if (Object.prototype.hasOwnProperty.call(example, key))
      slots.push(slotAt(key, example[key], path, parents));
  }
  for (const key of Object.getOwnPropertySymbols(example))
    slots.push(slotAt(key, example[key], path, parents));
  parents.pop();
  return objectOfSlots(slots);
}

/** Truthy if a guard, a schema or a matcher is anywhere inside. `seen` ends cycles. */
function holdsGuard(part: unknown, seen?: Set<unknown>): unknown {
  if (typeof part === "function") return part.length === 1;
  return (
    (part as Example | undefined)?.["~standard"] ||
    (part as Partial<Matcher> | undefined)?.asymmetricMatch ||
    ((Array.isArray(part) || isPlain(part)) &&
      !seen?.has(part) &&
      Object.values(part).some((inner) => holdsGuard(inner, (seen ??= new Set()).add(part))))
  );
}

/** What to write in place of a class, or of one of its instances. */
const FIXES: Partial<Record<string, string>> = {
  String: '"" or isString',
  Number: "0 or isNumber",
  Boolean: "true or isBoolean",
  BigInt: "0n",
  Symbol: "Symbol()",
  Array: "[]",
  Object: "{}",
  Date: "instanceOf(Date) or isDate, outside a matcher",
  RegExp: "instanceOf(RegExp) or matching(regex)",
  Set: "instanceOf(Set) or setOf(x)",
  Map: "instanceOf(Map) or mapOf(key, x)",
};

function instanceFix(name: string): string {
  return FIXES[name] ?? `instanceOf(${name})`;
}

function shapeOfFunction(fn: (value: unknown) => unknown, path: Path): Shape {
  const { name } = fn;
  // A class has a prototype that cannot be replaced or, if it is of the old kind, one with methods.
  const prototype = Object.getOwnPropertyDescriptor(fn, "prototype");
  const isClass =
    prototype && (!prototype.writable || Object.keys(Object(prototype.value)).length > 0);
  if (isClass) refuse(path, name || "a class", instanceFix(name));
  // Only asynchronous functions and generators have a tag.
  if (fn.length !== 1 || Symbol.toStringTag in fn)
    refuse(
      path,
      "this function",
      "a synchronous guard of one argument, isFunction, or lazy(() => x)",
    );
  return predicateShape(fn);
}

function slotAt(key: Key, example: unknown, path: PropertyKey[], parents: unknown[]): Slot {
  path.push(key);
  const shape = shapeAt(example, path, parents);
  path.pop();
  return slotOf(key, shape);
}

function refuse(path: Path, what: string, fix: string): never {
  throw new TypeError(atPath(path, `${what} cannot be an example: write ${fix}`));
}
