import { explain } from "../core/explain.js";
import { keysOf, shapesBelow } from "../core/inspect.js";
import type { Issue } from "../core/issue.js";
import { isDictionary } from "../core/objects.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { closestTo } from "../core/spelling.js";

/** The issues of a value that has failed, where a missing key also names a likely misspelling of it. */
export function issuesOf(shape: Shape, value: unknown): Issue[] {
  return explain(shape, value).map((issue) => {
    if (issue.code !== "missing_key") return issue;
    const near = nearMiss(shape, value, issue);
    const remark = near === undefined ? "" : `; is ${preview(near)} a misspelling of it?`;
    return { ...issue, message: `${issue.message} (the key is missing${remark})` };
  });
}

function nearMiss(root: Shape, value: unknown, { path }: Issue): string | undefined {
  try {
    let shapes = [root];
    for (const step of path.slice(0, -1)) {
      value =
        value instanceof Map
          ? value.get(step)
          : value instanceof Set
            ? [...value][step as number]
            : Object(value)[step];
      shapes = shapesBelow(shapes, step);
    }
    if (!isDictionary(value)) return undefined;
    const known = new Set(shapes.flatMap(keysOf));
    return closestTo(
      String(path.at(-1)),
      Object.keys(value).filter((key) => !known.has(key)),
    );
  } catch {
    // The value could be read a moment ago. If it no longer can, there is just no remark.
    return undefined;
  }
}
