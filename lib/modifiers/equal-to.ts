// Alone in its file, so that only a bundle that uses `equalTo` holds lodash.
import isEqual from "lodash.isequal";
import { copyOf } from "../core/copy.js";
import { guardOf } from "../core/guard.js";
import { safely } from "../core/kinds/builtins.js";
import { preview } from "../core/preview.js";
import type { Guard } from "../core/types.js";

const MAX_SHOWN = 60;

/**
 * Accepts values that are deeply equal to this one.
 *
 * @example
 * equalTo({ x: 0, y: 0 }); // { x: number; y: number }
 */
export function equalTo<T>(value: T): Guard<T> {
  const kept = copyOf(value);
  return guardOf({
    kind: "equal",
    value: kept,
    test: safely((other) => isEqual(kept, other)),
    expected: () => `a value equal to ${show(kept)}`,
  });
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
