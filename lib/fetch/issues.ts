// What a guard, a predicate or another library's schema has against a value.
import type { Issue } from "../core/issue.js";

/** A guard, or any Standard Schema. */
export type Check = ((value: unknown) => unknown) | { readonly "~standard": object };

interface Fault {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

interface StandardSchema {
  readonly "~standard"?: { readonly validate: (value: unknown) => { issues?: readonly Fault[] } };
}

export async function issuesOf(check: Check, value: unknown): Promise<Issue[]> {
  const standard = (check as StandardSchema)["~standard"];
  if (standard)
    return ((await standard.validate(value)).issues ?? []).map((fault) => issueOf(fault));
  const answer = (check as (value: unknown) => unknown)(value);
  if (typeof Object(answer).then === "function")
    throw new TypeError("a guard of a route must answer at once, and this one gave a promise");
  return answer ? [] : [issueOf({ message: "its guard refuses it" })];
}

/** Fills in the fields that the fault lacks. An issue from one of our own guards keeps all of its own. */
export function issueOf(fault: Fault, code: Issue["code"] = "custom"): Issue {
  const path = Array.from(fault.path ?? [], (step) => (typeof step === "object" ? step.key : step));
  return { code, expected: fault.message, received: "", ...fault, path };
}
