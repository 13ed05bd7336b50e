// Reading a value can throw (a getter, a proxy), and that only fails the part being read. Two things
// must cross those `catch` blocks and end the whole check: an error from the user's own code, and
// data that is too deep. They travel as an escape, which `settle` opens at the top.

/** The key under which a guard carries its shape, and an escape its error. */
export const SHAPE: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.shape");

type Thrown = { readonly [SHAPE]?: readonly unknown[]; readonly message?: unknown } | undefined;

/** Engines agree on no class for a full stack, only roughly on the words. */
export function isOverflow(error: unknown): boolean {
  const message = (error as Thrown)?.message;
  return typeof message === "string" && /call stack size|much recursion/.test(message);
}

/** The escape for data that is too deep. */
export function tooDeep(): unknown {
  return { [SHAPE]: [] };
}

/** Calls the user's code, so that what it throws passes through the check. */
export function callUser<A, R>(fn: (argument: A) => R, argument: A): R {
  try {
    return fn(argument);
  } catch (error) {
    throw isOverflow(error) ? error : { [SHAPE]: [error] };
  }
}

/** Ends a `catch` inside a check: escapes go on, anything else fails the part. */
export function failed(error: unknown): false {
  if ((error as Thrown)?.[SHAPE] || isOverflow(error)) throw error;
  return false;
}

/** Whether this is an escape that holds the user's error. */
export function carriesError(error: unknown): boolean {
  return !!(error as Thrown)?.[SHAPE]?.length;
}

/** Ends the `catch` around a check: the user's error is thrown as it was, anything else is "no". */
export function settle(error: unknown): false {
  if (carriesError(error)) throw (error as Thrown)?.[SHAPE]?.[0];
  return false;
}
