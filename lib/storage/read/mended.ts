// What repair gives, and the issues that it reports.
import { explain, MAX_ISSUES } from "../../core/explain.js";
import { type Issue, issueOf, type Path } from "../../core/issue.js";
import { preview } from "../../core/preview.js";
import type { Part } from "../../core/shape.js";
import type { Hidden } from "../hidden.js";

export interface Repairs {
  readonly hidden: Hidden[];
  readonly faults: Fault[];
}

/** A valid value that was made of some data. */
export interface Mended extends Repairs {
  readonly value: unknown;
}

/** A part that had to be repaired. Most tries are thrown away, so it is put into words only at the end. */
export interface Fault {
  readonly path: Path;
  /** The shape, and what it refused. With a `code`, there is no more to find out. */
  readonly part: Part;
  /** What was done about it. */
  readonly remark?: string | undefined;
}

export function newMended(value: unknown): Mended {
  return { value, hidden: [], faults: [] };
}

/** Adds what was found in the part under `step` to what was found in its owner. */
export function addRepairs(owner: Repairs, step: PropertyKey, part: Repairs): void {
  for (const thing of part.hidden) owner.hidden.push(thing);
  for (const fault of part.faults.slice(0, Math.max(MAX_ISSUES - owner.faults.length, 0)))
    owner.faults.push({ ...fault, path: [step, ...fault.path] });
}

export function addFault(owner: Repairs, step: PropertyKey, part: Part, remark?: string): void {
  addRepairs(owner, step, { hidden: [], faults: [{ path: [], part, remark }] });
}

export function issuesOf(faults: readonly Fault[]): Issue[] {
  const issues = faults.flatMap(({ path, part, remark }) => {
    const found = explainPart(part).map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
    return remark ? remarked(found, remark) : found;
  });
  return issues.slice(0, MAX_ISSUES);
}

function explainPart({ shape, value, code }: Part): Issue[] {
  if (code)
    return [
      issueOf(code, [], shape.expected(), code === "missing_key" ? "nothing" : preview(value)),
    ];
  try {
    return explain(shape, value);
  } catch (error) {
    return [issueFrom("custom", shape.expected(), error)];
  }
}

export function remarked(issues: readonly Issue[], remark: string): Issue[] {
  return issues.map((issue) => ({ ...issue, message: `${issue.message}; ${remark}` }));
}

/** An error, from the storage or the app's own code, as an issue. */
export function issueFrom(code: Issue["code"], expected: string, error: unknown): Issue {
  const { message } = Object(error) as Partial<Error>;
  const received = typeof message === "string" ? message : preview(error);
  return issueOf(code, [], expected, received, `expected ${expected}, got an error: ${received}`);
}
