// Alone in its file, so that only a bundle that uses `equalTo` holds lodash.
import isEqual from "lodash.isequal";
import { entriesOf, membersOf } from "../core/brands.js";
import { guardOf } from "../core/guard.js";
import { safely } from "../core/kinds/builtins.js";
import type { Dictionary } from "../core/objects.js";
import { preview } from "../core/preview.js";
import { leadsToSecret } from "../core/secrets.js";
import type { Guard } from "../core/types.js";
import { copyOf } from "../support/copy.js";
import { comparable } from "./comparable.js";

const MAX_SHOWN = 60;

/**
 * Accepts values that are deeply equal to this one.
 *
 * @example
 * equalTo({ x: 0, y: 0 }); // { x: number; y: number }
 */
export function equalTo<T>(value: T): Guard<T> {
  const kept = copyOf(value);
  let hasTagged = false;
  const twin = comparable(kept, () => (hasTagged = true));
  const equals = (a: unknown, b: unknown): boolean => isEqual(a, b) && collectionsAgree(a, b);
  return guardOf({
    kind: "equal",
    value: kept,
    test: safely((other) => (hasTagged ? equals(twin, comparable(other)) : equals(kept, other))),
    expected(isUnderSecret) {
      const shown = show(kept);
      const keysShown = shown.match(/[\w-]+(?=":)/g) ?? [];
      const isSecret = isUnderSecret || leadsToSecret(keysShown);
      return `a value equal to ${isSecret ? "the example" : shown}`;
    },
  });
}

/**
 * Inside a Map or a Set, lodash ignores all order, and so finds `new Map([[1, 2]])` equal to
 * `new Map([[2, 1]])`. For two values that it has found equal, this compares such members again.
 */
function collectionsAgree(a: unknown, b: unknown, compared = new Map<unknown, unknown>()): boolean {
  if (Object(a) !== a || a === b || compared.get(a) === b) return true;
  compared.set(a, b);
  const [left, right] = [a, b].map((side) => entriesOf(side) ?? membersOf(side));
  const agree = (x: unknown, y: unknown): boolean => collectionsAgree(x, y, compared);
  const unmatched = [...(right ?? [])];
  const takeMatch = (member: unknown): boolean => {
    const index = unmatched.findIndex((other) => isEqual(member, other) && agree(member, other));
    if (index >= 0) unmatched.splice(index, 1);
    return index >= 0;
  };
  const agrees = left
    ? [...left].every(takeMatch)
    : Reflect.ownKeys(a as object).every((key) =>
        agree((a as Dictionary)[key], (b as Dictionary | undefined)?.[key]),
      );
  if (!agrees) compared.delete(a);
  return agrees;
}

/** JSON where that is short and true to the value, else a preview. */
function show(value: unknown): string {
  try {
    const text = JSON.stringify(value);
    if (text.length <= MAX_SHOWN && isEqual(JSON.parse(text), value)) return text;
  } catch {
    // Cyclic, or not JSON.
  }
  return preview(value);
}
