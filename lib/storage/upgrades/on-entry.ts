// One upgrade, run on one entry. The entry has to fit as it is, and keeps the keys that the upgrade's
// example does not name: they may be a newer release's.
import { passes } from "../../core/guard.js";
import { isPlain } from "../../core/objects.js";
import type { Upgrade } from "../../shapes/marks.js";
import { copyOf, firstDifference } from "../../support/copy.js";
import type { Decode } from "../codec.js";
import type { KnownKeys } from "../known-keys.js";
import { isKnown, leavesOf, unnamedLosses, without } from "./leaves.js";
import type { Upgraded } from "./search.js";

/** `known` is what the upgrade's example says. */
export function upgradeEntry(
  step: Upgrade,
  known: KnownKeys,
  data: unknown,
  decode: Decode,
): Upgraded | undefined {
  const [shape] = known.shapes;
  const old = decode(shape, data);
  if (!passes(shape, old)) return undefined;
  const before = leavesOf(known, old);
  const named = before.filter(isKnown);
  let result: unknown;
  try {
    result = step.migrate(copyOf(old) as never);
  } catch (error) {
    return { data, named, passedOver: [], failure: { error } };
  }

  const missing = new Set(without(before, leavesOf(known, result)).map(({ text }) => text));
  const { value, hasUndoneUpgrade } = withUnnamedKeys(result, old, known, missing);
  const after = leavesOf(known, value);
  // If `note` was to become `memo`, and the entry keeps a `memo` of its own, then `note` is passed over.
  const passedOver = hasUndoneUpgrade
    ? without(before, after)
    : unnamedLosses(before, named, after);
  return { data: value, named, passedOver };
}

/** Puts each unnamed key of `old` into `result`. One with no leaf among the `missing` has been moved, and is left out. */
function withUnnamedKeys(
  result: unknown,
  old: unknown,
  known: KnownKeys,
  missing: ReadonlySet<string>,
): { value: unknown; hasUndoneUpgrade: boolean } {
  let hasUndoneUpgrade = false;
  if (!isPlain(result) || !isPlain(old)) return { value: result, hasUndoneUpgrade };
  const restored: [string, unknown][] = [];
  for (const [key, part] of Object.entries(old)) {
    if (!Object.hasOwn(result, key)) {
      const isLacking =
        !known.has(key) && leavesOf(known, { [key]: part }).some(({ text }) => missing.has(text));
      if (isLacking) restored.push([key, part]);
    } else if (known.has(key)) {
      const inner = withUnnamedKeys(result[key], part, known.below(key), missing);
      restored.push([key, inner.value]);
      hasUndoneUpgrade ||= inner.hasUndoneUpgrade;
    } else {
      restored.push([key, part]);
      hasUndoneUpgrade ||= !!firstDifference(result[key], part);
    }
  }
  return { value: { ...result, ...Object.fromEntries(restored) }, hasUndoneUpgrade };
}
