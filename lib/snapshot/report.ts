// A report records how one value matched each place of a snapshot. It is a string that holds shapes and no test data.
// Workers share their reports through the journal, so that each worker can update the file for the values of all.
import type { Hints } from "../infer/options.js";
import { joinOutlines } from "../snapshot-format/join.js";
import { updateOutline, type MergedVisits } from "../snapshot-format/update.js";
import { fieldsOf, type Outline, word } from "../snapshot-format/outline.js";
import { readOutline } from "../snapshot-format/read.js";
import { outlineOf } from "../snapshot-format/shapes.js";
import { type Address, tryValue, type Visit } from "../snapshot-format/trial.js";
import { writeOutline } from "../snapshot-format/write.js";
import type { Place } from "../introspect/places.js";
import { groupBy } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import { learnAt } from "./learn.js";

/** A `Visit` with its values replaced by `learnt`: the outline of those values as text, or `""` if there were none. */
type Row = [address: Address, used: (number | string)[], fails: boolean, learnt: string];

/**
 * The `learnt` text for objects that had no new keys. Merging it with another report makes that report's new keys
 * optional.
 */
const NO_NEW_KEYS = "{}";

export function reportOn(old: Outline, value: unknown, strict: boolean, hints: Hints = {}): string {
  const learn = (place: Place, values: readonly unknown[], mayBeAbsent: boolean): Outline => {
    const present = values.filter((one) => one !== undefined);
    // Hints that do not fit are ignored, as most are for other places.
    const learnt = present.length > 0 ? outlineOf(learnAt(place, present, hints, () => {})) : [];
    return mayBeAbsent ? [...learnt, word("absent")] : learnt;
  };
  const learntIn = ({ place, unknownValues, objectCount, newKeys }: Visit): string => {
    if (unknownValues.length > 0)
      return writeOutline(learn(place, unknownValues, unknownValues.includes(undefined)));
    if (newKeys.size === 0) return objectCount > 0 ? NO_NEW_KEYS : "";
    const fields = [...newKeys].map(
      ([key, values]) =>
        [key, learn([...place, key], values, values.length < objectCount)] as const,
    );
    return writeOutline([fieldsOf(fields)]);
  };
  const rows = [...tryValue(old, value, strict).visits].map(([address, visit]): Row => [
    address,
    [...visit.used],
    visit.fails,
    learntIn(visit),
  ]);
  return JSON.stringify(rows);
}

/** Whether the value failed somewhere, or had a key or a type that the outline lacks. */
export function requiresChange(report: string): boolean {
  const rows = JSON.parse(report) as Row[];
  return rows.some(([, , fails, learnt]) => fails || (learnt !== "" && learnt !== NO_NEW_KEYS));
}

/** Returns the old outline, updated by all the reports that were made against it. Their order does not matter. */
export function applyReports(old: Outline, reports: readonly string[]): Outline {
  const rows = groupBy(
    reports.flatMap((report) => JSON.parse(report) as Row[]),
    ([address]) => address,
  );
  const seenAt = memoize((address: Address): MergedVisits | undefined => {
    const own = rows.get(address);
    return (
      own && {
        used: new Set(own.flatMap(([, used]) => used)),
        fails: own.some(([, , fails]) => fails),
        learnt: joinTexts(own.flatMap(([, , , learnt]) => learnt || [])),
      }
    );
  });
  return updateOutline(old, seenAt);
}

/** Parses and merges outline texts. They are sorted first, so the result does not depend on which worker ran first. */
export function joinTexts(texts: readonly string[]): Outline {
  const [first = [], ...others] = [...new Set(texts)]
    .sort()
    .map((text) => (text === NO_NEW_KEYS ? [fieldsOf()] : readOutline(text, "")));
  return others.reduce((all, one) => joinOutlines(all, one), first);
}
