// One upgrade, run on one entry. The entry has to fit as it is, and keeps the keys that the upgrade's
// example does not name: they may be a newer release's.
import { passes } from "../../core/guard.js";
import { isPlain } from "../../core/objects.js";
import type { Upgrade } from "../../shapes/marks.js";
import { copyOf, firstDifference } from "../../support/copy.js";
import type { Decode } from "../codec.js";
import type { KnownKeys } from "../known-keys.js";
import { isKnown, isUnknown, type Leaf, leavesOf, without } from "./leaves.js";
import type { Upgraded } from "./search.js";

/** `known` is for the upgrade's example. */
export function upgradeEntry(
  { migrate }: Upgrade,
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
    result = migrate(copyOf(old) as never);
  } catch (error) {
    return { data, named, passedOver: [], failure: { error } };
  }

  const { value, hasOverruled } = withUnnamedKeys(result, old, known, leavesOf(known, result));
  // If `note` was to become `memo`, and the entry keeps a `memo` of its own, then `note` is passed over.
  const expected = hasOverruled ? before : before.filter(isUnknown);
  return { data: value, named, passedOver: without(expected, leavesOf(known, value)) };
}

/** Puts each unnamed key of `old` into `result`, unless the upgrade has moved it to some other place among `kept`. */
function withUnnamedKeys(
  result: unknown,
  old: unknown,
  known: KnownKeys,
  kept: readonly Leaf[],
): { value: unknown; hasOverruled: boolean } {
  let hasOverruled = false;
  if (!isPlain(result) || !isPlain(old)) return { value: result, hasOverruled };
  const restored: [string, unknown][] = [];
  for (const [key, part] of Object.entries(old)) {
    if (!Object.hasOwn(result, key)) {
      const isLacking =
        !known.has(key) && without(leavesOf(known, { [key]: part }), kept).length > 0;
      if (isLacking) restored.push([key, part]);
    } else if (known.has(key)) {
      const inner = withUnnamedKeys(result[key], part, known.below(key), kept);
      restored.push([key, inner.value]);
      hasOverruled ||= inner.hasOverruled;
    } else {
      restored.push([key, part]);
      hasOverruled ||= !!firstDifference(result[key], part);
    }
  }
  return { value: { ...result, ...Object.fromEntries(restored) }, hasOverruled };
}
