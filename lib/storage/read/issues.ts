// Turns the repairs of a reading into issues.
import { explain, MAX_ISSUES } from "../../core/explain.js";
import { passes } from "../../core/guard.js";
import { type Issue, issueOf } from "../../core/issue.js";
import { preview } from "../../core/preview.js";
import { entryMarksOf } from "../../introspect/marks.js";
import { concealed } from "../../verify/conceal.js";
import type { Repair, Spot } from "./spot.js";
import type { FullWalk } from "./walk.js";

const REMARKS: Partial<Record<Repair["fix"], string>> = {
  default: "its default was used",
  "default function": "its default was used",
  empty: "an empty value was used",
};

export function issuesOf(
  repairs: readonly Repair[],
  walk: FullWalk,
  leftOutRemark: string,
): Issue[] {
  const issues: Issue[] = [];
  // As in a check, the keys that should not be there come last.
  const isExtraKey = ({ spot }: Repair): number => Number(!!spot.refusedBy && !spot.isItem);
  for (const repair of repairs
    .filter(({ run }) => !run || run.issues.length > 0)
    .sort((a, b) => isExtraKey(a) - isExtraKey(b))) {
    if (issues.length >= MAX_ISSUES) break;
    const remark =
      repair.fix === "left out"
        ? `the ${nounFor(repair.spot)} ${leftOutRemark}`
        : REMARKS[repair.fix];
    const at = pathTo(repair.spot);
    const found = repair.run?.issues ?? faultsOf(repair, walk);
    for (const issue of remark ? remarked(found, remark) : found)
      issues.push({ ...concealed(issue, [...at, ...issue.path]), path: [...at, ...issue.path] });
  }
  return issues.slice(0, MAX_ISSUES);
}

function nounFor({ shapes }: Spot): string {
  return shapes.some((shape) => entryMarksOf(shape).length > 0) ? "entry" : "item";
}

function pathTo({ parent, key }: Spot): PropertyKey[] {
  return parent ? [...pathTo(parent), key as PropertyKey] : [];
}

/** Says why what is stored at a spot is invalid. */
export function faultsOf(
  { spot, stored }: Pick<Repair, "spot" | "stored">,
  walk: FullWalk,
): Issue[] {
  const { refusedBy, shapes } = spot;
  if (walk.errors.has(spot))
    return [issueFrom("custom", "data that can be upgraded", walk.errors.get(spot))];
  if (refusedBy?.kind === "record" || refusedBy?.kind === "map") {
    const key = refusedBy.kind === "map" ? stored : spot.key;
    return [issueOf("bad_key", [], `a key that is ${refusedBy.key.expected()}`, preview(key))];
  }
  if (refusedBy) return [issueOf("extra_key", [], "no such key", preview(stored))];

  const shape = shapes.find((one) => !passes(one, walk.decode(one, stored))) ?? shapes[0];
  if (stored === undefined) return [issueOf("missing_key", [], shape.expected(), "nothing")];
  try {
    return explain(shape, walk.decode(shape, stored));
  } catch (error) {
    return [issueFrom("custom", shape.expected(), error)];
  }
}

export function remarked(issues: readonly Issue[], remark: string): Issue[] {
  return issues.map((issue) => ({ ...issue, message: `${issue.message}; ${remark}` }));
}

/** Converts an error that the storage or the app's code threw into an issue. */
export function issueFrom(code: Issue["code"], expected: string, error: unknown): Issue {
  const { message } = Object(error) as Partial<Error>;
  const received = typeof message === "string" ? message : preview(error);
  return issueOf(code, [], expected, received, `expected ${expected}, got an error: ${received}`);
}
