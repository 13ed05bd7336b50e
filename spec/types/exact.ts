type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `narrows(guard).to<T>(true)` compiles only if the guard narrows to exactly `T`. */
export declare function narrows<Actual>(guard: (value: unknown) => value is Actual): {
  to<Expected>(same: Same<Actual, Expected>): void;
};

/** `typeOf(value).is<T>(true)` compiles only if the value's type is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(same: Same<Actual, Expected>): void;
};

// @ts-expect-error: the helper can fail
typeOf({ a: 1 }).is<{ a: number; b?: string }>(true);
