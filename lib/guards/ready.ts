import { guardOf } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { Guard } from "../core/types.js";

/** Takes a function, so that one `@__PURE__` mark lets a bundler drop a whole unused guard. */
export function ready<T>(make: () => Shape): Guard<T> {
  return guardOf(make());
}
