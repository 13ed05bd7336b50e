import { MAX_ISSUES } from "../core/explain.js";
import type { Issue } from "../core/issue.js";
import { atPath, formatPath } from "../core/paths.js";

/** Of a longer path, only the start and the end are shown. */
const MAX_PATH_SHOWN = 24;

/**
 * Writes issues one to a line, each with its path.
 *
 * @example
 * formatIssues(result.issues); // items[2].price: expected number, got "12"
 */
export function formatIssues(issues: readonly Issue[]): string {
  return issues.map(formatIssue).join("\n");
}

function formatIssue({ path, message }: Issue): string {
  const line = message.replace(/\s+/g, (gap) => (/[\r\n]/.test(gap) ? " " : gap));
  if (path.length <= MAX_PATH_SHOWN) return atPath(path, line);
  const half = MAX_PATH_SHOWN / 2;
  return `${formatPath(path.slice(0, half))} … ${atPath(path.slice(-half), line)}`;
}

/** A heading with the issues below it, indented. */
export function listIssues(heading: string, issues: readonly Issue[]): string {
  const more = issues.length >= MAX_ISSUES ? [`(the first ${MAX_ISSUES} issues)`] : [];
  return [`${heading}:`, ...issues.map(formatIssue), ...more].join("\n  ");
}

const GUARD_ERROR = /* @__PURE__ */ Symbol.for("looks-like.GuardError");

/** Passes `instanceof GuardError` without the class, which would add a sixth to the bundle of `checkedFetch`. */
export function plainGuardError(issues: Issue[], label: string): GuardError {
  const lines = issues.map(({ path, message }) => atPath(path, message));
  const error = new TypeError([`${label}:`, ...lines].join(lines.length > 1 ? "\n  " : " "));
  return Object.assign(error, { name: "GuardError", issues, [GUARD_ERROR]: true });
}

function messageOf(issues: readonly Issue[], label: string | undefined): string {
  if (issues.length > 1) return listIssues(label ?? `${issues.length} issues`, issues);
  return label ? `${label}: ${formatIssues(issues)}` : formatIssues(issues);
}

/**
 * What `assert` and `guarded` throw: a `TypeError` with the `issues` that were found.
 *
 * @example
 * if (error instanceof GuardError) console.error(error.issues[0].path);
 */
export class GuardError extends TypeError {
  readonly issues: Issue[];

  constructor(issues: readonly Issue[], label?: string) {
    super(messageOf(issues, label));
    this.name = "GuardError";
    this.issues = [...issues];
    Object.defineProperty(this, GUARD_ERROR, { value: true });
  }

  /** Also knows the errors of another copy of the package, such as the CommonJS build's. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== GuardError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && GUARD_ERROR in value;
  }
}
