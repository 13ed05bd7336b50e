import { AssertionError } from "node:assert";
import { judgeShape, namedFile, type ShapeOptions } from "./judge.js";

/**
 * Asserts that a value has the shape in `__shapes__/<name>.json`, in any test runner. The first run writes the file.
 * Later runs throw if the value no longer has that shape.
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
