import { shapeOf } from "../../core/example.js";
import { guardOf } from "../../core/guard.js";
import type { Infer } from "../../core/types.js";
import type { KeyOf } from "../../modifiers/derive.js";
import type { Upgrade } from "../../introspect/marks.js";
import { requireArgument } from "../../support/arguments.js";
import { runnerOf } from "./run.js";
import type { Step } from "./step.js";

/** Type-level only: tells `entry` which keys an upgrade adds and which it drops. */
export interface KeyChanges<Old, Result> {
  readonly "~adds"?: Exclude<KeyOf<Result>, KeyOf<Old>>;
  /** If the old value is not an object, no key carries over. */
  readonly "~drops"?: [Old] extends [object]
    ? Record<Exclude<keyof Old, keyof Result>, true>
    : "all";
}

/**
 * Says how to turn stored data that looks like `oldExample` into a newer form. A stored key that the example does
 * not name stays as it is.
 *
 * @example
 * upgrade({ dark: true }, (old) => ({ theme: old.dark ? "dark" : "light" }));
 */
export function upgrade<E, Result = unknown>(
  oldExample: E,
  migrate: (old: Infer<E>) => Result,
): Upgrade<Result> & KeyChanges<Infer<E>, NoInfer<Result>> {
  requireArgument(typeof migrate === "function", "upgrade", "a function", migrate);
  const from = guardOf<unknown>(shapeOf(oldExample));
  const step: Step = {
    from,
    migrate,
    "~run": runnerOf(shapeOf(from), migrate as (old: unknown) => unknown),
  };
  return step as Upgrade<Result>;
}
