import { explain } from "../core/explain.js";
import type { Issue, Path } from "../core/issue.js";
import { isDictionary } from "../core/objects.js";
import { formatPath } from "../core/paths.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { facetsAt } from "../shapes/inspect.js";
import { keysOf } from "../shapes/keys.js";
import { closestTo } from "../support/spelling.js";

/** Among more unknown keys than this, one that is spelt alike is only chance. */
const MAX_CANDIDATES = 1000;

/** The issues of a value that has failed, where a missing key also names a likely misspelling of it. */
export function issuesOf(shape: Shape, value: unknown): Issue[] {
  const candidatesAt = new Map<string, string[]>();
  return explain(shape, value).map((issue) => {
    if (issue.code !== "missing_key") return issue;
    const owner = issue.path.slice(0, -1);
    const id = formatPath(owner);
    const candidates = candidatesAt.get(id) ?? unknownKeysAt(shape, value, owner);
    candidatesAt.set(id, candidates);
    const near = closestTo(String(issue.path.at(-1)), candidates);
    const remark = near === undefined ? "" : `; is ${preview(near)} a misspelling of it?`;
    return { ...issue, message: `${issue.message} (the key is missing${remark})` };
  });
}

function unknownKeysAt(root: Shape, value: unknown, path: Path): string[] {
  try {
    const owner = path.reduce(stepInto, value);
    if (!isDictionary(owner)) return [];
    const known = new Set(facetsAt(root, path).flatMap(keysOf));
    const keys = Object.keys(owner).filter((key) => !known.has(key));
    return keys.length > MAX_CANDIDATES ? [] : keys;
  } catch {
    // The value could be read a moment ago. If it no longer can, there is just no remark.
    return [];
  }
}

function stepInto(value: unknown, step: PropertyKey): unknown {
  if (value instanceof Map) return value.get(step);
  return value instanceof Set ? [...value][step as number] : Object(value)[step];
}
