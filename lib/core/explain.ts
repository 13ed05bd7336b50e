import { isOverflow, isUserError, settle } from "./escape.js";
import { type Issue, type IssueCode, issueOf } from "./issue.js";
import { has, read } from "./objects.js";
import { preview } from "./preview.js";
import { leadsToSecret, typeOnly, withoutEcho } from "./secrets.js";
import type { Part, Run, Shape } from "./shape.js";

/** No check reports more issues than this. */
export const MAX_ISSUES = 100;

/** What came, for the faults that have no value to preview. */
const RECEIVED: Partial<Record<IssueCode, string>> = {
  missing_key: "nothing",
  unreadable: "a getter that throws",
  too_deep: "data that is cyclic or nested too deeply",
};

/** The part of `owner` under `key`. */
export function partAt(owner: object, key: PropertyKey, shape: Shape): Part {
  try {
    return {
      at: [key],
      shape,
      value: read(owner, key),
      absent: typeof key !== "number" && !has(owner, key),
    };
  } catch (error) {
    return { at: [key], shape, code: isOverflow(error) ? "too_deep" : "unreadable" };
  }
}

/** A part that failed, with its whole path. */
interface Fault extends Part {
  readonly path: PropertyKey[];
}

/**
 * Says why `value`, which has failed `shape`, fails it: at least one issue, in the shape's order.
 * It keeps a list of faults to open rather than recursing, so deep data costs it no stack.
 */
export function explain(shape: Shape, value: unknown): Issue[] {
  const run: Run = {};
  const issues: Issue[] = [];

  const faultIn = (part: Part, parent: readonly PropertyKey[]): Fault | undefined => {
    let code = part.code;
    run.said = undefined;
    try {
      if (!code && part.shape.test(part.value, parent.length + (part.at?.length ?? 0), run))
        return undefined;
      if (part.absent) code = "missing_key";
    } catch (error) {
      if (isUserError(error)) throw error;
      // An object or array can still say which of its keys is too deep.
      if (part.shape.kind !== "object" && part.shape.kind !== "array") code = "too_deep";
    }
    return { message: run.said, ...part, code, path: [...parent, ...(part.at ?? [])] } as Fault;
  };

  // The root is the one part of a stand-in, so that it is judged like any other.
  const open: Fault[] = [{ shape: { ...shape, parts: () => [{ shape, value }] }, value, path: [] }];
  for (let fault = open.pop(); fault && issues.length < MAX_ISSUES; fault = open.pop()) {
    const { path, shape, value, code = fault.message ? "custom" : "mismatch" } = fault;
    const inner: Fault[] = [];
    try {
      const parts = fault.code
        ? []
        : shape.parts?.(value, (shape, value) => !faultIn({ shape, value }, path));
      for (const part of parts ?? []) {
        const found = faultIn(part, path);
        if (found && inner.push(found) >= MAX_ISSUES) break;
      }
    } catch (error) {
      settle(error);
    }
    open.push(...inner.reverse());
    if (inner.length) continue;
    const isUnderSecret = leadsToSecret(path);
    // A text that fails a user's test may be a password, whatever its key. A predicate with no message leaves `""`.
    const hidesValue =
      isUnderSecret || (typeof value === "string" && (code === "custom" || fault.message === ""));
    const received = RECEIVED[code] ?? (hidesValue ? typeOnly : preview)(value);
    const message = hidesValue ? withoutEcho(fault.message, received) : fault.message;
    issues.push(issueOf(code, path, shape.expected(isUnderSecret), received, message));
  }
  return issues;
}
