// After a rollback, an old key and the key that it was renamed to may both be stored, with different values. The
// new key wins, an issue names both, and the old key goes to a backup.
import { type Issue, issueOf } from "../../core/issue.js";
import { formatPath } from "../../core/paths.js";
import { preview } from "../../core/preview.js";
import { firstDifference } from "../../support/copy.js";
import { excerptOfKeys } from "../excerpts.js";

/** What an upgrade did to the keys of one item, or of the whole value outside its items. */
export interface Changes {
  /** The keys of the example that the result lacks, with their stored values. */
  readonly dropped: [key: string, value: unknown][];
  /** The values that the upgrade wrote under new keys. */
  readonly written: unknown[];
  /** The values that it wrote under a key that already had another. */
  readonly overruled: { path: PropertyKey[]; written: unknown; stored: unknown }[];
}

export interface Outcome {
  /** The stored data that the result has no place for. */
  readonly setAside: unknown[];
  readonly issues: Issue[];
}

export function newChanges(): Changes {
  return { dropped: [], written: [], overruled: [] };
}

/** Adds to `outcome` an issue for each value of `item` that overruled the upgrade's, and the old keys that lost. */
export function reportDisagreements(changes: Changes, item: unknown, outcome: Outcome): void {
  if (changes.overruled.length === 0) return;
  const isAmong = (value: unknown, values: readonly unknown[]): boolean =>
    values.some((other) => !firstDifference(value, other));
  const unused = changes.overruled.map(({ written }) => written);
  // An old key whose value has reached a new key is not lost.
  const lost = changes.dropped.filter(
    ([, value]) => isAmong(value, unused) || !isAmong(value, changes.written),
  );
  if (lost.length > 0) outcome.setAside.push(excerptOfKeys(item, Object.fromEntries(lost)));

  const oldKeys = lost.map(([key]) => formatPath([key])).join(" and ");
  const remark = oldKeys && `, and the next write moves ${oldKeys} to a backup`;
  for (const { path, written, stored } of changes.overruled) {
    const key = formatPath(path.slice(-1));
    const message = `${key} disagrees with the upgrade${oldKeys && ` of ${oldKeys}`}; ${key} is kept${remark}`;
    outcome.issues.push(issueOf("custom", path, preview(written), preview(stored), message));
  }
}
