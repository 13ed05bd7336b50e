import { explain } from "../../core/explain.js";
import { accepts } from "../../core/guard.js";
import { type Issue, issueOf } from "../../core/issue.js";
import { preview } from "../../core/preview.js";
import { copyOf } from "../../support/copy.js";
import type { Decode } from "../codec.js";
import type { Contract, Reading } from "../contract.js";
import { leavesOf, without } from "../known-keys.js";
import { LOST, mend, type MendLog } from "./mend.js";

/** An error, from the storage or the app's own code, as an issue. */
export function issueFrom(code: Issue["code"], expected: string, error: unknown): Issue {
  const { message } = Object(error) as Partial<Error>;
  const received = typeof message === "string" ? message : preview(error);
  return issueOf(code, [], expected, received, `expected ${expected}, got an error: ${received}`);
}

export function remarked(issues: readonly Issue[], remark: string): Issue[] {
  return issues.map((issue) => ({ ...issue, message: `${issue.message}; ${remark}` }));
}

export function initialReading(
  contract: Contract,
  status: Reading["status"],
  issues: readonly Issue[] = [],
): Reading {
  return { status, value: copyOf(contract.initial), issues, lost: Number(status === "invalid") };
}

/** Makes a valid value of any data. Never throws. */
export function interpret(contract: Contract, data: unknown, decode: Decode): Reading {
  try {
    const direct = readDirectly(contract, data, decode);
    const readBest = contract.upgrades.find((step) => step.readBest)?.readBest;
    if (readBest) return readBest(contract, data, decode, direct);
    if (direct.issues.length === 0) return direct;
    // Upgrades that were written out by hand bring no reader. Each one that fits runs, in order.
    const upgraded = contract.upgrades.reduce(
      (old, { from, migrate }) => (from(old) ? migrate(copyOf(old) as never) : old),
      data,
    );
    if (upgraded === data) return direct;
    const { status, value, issues } = readDirectly(contract, upgraded, decode);
    // What they lose is not known, so the old text is saved.
    return { status: status === "ok" ? "upgraded" : status, value, issues, lost: 1 };
  } catch (error) {
    // An upgrade or a predicate threw, or the data is deeper than the stack.
    return initialReading(contract, "invalid", [
      issueFrom("custom", "data that can be upgraded and checked", error),
    ]);
  }
}

/** Reads the entries, and repairs the rest. */
export function readDirectly(contract: Contract, stored: unknown, decode: Decode): Reading {
  const { shape, initial, known } = contract;
  const entries = contract.readEntries?.(stored, decode);
  const data = entries ? entries.data : stored;
  const decoded = decode(shape, data);
  const issues = [...(entries?.issues ?? [])];
  if (accepts(shape, decoded))
    return { status: entries?.status ?? "ok", value: decoded, issues, lost: 0, entries };
  const log: MendLog = { filled: [], items: [] };
  const value = mend(shape, data, { decode, initial, log });
  const lostOf = (before: unknown, after: unknown): number =>
    without(leavesOf(known, before).all, leavesOf(known, after).all).length;
  const lost = lostOf(data, value);
  const faults = explain(shape, decoded);
  if (value === LOST) return { ...initialReading(contract, "invalid", faults), lost: lost || 1 };
  for (const issue of faults) {
    const isFilled = issue.code === "missing_key" && log.filled.includes(issue.path.at(-1));
    issues.push(...(isFilled ? remarked([issue], "the example's value was used") : [issue]));
  }
  const losers = log.items.filter(([item, mended]) => lost && lostOf(item, mended));
  const [before, after] = [0, 1].map((side) => losers.map((pair) => pair[side]));
  const lostItems = lostOf(before, after) === lost ? before : undefined;
  return { status: "repaired", value, issues, lost, lostItems, entries };
}
