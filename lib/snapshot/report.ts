// A report is a string that records how one value matched a snapshot. It holds shapes, but no test data.
// Test workers share their reports (see journal.ts), so any worker can update the file for the whole run.
import type { Hints } from "../infer/options.js";
import { joinOutlines } from "../snapshot-format/join.js";
import { updateOutline, type MergedVisits } from "../snapshot-format/update-outline.js";
import { fieldsOf, type Outline, word } from "../snapshot-format/outline.js";
import { readOutline } from "../snapshot-format/read.js";
import { outlineOf } from "../snapshot-format/shapes.js";
import { type Address, tryValue, type Visit } from "../snapshot-format/trial.js";
import { writeOutline } from "../snapshot-format/write.js";
import type { Place } from "../introspect/places.js";
import { groupBy } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import { learnAt } from "./learn-value.js";

/**
 * How a value matched one position (`address`) in the snapshot. `used` lists the union members that matched. `learnt`
 * is the shape, as text, of any data that the snapshot has no type for. It may be `""`.
 */
type Row = [address: Address, used: (number | string)[], fails: boolean, learnt: string];

/**
 * The shape that is reported for an object with no new keys. If another report has a new key for the same object,
 * merging the two makes that key optional.
 */
const NO_NEW_KEYS = "{}";

export function reportOn(old: Outline, value: unknown, strict: boolean, hints: Hints = {}): string {
  const learn = (place: Place, values: readonly unknown[], mayBeAbsent: boolean): Outline => {
    const present = values.filter((one) => one !== undefined);
    // Only one part of the value is learnt here, and most hints are for other parts. So ignore hint errors.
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

/** Whether a report shows that its value failed the snapshot, or had a key or a type that the snapshot lacks. */
export function requiresChange(report: string): boolean {
  const rows = JSON.parse(report) as Row[];
  return rows.some(([, , fails, learnt]) => fails || (learnt !== "" && learnt !== NO_NEW_KEYS));
}

/** Updates a snapshot's shape (`old`) from the reports of how each value matched it. Their order does not matter. */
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
