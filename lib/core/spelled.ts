// How `looksLike<T>` tells whether a guard says exactly `T`. Assignability alone is too loose, as it
// allows a missing optional key. It is also too strict, as it compares the signatures of functions,
// which no guard can check. So both types are first spelled out in a form that has neither fault.

/**
 * The spelled-out `T` as the result, and as the parameter, of the function that a guard's `~exact`
 * holds. Results show that a guard is no wider than `T`, and parameters that it is no narrower.
 *
 * The two differ only for `{}` and `object`. As parameters these count as records, so `isObject`
 * fits them. As results they do not, so `isDefined` does not fit a `Record`.
 */
export type AsResult<T> = Spelled<T, object>;
export type AsParameter<T> = Spelled<T, { keys: string; values: Record<string, [unknown]> }>;

/** What a guard can check of `T`, written out. A type with no keys becomes the parameter `IfNoKeys`. */
type Spelled<T, IfNoKeys> = unknown extends T
  ? unknown
  : T extends string | number | boolean | bigint | symbol | null | void | Date
    ? VoidAsUndefined<T>
    : T extends Callable
      ? { function: true }
      : T extends readonly (infer Item)[]
        ? number extends T["length"]
          ? { items: Spelled<Item, IfNoKeys> }
          : { length: T["length"]; tuple: SpelledKeys<Pick<T, keyof T & `${number}`>, IfNoKeys> }
        : T extends ReadonlyMap<infer Key, infer Item>
          ? { mapKeys: Spelled<Key, IfNoKeys>; mapValues: Spelled<Item, IfNoKeys> }
          : T extends ReadonlySet<infer Item>
            ? { setItems: Spelled<Item, IfNoKeys> }
            : keyof T extends never
              ? IfNoKeys
              : { keys: AsText<keyof Checkable<T>>; values: SpelledKeys<Checkable<T>, IfNoKeys> };

type VoidAsUndefined<T> = T extends void ? undefined : T;

type SpelledKeys<T, IfNoKeys> = { [K in keyof T]-?: [Spelled<T[K], IfNoKeys>] };

/** `{ 200: … }` and `{ "200": … }` have the same key. */
type AsText<K> = K extends number ? `${K}` : K;

/** Any function or class, whatever its signature. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- Only this type takes them all.
export type Callable = Function;

/** `T` without the keys that need no check. A type that lists no key is a record, and stays whole. */
export type Checkable<T> = [ListedKeys<T>] extends [never]
  ? T
  : { [K in keyof T as NeedsNoCheck<T, K> extends true ? never : K]: T[K] };

/**
 * True for `[key: string]: unknown`. Also true for a typed array's `buffer`: its type depends on a
 * type argument, which `instanceOf` cannot check.
 */
type NeedsNoCheck<T, K extends keyof T> =
  K extends IndexKey<K>
    ? unknown extends T[K]
      ? true
      : false
    : [T, K] extends [ArrayBufferView, "buffer"]
      ? true
      : false;

/** `K`, if it is the key of an index signature, such as `string`, and not one key, such as `"id"`. */
type IndexKey<K extends PropertyKey> = Record<never, never> extends Record<K, never> ? K : never;

/** The keys that `T` lists one by one. `keyof` would lose them beside an index signature. */
export type ListedKeys<T> = keyof { [K in keyof T as Exclude<K, IndexKey<K>>]: 0 };
