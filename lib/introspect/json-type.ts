import type { Shape } from "../core/shape.js";

/**
 * The type that all of a shape's values have: what `typeof` says, or `null`, `array`, `date`, `Set` or `Map`.
 * None, if they may have several, as in a union, or if only a predicate knows.
 */
export function jsonTypeOf(shape: Shape): string | undefined {
  switch (shape.kind) {
    case "type":
      return shape.type;
    case "literal": {
      const types = new Set(shape.values.map((value) => (value === null ? "null" : typeof value)));
      return types.size === 1 ? [...types][0] : undefined;
    }
    case "builtin":
      return shape.name === "finite" || shape.name === "integer" ? "number" : shape.name;
    case "format":
    case "pattern":
    case "otherTag":
      return "string";
    case "range":
      return "number";
    case "object":
    case "record":
    case "tagged":
    case "open":
      return "object";
    case "array":
    case "tuple":
      return "array";
    case "set":
      return "Set";
    case "map":
      return "Map";
    case "unknown":
    case "equal":
    case "instance":
    case "foreign":
    case "union":
    case "all":
    case "not":
    case "where":
    case "named":
    case "lazy":
      return undefined;
  }
}
