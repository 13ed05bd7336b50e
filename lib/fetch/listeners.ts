// Tells the user's listeners of each different thing once.
import type { Issue } from "../core/issue.js";

/** A reply that its guard refuses. */
export interface Mismatch {
  /** Its key in the table. */
  readonly route: string;
  readonly status: number;
  readonly issues: readonly Issue[];
  /** The reply, to add to the fixtures. It is the text, if that was no JSON. */
  readonly value: unknown;
}

/** A reply that nothing has checked. */
export interface Unchecked {
  readonly method: string;
  /** The final address, without its query. */
  readonly url: string;
  readonly status: number;
  /** The table has no route for it, or no guard for its status; or its body is no JSON, or too long to hold. */
  readonly reason: "no_route" | "no_guard" | "not_json" | "too_long";
}

/** Past this many keys, all are forgotten, and a listener may hear of a thing again. */
const MAX_REMEMBERED = 1000;
/** Keys are compared by this many of their first characters. */
const MAX_KEY_LENGTH = 500;

/** The listener hears of a thing if one of its keys is new. What it throws is dropped. */
export function tellingOnce<T>(
  listener: ((thing: T) => unknown) | undefined,
  keysOf: (thing: T) => readonly unknown[],
): (thing: T) => void {
  const told = new Set<string>();
  return (thing) => {
    if (!listener) return;
    if (told.size > MAX_REMEMBERED) told.clear();
    const { size } = told;
    for (const key of keysOf(thing)) told.add(String(key).slice(0, MAX_KEY_LENGTH));
    if (told.size > size) new Promise((resolve) => resolve(listener(thing))).catch(() => {});
  };
}

/** One fault in many items of a list is one fault. Two wrong texts are one too, but a null and a number are two. */
export function faultsIn({ route, status, issues }: Mismatch): unknown[] {
  return issues.map(({ path, code, expected, received }) => [
    route,
    status,
    path.map((key) => (typeof key === "string" ? key : 0)),
    code,
    expected,
    /^(?:an? \w+|.)/.exec(String(received))?.[0].replace(/^[\d-]/, "0"),
  ]);
}
