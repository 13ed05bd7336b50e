import { arrayShape } from "../core/kinds/array.js";
import { builtinShape } from "../core/kinds/builtins.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { literalShape, typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { namedShape } from "../core/kinds/named.js";
import { recordShape } from "../core/kinds/record.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape } from "../core/shape.js";
import type { Guard } from "../core/types.js";
import { ready } from "./ready.js";

/** Accepts any object but an array or a function. */
export const isObject: Guard<Record<string, unknown>> = /* @__PURE__ */ ready(() =>
  builtinShape("object"),
);

/** Accepts any array. */
export const isArray: Guard<unknown[]> = /* @__PURE__ */ ready(() => arrayShape(UNKNOWN));

/** Accepts any function. */
export const isFunction: Guard<(...args: unknown[]) => unknown> = /* @__PURE__ */ ready(() =>
  typeShape("function"),
);

/** Accepts Dates that hold a time: not `new Date("soon")`. */
export const isDate: Guard<Date> = /* @__PURE__ */ ready(() => builtinShape("date"));

/** Accepts regular expressions. */
export const isRegExp: Guard<RegExp> = /* @__PURE__ */ ready(() => builtinShape("regexp"));

/** Accepts errors, of any subclass. */
export const isError: Guard<Error> = /* @__PURE__ */ ready(() => builtinShape("error"));

/** What JSON can hold. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** Accepts what JSON can hold, at any depth: no `undefined`, `NaN`, class instances or cycles. */
export const isJson: Guard<Json> = /* @__PURE__ */ ready(() => {
  const inner = lazyShape(() => json);
  const json: Shape = namedShape(
    "JSON value",
    unionShape([
      typeShape("string"),
      builtinShape("finite"),
      typeShape("boolean"),
      literalShape([null]),
      arrayShape(inner),
      recordShape(typeShape("string"), inner),
    ]),
  );
  return json;
});
