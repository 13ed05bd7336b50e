import { shapeOf } from "../core/example.js";
import { explain } from "../core/explain.js";
import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import type { Shape } from "../core/shape.js";
import type { Upgrade } from "../introspect/marks.js";
import { requireArgument } from "../support/arguments.js";
import { copyOf } from "../support/copy.js";
import { GuardError } from "../verify/issues.js";
import { shapeOfInitial } from "./initial.js";
import { type KnownKeys, knownKeysOf } from "./known-keys.js";
import { requireUpgrades, type Step } from "./upgrades/step.js";

/** What `read` or `repair` found. The value is valid whatever the status. */
export interface ReadResult<T> {
  readonly status: "ok" | "missing" | "upgraded" | "repaired" | "invalid" | "unavailable";
  readonly value: T;
  readonly issues: readonly Issue[];
}

/** Everything needed to read a stored value: its shape, initial value and upgrades. */
export interface Contract {
  readonly shape: Shape;
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly upgrades: readonly Step[];
  /** Completes "the item …", in each issue of an item that is left out. */
  readonly leftOutRemark: string;
}

/** The options of `repair`, apart from `guard`. */
export interface RepairOptions {
  /** The upgrades for the whole value, oldest first. */
  readonly upgrades?: readonly Upgrade[] | undefined;
}

/** What differs between the two callers of `contractFor`: `stored` and `repair`. */
interface Caller extends Pick<Contract, "leftOutRemark"> {
  /** The caller's name in error messages. */
  readonly name: string;
  /** Throws if the caller cannot use the shape. Runs before the initial value is checked. */
  readonly checkShape?: (shape: Shape, name: string) => void;
}

export function contractFor(
  { name, leftOutRemark, checkShape }: Caller,
  initial: unknown,
  options: RepairOptions & { readonly guard?: unknown },
): Contract {
  requireArgument(typeof options === "object", name, "its guard as an option: { guard }", options);
  const { guard, upgrades = [] } = options;
  requireUpgrades(upgrades, name);
  const shape = guard === undefined ? shapeOfInitial(initial, name) : shapeOf(guard);
  checkShape?.(shape, name);
  if (!accepts(shape, initial))
    throw new GuardError(explain(shape, initial), `${name}: the initial value`);
  return {
    shape,
    known: knownKeysOf([shape]),
    initial: copyOf(initial),
    upgrades,
    leftOutRemark,
  };
}
