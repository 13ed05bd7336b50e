// How `looksLike<T>` tells whether a guard says exactly `T`. Assignability alone forgives too much,
// such as a missing optional key, and too little, such as a function with another signature.

/**
 * A guard for `A` is no wider than `B` if `AsResult<A>` is assignable to `AsResult<B>`, and no narrower
 * if `AsParameter<B>` is assignable to `AsParameter<A>`. The two differ only for `{}` and `object`:
 * `isObject` is not too narrow for those, and yet `isDefined` is too wide for a `Record`.
 */
export type AsResult<T> = Spelled<T, object>;
export type AsParameter<T> = Spelled<T, { keys: string; values: Record<string, [unknown]> }>;

/** What a guard can check of `T`, written out. A type with no keys is written as `Keyless`. */
type Spelled<T, Keyless> = unknown extends T
  ? unknown
  : T extends string | number | boolean | bigint | symbol | null | undefined | Date
    ? T
    : T extends Callable
      ? { function: true }
      : T extends readonly (infer Item)[]
        ? number extends T["length"]
          ? { items: Spelled<Item, Keyless> }
          : { length: T["length"]; tuple: SpelledKeys<Pick<T, keyof T & `${number}`>, Keyless> }
        : T extends ReadonlyMap<infer Key, infer Item>
          ? { mapKeys: Spelled<Key, Keyless>; mapValues: Spelled<Item, Keyless> }
          : T extends ReadonlySet<infer Item>
            ? { setItems: Spelled<Item, Keyless> }
            : keyof T extends never
              ? Keyless
              : { keys: AsText<keyof Meant<T>>; values: SpelledKeys<Meant<T>, Keyless> };

type SpelledKeys<T, Keyless> = { [K in keyof T]-?: [Spelled<T[K], Keyless>] };

/** `{ 200: … }` and `{ "200": … }` have the same key. */
type AsText<K> = K extends number ? `${K}` : K;

/** Any function or class, whatever its signature. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- Only this type takes them all.
export type Callable = Function;

/** `T` without the keys that need no check. A type that lists no key is a record, and stays whole. */
export type Meant<T> = [ListedKeys<T>] extends [never]
  ? T
  : { [K in keyof T as NeedsNoCheck<T, K> extends true ? never : K]: T[K] };

/** True for `[key: string]: unknown`, and for a typed array's `buffer`, which is its type argument. */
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
