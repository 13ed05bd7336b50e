// Turns any parsed data into a valid value, and a list of the ways in which the value differs from the data.
import { MAX_ISSUES } from "../../core/explain.js";
import type { Issue } from "../../core/issue.js";
import { copyOf } from "../../support/copy.js";
import type { Contract, ReadResult } from "../contract.js";
import { treeCopyOf } from "../data.js";
import { jsonOf } from "../identity.js";
import { faultsOf, issueFrom, issuesOf } from "./issues.js";
import type { Repair, Spot } from "./spot.js";
import { newWalk } from "./walk.js";

export interface Reading extends ReadResult<unknown> {
  readonly repairs: readonly Repair[];
  /** What the console has to hear of: left-out items, and upgrades that threw or were refused. Equal labels are one failure. */
  readonly failures: readonly { readonly label: unknown; readonly issue: Issue }[];
}

export function okReading(value: unknown): Reading {
  return { status: "ok", value, issues: [], repairs: [], failures: [] };
}

export function initialReading(
  contract: Contract,
  status: Reading["status"],
  issues: readonly Issue[] = [],
): Reading {
  return { ...okReading(copyOf(contract.initial)), status, issues };
}

/** Upgrades and repairs `data`. Never throws: an error gives the initial value, with the status `invalid`. */
export function readData(contract: Contract, data: unknown, walk = newWalk()): Reading {
  const { shape, initial, upgrades, leftOutRemark } = contract;
  try {
    const spot: Spot = { walk, shapes: [shape], initial: treeCopyOf(initial, new Map()) };
    const mended = walk.read(data, spot, upgrades);
    if (!mended) return initialReading(contract, "invalid", faultsOf({ spot, stored: data }, walk));
    const { value, repairs } = mended;
    const explained = (some: readonly Repair[]): Issue[] => issuesOf(some, walk, leftOutRemark);
    const failures = repairs
      .filter(({ fix, run }) => fix === "left out" || run?.isRefused)
      .slice(0, MAX_ISSUES)
      .map((repair) => {
        const [issue] = explained([repair]);
        return { label: repair.run ? issue.message : jsonOf(repair.stored), issue };
      });
    return { status: statusAfter(repairs), value, issues: explained(repairs), repairs, failures };
  } catch (error) {
    // An upgrade threw, or the data is deeper than the stack.
    const issue = issueFrom("custom", "data that can be upgraded and checked", error);
    const failures = [{ label: issue.message, issue }];
    return { ...initialReading(contract, "invalid", [issue]), failures };
  }
}

function statusAfter(repairs: readonly Repair[]): Reading["status"] {
  if (repairs.some(({ run }) => !run || run.setAside.length > 0)) return "repaired";
  return repairs.some(({ run }) => run?.isUsed) ? "upgraded" : "ok";
}
