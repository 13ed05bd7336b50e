import { explain } from "../core/explain.js";
import { type Issue, issueOf, type Path } from "../core/issue.js";
import { isDictionary } from "../core/objects.js";
import { formatPath } from "../core/paths.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { facetsAt } from "../introspect/inspect.js";
import { keysOf } from "../introspect/keys.js";
import { closestTo } from "../support/spelling.js";
import { concealed } from "./conceal.js";

/** Among more unknown keys than this, one that is spelt alike is only chance. */
const MAX_CANDIDATES = 1000;
const PROMISE = "an instance of Promise";

/**
 * The issues of a value that has failed. A missing key also names a likely misspelling of it. A
 * promise gets one issue that says to await it, and not one for each key that it lacks.
 */
export function issuesOf(shape: Shape, value: unknown): Issue[] {
  const candidatesAt = new Map<string, string[]>();
  const promises = new Set<string>();
  /** The key that was meant, by the path of each likely misspelling. */
  const meant = new Map<string, Path>();
  return explain(shape, value).flatMap((issue) => {
    if (issue.code !== "missing_key")
      return issue.received === PROMISE
        ? unawaited(issue.path, issue.expected)
        : concealed(issue, meant.size > 0 ? meant.get(formatPath(issue.path)) : []);
    const path = issue.path.slice(0, -1);
    const id = formatPath(path);
    const isFirst = !candidatesAt.has(id);
    const owner = ownerAt(value, path);
    if (promises.has(id)) return [];
    if (isFirst && preview(owner) === PROMISE) {
      promises.add(id);
      return unawaited(path, "object");
    }
    if (isFirst) candidatesAt.set(id, unknownKeysOf(owner, facetsAt(shape, path)));

    const near = closestTo(String(issue.path.at(-1)), candidatesAt.get(id) ?? []);
    if (near !== undefined) meant.set(formatPath([...path, near]), issue.path);
    const remark = near === undefined ? "" : `; is ${preview(near)} a misspelling of it?`;
    return { ...issue, message: `${issue.message} (the key is missing${remark})` };
  });
}

function unawaited(path: PropertyKey[], expected: string): Issue {
  return issueOf(
    "mismatch",
    path,
    expected,
    "a promise",
    `expected ${expected}, got a promise; await it first`,
  );
}

// A getter may throw at this second read. The issue then goes without a suggestion.
function ownerAt(value: unknown, path: Path): unknown {
  try {
    return path.reduce(stepInto, value);
  } catch {
    return undefined;
  }
}

function unknownKeysOf(owner: unknown, facets: readonly Shape[]): string[] {
  try {
    if (!isDictionary(owner)) return [];
    const known = new Set(facets.flatMap(keysOf));
    const keys = Object.keys(owner).filter((key) => !known.has(key));
    return keys.length > MAX_CANDIDATES ? [] : keys;
  } catch {
    return [];
  }
}

function stepInto(value: unknown, step: PropertyKey): unknown {
  if (value instanceof Map) return value.get(step);
  return value instanceof Set ? [...value][step as number] : Object(value)[step];
}
