// Runs one upgrade on the whole stored value. The upgrade is not given invalid items, or items that belong to a
// different version than its example.
import { passes } from "../../core/guard.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import { type Facet, facetsOf } from "../../introspect/inspect.js";
import type { Upgrade } from "../../introspect/marks.js";
import type { KnownKeys } from "../known-keys.js";
import { mend } from "../read/mend.js";
import { OLD_DATA } from "../read/policy.js";
import { isUnknown, leavesOf, without } from "./leaves.js";
import { type UpgradeInput, type UpgradeRun, runUpgrade } from "./run.js";
import { type IsAside, setAside } from "./set-aside.js";
import type { Versions } from "./unnamed-keys.js";

/** The keys whose values an upgrade changed. */
interface Changes {
  /** The changed keys that the upgrade's example does not name. */
  readonly overwritten: ReadonlySet<string>;
  /** All the keys that the upgrade added or gave a new value. */
  readonly written: ReadonlySet<string>;
}

export function upgradeValue(step: Upgrade, input: UpgradeInput): UpgradeRun | undefined {
  const { data, versions, walk } = input;
  const run = (isAside: IsAside): UpgradeRun | undefined =>
    runUpgrade(step, { ...input, aside: setAside(data, versions, isAside) });
  const isReadableEntry = (item: Dictionary, { old }: Versions): boolean =>
    old.isEntry && !!mend(item, { walk, shape: old.shapes[0], known: old, policy: OLD_DATA }, true);
  const isOtherVersion: IsAside = (item, at) => lacksOldKey(item, at) && !isReadableEntry(item, at);

  const first = run(isOtherVersion);
  if (!first?.lostUnnamed.length) return first;
  const changes = changesOf(first, input);
  if (changes.overwritten.size === 0) return first;
  return run((item, at) => isOtherVersion(item, at) || isNewer(item, at.current, changes)) ?? first;
}

function changesOf(run: UpgradeRun, { data, versions }: UpgradeInput): Changes {
  const [before, given, after] = [data, run.given, run.data].map((form) =>
    leavesOf(versions.old, form),
  );
  const keysAfter = new Set(after.map(({ key }) => key));
  const changed = without(given.filter(isUnknown), after).filter(({ key }) => keysAfter.has(key));
  return {
    overwritten: new Set(changed.map(({ key }) => key)),
    written: new Set(without(after, before).map(({ key }) => key)),
  };
}

/** Whether `item` lacks a key that the upgrade's example requires. If the example is `{ text }`, `{ title }` does. */
function lacksOldKey(item: Dictionary, { old }: Versions): boolean {
  const couldTake = (facet: Facet): boolean =>
    facet.kind === "object"
      ? facet.fields.every(({ key, shape }) => Object.hasOwn(item, key) || passes(shape, undefined))
      : facet.kind === "record" || passes(facet, item);
  return !old.shapes.flatMap((shape) => facetsOf(shape)).some(couldTake);
}

/**
 * Whether an item is already in the newer form. It must have a key that the upgrade would overwrite. It must also
 * have every required key that the upgrade writes. For an upgrade from `text` to `title`,
 * `{ text: "", title: "Shop" }` is newer, and `{ text: "Shop" }` is not.
 */
function isNewer(item: Dictionary, current: KnownKeys, { overwritten, written }: Changes): boolean {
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
