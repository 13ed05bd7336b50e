import type { Key, Shape, ShapeOf } from "../../core/shape.js";
import type { Code } from "../syntax/code.js";
import type { Condition } from "../syntax/conditions.js";

/** The small functions that checks call. A dialect defines or supplies those that are used. */
export type Helper =
  | "isObject"
  | "isPlainObject"
  | "isOwn"
  | "has"
  | "read"
  | "membersOf"
  | "entriesOf"
  | "isNumericKey"
  | "indicesAfter"
  | "hasStrayKey";

export type Leaf = ShapeOf<
  "builtin" | "format" | "pattern" | "equal" | "instance" | "foreign" | "lazy" | "where"
>;

/** All that `compile` and a generated module do differently. */
export interface Dialect {
  /** Equal for shapes that can share a function. */
  readonly idOf: (shape: Shape) => unknown;
  /** Whether the function for a shape needs the depth of its value and the state of the run. */
  readonly isRecursive: (shape: Shape) => boolean;
  /** Whether an array of these may have holes. If in doubt, it may. */
  readonly mayTakeUndefined: (shape: Shape) => boolean;
  readonly nameFor: (shape: Shape) => Code;
  /** Called before the bounds of a union get their function, to name that after it. */
  readonly nameBounds?: (union: Shape, bounds: Shape) => void;
  readonly helper: (name: Helper) => Code;
  readonly member: (owner: Code, key: string) => Code;
  /** A value that has no literal, or that is better made once. */
  readonly constant: (value: unknown) => Code;
  /** The check for a shape whose rule `Checks` does not write out. */
  readonly leaf: (shape: Leaf, value: Code, depth: Code) => Condition;
  readonly declare: (name: Code, shape: Shape, body: Code) => Code;
  /** What follows `catch`, if each function is to catch what its own value throws. */
  readonly onError?: Code;
  /** A statement to put before an object's keys are read. */
  readonly beforeObject?: (shape: Shape, keys: readonly Key[]) => Code;
}
