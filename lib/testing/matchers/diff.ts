import type { Issue } from "../../core/issue.js";
import { isPlain, write } from "../../core/objects.js";
import { copyOf } from "../../support/copy.js";

/** Returns a copy of the value with what was expected at each issue, so that a runner's diff marks just those places. */
export function expectedFor(value: unknown, issues: readonly Issue[]): unknown {
  const root = { value: copyOf(value) };
  for (const { path, code, expected } of issues) {
    const steps = ["value", ...path];
    const key = steps.pop() as PropertyKey;
    // An instance is not copied, so the way must not lead through one.
    const owner = steps.reduce<unknown>(
      (part, step) => (isData(part) ? Reflect.get(part, step) : undefined),
      root,
    );
    if (!isData(owner)) continue;
    if (code === "extra_key") Reflect.deleteProperty(owner, key);
    else write(owner, key, `<${expected}>`);
  }
  return root.value;
}

function isData(value: unknown): value is object {
  return Array.isArray(value) || isPlain(value);
}
