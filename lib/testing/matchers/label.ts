// Jest and Vitest print a nested matcher by printing its arguments, and ignore its message. So after
// a failure the example is changed to print as what it expects, with the first issue: `{ id: number } (id: expected …)`.
import type { Issue } from "../../core/issue.js";
import { either } from "../../core/kinds/leaves.js";
import { isPlain } from "../../core/objects.js";
import { type Shape, SHAPE } from "../../core/shape.js";
import { formatIssues } from "../../verify/issues.js";
import { shapeOfFixture } from "./fixture.js";

const MAX_DEPTH = 3;

function outline(shape: Shape, depth = 0): string {
  if (depth >= MAX_DEPTH) return shape.expected();
  if (shape.kind === "array")
    return shape.item.kind === "unknown" ? "array" : `array of ${outline(shape.item, depth + 1)}`;
  if (shape.kind === "union") return either(shape.options.map((option) => outline(option, depth)));
  if (shape.kind !== "object" || shape.fields.length === 0) return shape.expected();
  return `{ ${shape.fields.map((field) => `${String(field.key)}: ${outline(field.shape, depth + 1)}`).join(", ")} }`;
}

/** Vitest prints a function's name, at any depth, and Jest calls the outermost `toString`. */
export function label(example: unknown, issues: readonly Issue[] = []): void {
  const isGuard = typeof example === "function" && SHAPE in example;
  if (!isGuard && !isPlain(example)) return;
  const isOutermost = issues.length > 0;
  const text =
    outline(shapeOfFixture(example)) +
    (isOutermost ? ` (${formatIssues(issues.slice(0, 1))})` : "");
  if (isGuard) Reflect.defineProperty(example, "name", { value: text, configurable: true });
  else if (!("~standard" in example)) for (const part of Object.values(example)) label(part);
  if (isOutermost && !Object.prototype.propertyIsEnumerable.call(example, "toString"))
    Reflect.defineProperty(example, "toString", {
      value: () => text,
      configurable: true,
      writable: true,
    });
}
