import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import type { Guard, Infer } from "../core/types.js";
import type { KeyOf } from "../modifiers/derive.js";
import { type Upgrade, withMarksOf } from "../introspect/marks.js";
import { requireArgument } from "../support/arguments.js";
import { requireUpgrades } from "./upgrades/step.js";

/** The options of `entry`. */
export interface EntryOptions<T> {
  /**
   * The property that identifies an entry. Unless given, the first of `id`, `_id`, `uuid`, `uid` and `key`
   * whose values are unique in the list.
   */
  readonly key?: (KeyOf<T> & string) | undefined;
  /**
   * Upgrades for a single entry, oldest first. The last must return a `T`, but may omit keys that carry over
   * or have a default.
   */
  readonly upgrades?: Upgrades<Upgrade<T> | UpgradeOfSomeKeys<T, never>> | undefined;
}

type Upgrades<Last> = readonly Last[] | readonly [...Upgrade[], Last];

type OptionsFor<E> = Pick<EntryOptions<Infer<E>>, "key"> & {
  readonly upgrades?:
    | Upgrades<
        Upgrade<Infer<E> | BeforeDefaults<E>> | UpgradeOfSomeKeys<Infer<E>, KeysWithDefault<E>>
      >
    | undefined;
};

/**
 * An upgrade that returns only some keys of `T`. Keys that it does not touch keep their stored values. It must
 * not add a key that `T` lacks, or drop a required key that has no default.
 */
type UpgradeOfSomeKeys<T, Defaulted> = Upgrade<Partial<T> & object> & {
  readonly "~adds"?: KeyOf<T>;
  readonly "~drops"?: Record<string, true> & { [K in Exclude<RequiredKeys<T>, Defaulted>]?: never };
};

type RequiredKeys<T> = { [K in keyof T]-?: undefined extends T[K] ? never : K }[keyof T];

/** The type of an example, in which the keys under `withDefault` are optional. */
type BeforeDefaults<E, Keys extends PropertyKey = KeysWithDefault<E>> = [Keys] extends [never]
  ? never
  : Omit<Infer<E>, Keys> & Partial<Infer<E>>;

type KeysWithDefault<E> = { [K in keyof E]-?: "~default" extends keyof E[K] ? K : never }[keyof E];

/**
 * Gives the items of a stored array, Set, Map or record their own `upgrades`, or names the `key` that identifies
 * them. The guard accepts the same values as the example. A key that an entry lacks takes only its `withDefault`
 * value, and not even an empty one from the example.
 *
 * @example
 * stored("cart", [], { guard: arrayOf(entry({ id: "m1", price: 10.9, count: withDefault(1) })) });
 */
export function entry<E>(
  example: E,
  { key, upgrades = [] }: NoInfer<OptionsFor<E>> = {},
): Guard<Infer<E>> {
  requireUpgrades(upgrades, "entry");
  requireArgument(
    key === undefined || typeof key === "string",
    "entry",
    "a string as its key",
    key,
  );
  return guardOf(withMarksOf(shapeOf(example), { entry: { key, upgrades } }));
}
