// One upgrade, run on the whole value. It is given the items that it is for, without the invalid ones.
import { passes } from "../../core/guard.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import { type Facet, facetsOf } from "../../shapes/inspect.js";
import type { Upgrade } from "../../shapes/marks.js";
import { copyOf } from "../../support/copy.js";
import type { Decode } from "../codec.js";
import type { KnownKeys } from "../known-keys.js";
import { mend } from "../read/mend.js";
import { OLD_DATA } from "../read/policy.js";
import { isKnown, isUnknown, leavesOf, unnamedLosses, without } from "./leaves.js";
import type { Upgraded } from "./search.js";
import { type IsAside, type Places, setAside } from "./set-aside.js";

interface Run extends Upgraded {
  /** The keys that the upgrade's example does not name, and whose values it has changed. */
  readonly overwritten: ReadonlySet<string>;
  /** The keys under which it has put anything new. */
  readonly written: ReadonlySet<string>;
}

export function upgradeValue(
  step: Upgrade,
  places: Places,
  data: unknown,
  decode: Decode,
): Upgraded | undefined {
  const run = (isAside: IsAside): Run | undefined => runOn(step, places, data, decode, isAside);
  const first = run(lacksOldKey);
  if (!first?.overwritten.size) return first;
  return run((item, at) => lacksOldKey(item, at) || isNewer(item, at.current, first)) ?? first;
}

function runOn(
  { migrate }: Upgrade,
  places: Places,
  data: unknown,
  decode: Decode,
  isAside: IsAside,
): Run | undefined {
  const known = places.old;
  const aside = setAside(data, places, isAside);
  const old = mend(aside.rest, {
    walk: { decode },
    shape: known.shapes[0],
    known,
    policy: OLD_DATA,
  });
  if (!old) return undefined;
  const given = leavesOf(known, old.value);
  const named = given.filter(isKnown);
  const before = leavesOf(known, data);
  let result: unknown;
  try {
    result = aside.restore(migrate(copyOf(old.value) as never));
  } catch (error) {
    const [overwritten, written] = [new Set<string>(), new Set<string>()];
    return {
      data,
      named,
      passedOver: without(before, named),
      failure: { error },
      overwritten,
      written,
    };
  }

  const after = leavesOf(known, result);
  const keysAfter = new Set(after.map(({ key }) => key));
  const changed = without(given.filter(isUnknown), after).filter(({ key }) => keysAfter.has(key));
  return {
    data: result,
    named,
    passedOver: unnamedLosses(before, named, after),
    overwritten: new Set(changed.map(({ key }) => key)),
    written: new Set(without(after, before).map(({ key }) => key)),
  };
}

/** Such an item is of another age than the upgrade's example, as `{ title }` is for `{ text }`. */
function lacksOldKey(item: Dictionary, { old }: Places): boolean {
  const couldTake = (facet: Facet): boolean =>
    facet.kind === "object"
      ? facet.fields.every(({ key, shape }) => Object.hasOwn(item, key) || passes(shape, undefined))
      : facet.kind === "record" || passes(facet, item);
  return !old.shapes.flatMap((shape) => facetsOf(shape)).some(couldTake);
}

/**
 * Whether an item holds a key that the upgrade would overwrite, and needs none that it would add.
 * For an upgrade from `text` to `title`, `{ text: "", title: "Shop" }` is newer, and `{ text: "Shop" }` is not.
 */
function isNewer(item: Dictionary, current: KnownKeys, { overwritten, written }: Run): boolean {
  const needs = (key: string): boolean =>
    current.isField(key) &&
    !Object.hasOwn(item, key) &&
    !current.below(key).shapes.some((shape) => passes(shape, undefined));
  return holdsAny(item, current, overwritten) && ![...written].some(needs);
}

function holdsAny(value: unknown, known: KnownKeys, keys: ReadonlySet<string>): boolean {
  const holds = ([key, part]: [string, unknown]): boolean =>
    known.has(key) && (keys.has(key) || holdsAny(part, known.below(key), keys));
  return isPlain(value) && Object.entries(value).some(holds);
}
