// What a guard, a predicate or another library's schema has against a value.
import type { Issue } from "../core/issue.js";
import { leadsToSecret, typeOnly, withoutEcho } from "../core/secrets.js";

/** A guard, or any Standard Schema. */
export type Check = ((value: unknown) => unknown) | { readonly "~standard": object };

interface Fault {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

interface StandardSchema {
  readonly "~standard"?: {
    readonly vendor: string;
    readonly validate: (value: unknown) => { issues?: readonly Fault[] };
  };
}

export async function issuesOf(check: Check, value: unknown): Promise<Issue[]> {
  const standard = (check as StandardSchema)["~standard"];
  if (standard)
    return ((await standard.validate(value)).issues ?? []).map((fault) =>
      standard.vendor === "looks-like" ? completeIssue(fault) : foreignIssue(fault, value),
    );
  const answer = (check as (value: unknown) => unknown)(value);
  if (typeof Object(answer).then === "function")
    throw new TypeError("a guard of a route must answer at once, and this one gave a promise");
  if (typeof answer !== "string" && answer) return [];
  return [completeIssue({ message: (answer as string) || "its guard refuses it" })];
}

/** Another library's issue may hold the value, in its message or under keys of its own. */
function foreignIssue({ message, path = [] }: Fault, value: unknown): Issue {
  const issue = completeIssue({ message, path });
  const inner = issue.path.reduce((owner, key) => Object(owner)[key], value);
  if (typeof inner !== "string" && !leadsToSecret(issue.path)) return issue;
  return completeIssue({ message: withoutEcho(message, typeOnly(inner)) ?? message, path });
}

/** Fills in the fields that the fault lacks. An issue from one of our own guards keeps all of its own. */
export function completeIssue(fault: Fault, code: Issue["code"] = "custom"): Issue {
  const path = Array.from(fault.path ?? [], (step) => (typeof step === "object" ? step.key : step));
  return { code, expected: fault.message, received: "", ...fault, path };
}
