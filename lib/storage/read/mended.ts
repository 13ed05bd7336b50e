// The result of a repair, and its conversion to issues.
import { explain, MAX_ISSUES } from "../../core/explain.js";
import { type Issue, issueOf, type Path } from "../../core/issue.js";
import { preview } from "../../core/preview.js";
import type { Part } from "../../core/shape.js";
import type { Hidden } from "../hidden.js";

export interface Repairs {
  readonly hidden: Hidden[];
  readonly faults: Fault[];
}

/** A valid value, with the repairs that were needed to get it from the stored data. */
export interface Mended extends Repairs {
  readonly value: unknown;
}

/** A value that needed repair. It becomes an `Issue` only at the end, because most attempts are discarded. */
export interface Fault {
  readonly path: Path;
  /** The expected shape and the value that failed it. If `part.code` is set, that is the issue's code. */
  readonly part: Part;
  /** What repair did, such as "its default was used". It is appended to the issue's message. */
  readonly remark?: string | undefined;
}

export function newMended(value: unknown): Mended {
  return { value, hidden: [], faults: [] };
}

/** Adds a child's hidden values and faults to its parent's, prefixing each fault's path with `step`. */
export function addRepairs(owner: Repairs, step: PropertyKey, part: Repairs): void {
  for (const hiddenValue of part.hidden) owner.hidden.push(hiddenValue);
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

/** Converts an error that the storage or the app's code threw into an issue. */
export function issueFrom(code: Issue["code"], expected: string, error: unknown): Issue {
  const { message } = Object(error) as Partial<Error>;
  const received = typeof message === "string" ? message : preview(error);
  return issueOf(code, [], expected, received, `expected ${expected}, got an error: ${received}`);
}
