export { looksLike, looksLike as default } from "./looks-like.js";
export type { Guard, Infer, TypeGuard } from "./core/types.js";
export type { Issue, IssueCode } from "./core/issue.js";

export { allOf, anyOf, not, tagged } from "./combiners.js";
export { arrayOf, mapOf, record, setOf, tupleOf } from "./modifiers/collections.js";
export { extend, omit, partial, pick } from "./modifiers/derive.js";
export { equalTo } from "./modifiers/equal-to.js";
export { maybeNil, maybeNull, optional } from "./modifiers/nullable.js";
export { inRange, matching, where } from "./modifiers/refinements.js";
export { strict } from "./modifiers/strict.js";
export { exactly, instanceOf, oneOf } from "./modifiers/values.js";
export { withDefault } from "./modifiers/with-default.js";
export { lazy, named, readonly } from "./modifiers/wrappers.js";

export * from "./guards/objects.js";
export * from "./guards/primitives.js";
export * from "./guards/strings.js";

export { assert, check, ensure, is, parseJson } from "./verify/check.js";
export type { CheckResult } from "./verify/result.js";
export { fromAssertion, guarded } from "./verify/functions.js";
export { formatIssues, GuardError } from "./verify/issues.js";

export type { Change } from "./drift/change.js";
export { diff } from "./drift/diff.js";

export { fromExamples, type LearntGuard } from "./infer/from-examples.js";
export type { Note } from "./infer/note.js";
export type { Hint, Hints, LearnOptions } from "./infer/options.js";

// So that the compiler finds a name for each result: see types.ts.
export type {} from "./types.js";
