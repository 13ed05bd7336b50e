// Exact values, as `exactly`, `oneOf` and `equalTo` hold them.
import { isNative } from "../../core/brands.js";
import { literalShape, typeShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { allShape } from "../../core/kinds/logic.js";
import { recordShape } from "../../core/kinds/record.js";
import { objectWith } from "../../core/kinds/strict-object.js";
import { tupleShape } from "../../core/kinds/tuple.js";
import type { Shape } from "../../core/shape.js";
import { dataKindOf } from "../../support/copy.js";
import { hasLiteral } from "../syntax/code.js";

/** Whether a value is made of what JSON holds, and nothing else. */
export function isJsonValue(value: unknown, parents: readonly unknown[] = []): boolean {
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value !== "object") return Number.isFinite(value);
  const kind = dataKindOf(value);
  if ((kind !== "array" && kind !== "object") || parents.includes(value)) return false;
  const items = kind === "array" ? [...(value as unknown[])] : Object.values(value);
  return items.every((item) => isJsonValue(item, [...parents, value]));
}

/** The shape of the values that equal a primitive or a JSON value. */
export function shapeOfEqual(value: unknown): Shape {
  if (hasLiteral(value)) return literalShape([value]);
  if (Array.isArray(value)) return tupleShape(value.map(shapeOfEqual));
  const fields = Object.entries(value as object).map(([key, item]) => ({
    key,
    shape: shapeOfEqual(item),
  }));
  return allShape([objectWith(fields, true), recordShape(typeShape("string"), UNKNOWN)]);
}

const GLOBAL_CLASSES =
  /^(?:Date|RegExp|Map|Set|ArrayBuffer|(?:Type|Range|Syntax)?Error|(?:Uint|Int|Float)\d+Array)$/;

/** Names what a generated module could check only by importing the user's code, such as a class of theirs. */
export function sourceObstacle(shape: Shape): string | undefined {
  if (shape.kind === "literal" && !shape.values.every(hasLiteral))
    return "the identity of an object or a symbol";
  if (shape.kind === "equal" && !hasLiteral(shape.value) && !isJsonValue(shape.value))
    return shape.expected();
  const isGlobalClass =
    shape.kind === "instance" && isNative(shape.type) && GLOBAL_CLASSES.test(shape.type.name);
  return shape.kind === "instance" && !isGlobalClass ? shape.expected() : undefined;
}
