// What JSON Schema can say exactly, and what it cannot.
import { hasWholeSteps, originOf, STEP_TOLERANCE } from "../../core/kinds/range.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { optionsOf, unwrap } from "../../introspect/inspect.js";
import { valueAfter } from "../../introspect/steps.js";
import { isJsonValue } from "../survey/values.js";

/** A range that `multipleOf` cannot express, such as 1, 3, 5, becomes an `enum` of up to this many values. */
const MAX_LISTED_STEPS = 1000;

export function obstacle(shape: Shape): string | undefined {
  if (hasSchema(shape)) return undefined;
  return shape.kind === "record" ? `a key that is ${shape.key.expected()}` : shape.expected();
}

export function offersJsonSchema(shape: Shape): boolean {
  return shape.kind === "foreign" && typeof shape.standard?.jsonSchema?.input === "function";
}

function hasSchema(shape: Shape): boolean {
  switch (shape.kind) {
    case "type":
      return ["string", "number", "boolean"].includes(shape.type);
    case "literal":
      return shape.values.every(
        (value) => value == null || (typeof value !== "object" && isJsonValue(value)),
      );
    case "builtin":
      return ["finite", "integer", "object"].includes(shape.name);
    case "pattern":
      return !/[imsv]/.test(shape.regex.flags) && isUnicodePattern(shape.regex.source);
    case "range":
      return rangeSchema(shape) !== undefined;
    case "equal":
      return isJsonValue(shape.value);
    case "record":
      return optionsOf(unwrap(shape.key)).every((key) =>
        ["unknown", "type", "literal", "format", "pattern"].includes(unwrap(key).kind),
      );
    case "instance":
    case "set":
    case "map":
    case "where":
      return false;
    case "foreign":
      return offersJsonSchema(shape);
    case "unknown":
    case "format":
    case "object":
    case "array":
    case "tuple":
    case "union":
    case "tagged":
    case "open":
    case "otherTag":
    case "all":
    case "not":
    case "named":
    case "lazy":
      return true;
  }
}

/** Validators read a pattern with the `u` flag. */
function isUnicodePattern(source: string): boolean {
  try {
    return !!new RegExp(source, "u");
  } catch {
    return false;
  }
}

export function rangeSchema({ min, max, step }: ShapeOf<"range">): object | undefined {
  const bounds = {
    ...(Number.isFinite(min) ? { minimum: min } : {}),
    ...(Number.isFinite(max) ? { maximum: max } : {}),
  };
  if (step === undefined) return { type: "number", ...bounds };
  if (hasWholeSteps(min, step) && originOf(min) % step === 0)
    return { type: "integer", ...bounds, ...(step === 1 ? {} : { multipleOf: step }) };
  const count = Math.floor((max - min) / step + STEP_TOLERANCE) + 1;
  if (!(count <= MAX_LISTED_STEPS)) return undefined;
  return {
    enum: Array.from({ length: count }, (_, i) => valueAfter(min, step, i)),
  };
}
