// Reading a value can throw (a getter, a proxy), and that only fails the part being read. Two things
// must cross those `catch` blocks and end the whole check: an error from the user's own code, and
// data that is too deep. They travel as an escape, which `settle` opens at the top.

/** Shared by all copies of the package, as one copy's check may run inside another's. */
const ESCAPE: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.escape");

type Escape =
  { readonly [ESCAPE]: "too deep" } | { readonly [ESCAPE]: "user error"; readonly error: unknown };

function reasonOf(thrown: unknown): Escape[typeof ESCAPE] | undefined {
  return (thrown as Escape | undefined)?.[ESCAPE];
}

/**
 * Engines agree on no class for a full stack, only roughly on the words. This runs on a stack that
 * is all but full, where to compile a regular expression would end the process.
 */
export function isOverflow(error: unknown): boolean {
  const message: unknown = (error as Error | undefined)?.message;
  return (
    typeof message === "string" &&
    (message.includes("call stack size") || message.includes("much recursion"))
  );
}

export function tooDeep(): Escape {
  return { [ESCAPE]: "too deep" };
}

/** Calls the user's code, so that what it throws passes through the check. */
export function callUser<A, R>(fn: (argument: A) => R, argument: A): R {
  try {
    return fn(argument);
  } catch (error) {
    throw isOverflow(error) ? error : { [ESCAPE]: "user error", error };
  }
}

/** Ends a `catch` inside a check: escapes go on, anything else fails the part. */
export function failed(error: unknown): false {
  if (reasonOf(error) || isOverflow(error)) throw error;
  return false;
}

export function isUserError(thrown: unknown): thrown is { readonly error: unknown } {
  return reasonOf(thrown) === "user error";
}

/** Ends the `catch` around a check: the user's error is thrown as it was, anything else is "no". */
export function settle(thrown: unknown): false {
  if (isUserError(thrown)) throw thrown.error;
  return false;
}
