// A predicate, or another library's schema, has no shape to read. So it is asked about one part at a time.
import { isPlain } from "../../core/objects.js";
import type { Shape } from "../../core/shape.js";

/**
 * Returns a shape that says which parts of `data` a foreign guard accepts: an item if it passes in a list of its
 * own, and a key if it passes in the initial value. Of a shape, it has only what `mend` reads.
 */
export function probed({ test }: Shape, data: unknown, initial: unknown): Shape {
  const asking = (wholeOf: (part: unknown) => unknown): object => ({
    kind: "foreign",
    test: (part: unknown) => test(wholeOf(part), 0),
  });
  if (!isPlain(data)) return { kind: "array", item: asking((item) => [item]) } as Shape;

  const base = isPlain(initial) ? initial : {};
  const fields = Object.keys({ ...base, ...data }).map((key) => ({
    key,
    shape: asking((part) => {
      const whole = { ...base, [key]: part };
      if (part === undefined) delete whole[key];
      return whole;
    }),
  }));
  return { kind: "object", fields } as unknown as Shape;
}
