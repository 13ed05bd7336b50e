import type { Shape } from "../shape.js";

export function namedShape(name: string, of: Shape): Shape {
  return {
    kind: "named",
    name,
    of,
    test: of.test,
    expected: () => name,
    *parts(value, passes) {
      for (const part of of.parts?.(value, passes) ?? []) {
        // A part with no key is about the named value itself.
        yield part.at?.length ? part : { ...part, shape: namedShape(name, part.shape) };
      }
    },
  };
}
