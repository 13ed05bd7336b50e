import { shapeOf } from "../core/example.js";
import { accepts } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { Infer } from "../core/types.js";
import type { Sound } from "../core/sound.js";
import { GuardError } from "./issues.js";
import { issuesOf } from "./near-miss.js";
import { parseText } from "./parse-text.js";
import type { CheckResult } from "./result.js";

/**
 * Tells whether a value looks like the example, and narrows it.
 *
 * @example
 * if (is(data, { id: 1 })) data.id; // number
 */
export function is<E>(value: unknown, example: Sound<E>): value is Infer<E> {
  return accepts(shapeOf(example), value);
}

/**
 * Gives the value, typed, or every issue with it, up to 100.
 *
 * @example
 * const result = check(data, { id: 1 });
 * if (!result.ok) console.error(formatIssues(result.issues));
 */
export function check<E>(value: unknown, example: Sound<E>): CheckResult<Infer<E>> {
  return checkShape(shapeOf(example), value);
}

export function checkShape<T>(shape: Shape, value: unknown): CheckResult<T> {
  return accepts(shape, value)
    ? { ok: true, value: value as T }
    : { ok: false, issues: issuesOf(shape, value) };
}

/**
 * Narrows a value, or throws a `GuardError`. The `label` starts its message.
 *
 * @example
 * assert(reply, { id: 1 }, "GET /user"); // GET /user: id: expected number, got "7"
 */
export function assert<E>(
  value: unknown,
  example: Sound<E>,
  label?: string,
): asserts value is Infer<E> {
  requireShape(shapeOf(example), value, label);
}

/**
 * Gives the value back with its type, or throws as `assert` does.
 *
 * @example
 * const user = ensure(await response.json(), isUser);
 */
export function ensure<E>(value: unknown, example: Sound<E>, label?: string): Infer<E> {
  requireShape(shapeOf(example), value, label);
  return value as Infer<E>;
}

export function requireShape(shape: Shape, value: unknown, label?: string): void {
  if (!accepts(shape, value)) throw new GuardError(issuesOf(shape, value), label);
}

/**
 * Parses JSON and checks it. Malformed text, or `null` in place of text, is an issue like any other.
 *
 * @example
 * const result = parseJson(localStorage.getItem("prefs"), { theme: "dark" });
 */
export function parseJson<E>(
  text: string | null | undefined,
  example: Sound<E>,
): CheckResult<Infer<E>> {
  const shape = shapeOf(example);
  const parsed = parseText(text);
  return parsed.ok ? checkShape(shape, parsed.value) : parsed;
}
