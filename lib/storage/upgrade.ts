import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import type { Infer, TypeGuard } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";

/** One step from an old form of the stored data to a newer one. Made by `upgrade`. */
export interface Upgrade {
  readonly from: TypeGuard<unknown>;
  readonly migrate: (old: never) => unknown;
}

/**
 * Says how to turn stored data that looks like `oldExample` into a newer form.
 *
 * @example
 * upgrade({ dark: true }, (old) => ({ theme: old.dark ? "dark" : "light" }));
 */
export function upgrade<E>(oldExample: E, migrate: (old: Infer<E>) => unknown): Upgrade {
  requireArgument(typeof migrate === "function", "upgrade", "a function", migrate);
  return { from: guardOf(shapeOf(oldExample)), migrate };
}
