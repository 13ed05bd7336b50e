// A type says less than a check: a URL is a `string`, and `strict` does not show.
import { accepts } from "../../core/guard.js";
import { literalShape, typeShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { PRESENT } from "../../core/kinds/logic.js";
import { objectShape } from "../../core/kinds/object.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { optionsOf } from "../../introspect/inspect.js";
import { keyingOf } from "../../introspect/keys.js";
import { memoize } from "../../support/memoize.js";
import { js } from "../syntax/code.js";
import { shapeOfEqual } from "./values.js";

/** A shape of a kind that TypeScript has a type for. Its children are not erased yet. */
export type Erased = Exclude<
  Shape,
  { kind: "format" | "pattern" | "range" | "equal" | "where" | "foreign" }
>;

/**
 * The type of an open union's other tags. TypeScript cannot say "any other string", and with a plain `string` no
 * variant would narrow. With a literal, a `switch` could name it in a `case`, which no real tag would reach.
 */
export const OTHER_TAG = /* @__PURE__ */ js`\`(other) \${string}\``;

const STRING = /* @__PURE__ */ typeShape("string");
const NUMBER = /* @__PURE__ */ typeShape("number");

export function erase(shape: Shape): Erased {
  return simplify(shape) as Erased;
}

function simplify(shape: Shape): Shape {
  switch (shape.kind) {
    case "format":
    case "pattern":
      return STRING;
    case "range":
      return NUMBER;
    case "type":
      if (shape.type === "string") return STRING;
      return shape.type === "number" ? NUMBER : shape;
    case "builtin":
      if (shape.name === "object") return objectShape([]);
      return keyingOf(shape) === "none" ? NUMBER : shape;
    case "not":
    case "foreign":
      return anything(shape);
    case "equal":
      return simplify(shapeOfEqual(shape.value));
    case "where":
      return simplify(shape.of);
    case "object":
      return { ...shape, strict: false };
    case "tagged":
      return { ...shape, exclusive: false, bounds: undefined };
    case "literal":
    case "union":
      return simplifyUnion(shape);
    case "unknown":
    case "instance":
    case "record":
    case "array":
    case "tuple":
    case "set":
    case "map":
    case "open":
    case "otherTag":
    case "all":
    case "named":
    case "lazy":
      return shape;
  }
}

function anything(shape: Shape): Shape {
  return accepts(shape, undefined) ? UNKNOWN : PRESENT;
}

/** Each member once, and none that another covers. Each literal has one value. */
function simplifyUnion(shape: Shape): Shape {
  const literal = memoize((value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? NUMBER : literalShape([value]),
  );
  const members = new Set(
    optionsOf(shape).flatMap((option) =>
      option.kind === "literal" ? option.values.map(literal) : simplify(option),
    ),
  );
  if (members.has(UNKNOWN) || members.has(PRESENT)) return anything(shape);
  const types = new Set<string>(
    [...members].flatMap((member) => (member.kind === "type" ? member.type : [])),
  );
  return unionShape(
    [...members].filter(
      (member) => member.kind !== "literal" || !types.has(typeof member.values[0]),
    ),
  );
}
