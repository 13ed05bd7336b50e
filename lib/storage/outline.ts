// The guard of `readStored` when it is given none. It accepts what `shapeOfInitial` does, at a tenth of the weight,
// because it cannot explain a failure. A property test holds the two to one reading.
import { read } from "../core/objects.js";
import type { Shape } from "../core/shape.js";

/** Returns a shape for JSON values that accepts all of `examples`. Of a shape, it has only what `mend` reads. */
export function outlineOf(examples: readonly unknown[]): Shape {
  const options = [...new Set(examples.map(kindOf))].map((kind) =>
    outlineOfKind(
      kind,
      examples.filter((example) => kindOf(example) === kind),
    ),
  );
  const showsNoType = examples.every((example) => example == null);
  const test = (value: unknown): boolean =>
    (showsNoType && value !== undefined) || options.some((option) => option.test(value, 0));
  return { kind: "union", options, test } as unknown as Shape;
}

function outlineOfKind(kind: string, examples: readonly unknown[]): Shape {
  const objects = kind === "object" ? (examples as object[]) : [];
  const fields = [...new Set(objects.flatMap(Object.keys))].map((key) => ({
    key,
    shape: outlineOf(objects.map((object) => read(object, key))),
  }));
  const item = kind === "array" && outlineOf(examples.flat());
  const test = (value: unknown): boolean =>
    kindOf(value) === kind &&
    (item
      ? (value as unknown[]).every((one) => item.test(one, 0))
      : fields.every(({ key, shape }) => shape.test(read(value as object, key), 0)));
  return { kind, fields, ...(item && { item }), example: examples[0], test } as unknown as Shape;
}

function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}
