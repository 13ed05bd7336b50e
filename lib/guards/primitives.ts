import { builtinShape } from "../core/kinds/builtins.js";
import { literalShape, typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { notShape } from "../core/kinds/logic.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape, TypeName } from "../core/shape.js";
import type { DefinedGuard, Guard, Primitive } from "../core/types.js";
import { ready } from "./ready.js";

function typeShapes(...types: TypeName[]): Shape[] {
  return types.map((type) => typeShape(type));
}

/** Accepts any string. */
export const isString: Guard<string> = /* @__PURE__ */ ready(() => typeShape("string"));

/** Accepts any number, `NaN` and the infinities included. */
export const isNumber: Guard<number> = /* @__PURE__ */ ready(() => typeShape("number"));

/** Accepts numbers other than `NaN` and the infinities. */
export const isFiniteNumber: Guard<number> = /* @__PURE__ */ ready(() => builtinShape("finite"));

/** Accepts whole numbers. */
export const isInteger: Guard<number> = /* @__PURE__ */ ready(() => builtinShape("integer"));

/** Accepts `true` and `false`. */
export const isBoolean: Guard<boolean> = /* @__PURE__ */ ready(() => typeShape("boolean"));

/** Accepts any bigint. */
export const isBigInt: Guard<bigint> = /* @__PURE__ */ ready(() => typeShape("bigint"));

/** Accepts any symbol. */
export const isSymbol: Guard<symbol> = /* @__PURE__ */ ready(() => typeShape("symbol"));

/** Accepts `null`. */
export const isNull: Guard<null> = /* @__PURE__ */ ready(() => literalShape([null]));

/** Accepts `undefined`. */
export const isUndefined: Guard<undefined> = /* @__PURE__ */ ready(() => literalShape([undefined]));

/** Accepts `null` and `undefined`. */
export const isNil: Guard<null | undefined> = /* @__PURE__ */ ready(() =>
  literalShape([null, undefined]),
);

/**
 * Accepts everything but `null` and `undefined`, and keeps the rest of the type.
 *
 * @example
 * ["a", null].filter(isDefined); // string[]
 */
export const isDefined = /* @__PURE__ */ ready(() =>
  notShape(literalShape([null, undefined])),
) as DefinedGuard;

/** Accepts everything but objects and functions. */
export const isPrimitive: Guard<Primitive> = /* @__PURE__ */ ready(() =>
  unionShape([
    ...typeShapes("string", "number", "boolean", "bigint", "symbol"),
    literalShape([null, undefined]),
  ]),
);

/** Accepts strings, numbers and symbols. */
export const isPropertyKey: Guard<PropertyKey> = /* @__PURE__ */ ready(() =>
  unionShape(typeShapes("string", "number", "symbol")),
);

/** Accepts everything. */
export const isUnknown: Guard<unknown> = /* @__PURE__ */ ready(() => UNKNOWN);

/** Accepts nothing. */
export const isNever: Guard<never> = /* @__PURE__ */ ready(() => literalShape([]));
