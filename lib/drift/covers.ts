import { isWithin } from "../core/formats.js";
import { passes } from "../core/guard.js";
import { hasWholeSteps, originOf } from "../core/kinds/range.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import type { Fingerprint } from "../introspect/fingerprint.js";
import { type BareShape, literalsOf } from "../introspect/inspect.js";
import { jsonTypeOf } from "../introspect/json-type.js";

/** Whether `wide` surely accepts every value of `narrow`. It does not compare the keys or items of containers. */
export function coversWhole(wide: BareShape, narrow: BareShape, fingerprint: Fingerprint): boolean {
  if (narrow.kind === "literal") return narrow.values.every((value) => passes(wide, value));
  if (fingerprint(wide) === fingerprint(narrow)) return true;
  switch (wide.kind) {
    case "unknown":
      return true;
    case "type":
      if (wide.type === "string") return jsonTypeOf(narrow) === "string";
      return wide.type === "number" && (narrow.kind === "range" || isWholeOrFinite(narrow));
    case "builtin":
      if (wide.name === "object") return narrow.kind === "object" || narrow.kind === "record";
      if (narrow.kind !== "range") return wide.name === "finite" && isWholeOrFinite(narrow);
      if (wide.name === "integer")
        return narrow.step !== undefined && hasWholeSteps(narrow.min, narrow.step);
      return wide.name === "finite" && Number.isFinite(narrow.max - narrow.min);
    case "range":
      return (
        narrow.kind === "range" &&
        narrow.min >= wide.min &&
        narrow.max <= wide.max &&
        stepsAlign(narrow, wide)
      );
    case "format":
      return narrow.kind === "format" && isWithin(narrow.format, wide.format);
    case "pattern":
      return (
        narrow.kind === "format" &&
        narrow.format === "numeral" &&
        !!wide.guessedPattern?.kinds.includes(narrow.format)
      );
    case "otherTag":
      return jsonTypeOf(narrow) === "string" && wide.known.every((tag) => !passes(narrow, tag));
    case "not":
      return literalsOf(wide.of)?.every((value) => !passes(narrow, value)) ?? false;
    case "instance":
      return narrow.kind === "instance" && narrow.type.prototype instanceof wide.type;
    case "literal":
    case "equal":
    case "foreign":
    case "where":
    case "all":
    case "union":
    case "tagged":
    case "open":
    case "object":
    case "record":
    case "array":
    case "tuple":
    case "set":
    case "map":
      return false;
  }
}

function isWholeOrFinite(shape: Shape): boolean {
  return shape.kind === "builtin" && (shape.name === "finite" || shape.name === "integer");
}

/** Whether the steps of `narrow` all land on steps of `wide`. 0, 4, 8 land on 0, 2, 4, 6, 8, but 1, 5, 9 do not. */
function stepsAlign(narrow: ShapeOf<"range">, wide: ShapeOf<"range">): boolean {
  if (wide.step === undefined) return true;
  return (
    narrow.step !== undefined &&
    Number.isInteger(narrow.step / wide.step) &&
    Number.isInteger((originOf(narrow.min) - originOf(wide.min)) / wide.step)
  );
}
