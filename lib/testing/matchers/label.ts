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

/** Changes how the example prints. Vitest prints a function's name, at any depth, and Jest calls the outermost `toString`. */
export function overridePrinting(example: unknown, issues: readonly Issue[]): void {
  if (!isGuard(example) && !isPlain(example)) return;
  const text = `${outline(shapeOfFixture(example))} (${formatIssues(issues.slice(0, 1))})`;
  nameGuards(example, text);
  if (!Object.prototype.propertyIsEnumerable.call(example, "toString"))
    Reflect.defineProperty(example, "toString", {
      value: () => text,
      configurable: true,
      writable: true,
    });
}

/** Names a guard `text`, or each guard inside an object after what it expects. */
function nameGuards(part: unknown, text?: string): void {
  if (isGuard(part))
    Reflect.defineProperty(part, "name", {
      value: text ?? outline(shapeOfFixture(part)),
      configurable: true,
    });
  else if (isPlain(part) && !("~standard" in part))
    for (const inner of Object.values(part)) nameGuards(inner);
}

function isGuard(part: unknown): part is object {
  return typeof part === "function" && SHAPE in part;
}
