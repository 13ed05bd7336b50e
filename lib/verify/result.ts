import type { Issue } from "../core/issue.js";

/** The outcome of `check` and `parseJson`. */
export type CheckResult<T> = { ok: true; value: T } | { ok: false; issues: Issue[] };
