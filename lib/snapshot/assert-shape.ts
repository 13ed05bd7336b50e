import { AssertionError } from "node:assert";
import { judgeShape, namedFile, type ShapeOptions } from "./judge.js";

/**
 * Holds a value to the shape in `__shapes__/<name>.json`, in any test runner. The first run writes
 * the file. Later runs pass whatever the values are, and throw when the shape breaks.
 *
 * @example
 * assertShape(await reply.json(), "user");
 */
export function assertShape(value: unknown, name: string, options: ShapeOptions = {}): void {
  const failure = judgeShape(value, { file: namedFile(name, options.dir) }, options);
  if (!failure) return;
  throw Object.assign(new AssertionError({ message: failure.message, stackStartFn: assertShape }), {
    issues: failure.issues,
  });
}
