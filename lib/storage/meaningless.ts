// Throws for an `entry` or a `withDefault` that can have no effect, such as an `entry` under `not`. The
// mistake then shows when the store is created, and not later in users' data.
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { childrenOf, descendantsOf } from "../introspect/children.js";
import { hasKeying, keysOf } from "../introspect/keys.js";
import { atPlace, ITEMS, KEYS, type Place, stepOf, VALUES } from "../introspect/places.js";
import { memoize } from "../support/memoize.js";
import { newDecoder } from "./codec.js";
import { knownKeysOf } from "./known-keys.js";
import { fitDefault } from "./read/mend.js";
import { type Policy, policyFor, SETTINGS } from "./read/policy.js";
import { defaultsOf, NO_VALUE } from "./read/stand-ins.js";

export function refuseMeaningless(root: Shape, caller: string): void {
  const seenUnder = memoize((_policy: string) => new Set<Shape>());

  function visit(shape: Shape, place: Place, outer: Policy, isItem: boolean): void {
    const seen = seenUnder(`${outer.name} ${isItem}`);
    if (seen.has(shape)) return;
    seen.add(shape);
    const policy = policyFor(outer, { isItem, isEntry: knownKeysOf([shape]).isEntry });
    const problem =
      misplacedEntryIn(shape) ?? missingIdKeyOf(shape) ?? unfitDefaultOf(shape, policy);
    if (problem) throw new TypeError(`${caller}: ${atPlace(place, problem)}`);
    for (const { shape: child, step } of childrenOf(shape)) {
      if (step === undefined) visit(child, place, outer, isItem);
      else visit(child, [...place, stepOf(step)], policy, step === ITEMS || step === VALUES);
    }
  }

  visit(root, [], SETTINGS, false);
}

function misplacedEntryIn(shape: Shape): string | undefined {
  const neverRead = childrenOf(shape).filter(({ step }) => shape.kind === "not" || step === KEYS);
  const hasEntry = neverRead.some((child) =>
    [...descendantsOf(child.shape)].some(({ entry }) => entry),
  );
  const where = shape.kind === "not" ? "under not" : "as a key";
  return hasEntry ? `an entry has no meaning ${where}; use its example there` : undefined;
}

function missingIdKeyOf(shape: Shape): string | undefined {
  const key = shape.entry?.key;
  if (key === undefined || keysOf(shape).includes(key) || hasKeying(shape, "open", "opaque"))
    return undefined;
  return `the entry goes by ${quote(key)}, but has no such key`;
}

/**
 * Returns an error message if a constant default cannot be repaired to fit its shape. Only defaults inside list
 * items are checked. Outside a list, repair can take what is missing from the initial value.
 */
function unfitDefaultOf(shape: Shape, policy: Policy): string | undefined {
  const defaults = defaultsOf(shape);
  if (defaults.length === 0 || (policy.name !== "entry" && policy.name !== "plain item"))
    return undefined;
  const context = { walk: { decode: newDecoder() }, shape, known: knownKeysOf([shape]), policy };
  const isUnfit = defaults.every(
    (make) => make.isConstant && fitDefault(make(undefined), context) === NO_VALUE,
  );
  return isUnfit ? "its default no longer fits; put withDefault around the whole of it" : undefined;
}
