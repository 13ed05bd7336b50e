import type { Shape } from "../core/shape.js";
import { memoize, numbering } from "../support/memoize.js";
import { childrenOf } from "./children.js";

/** Equal for shapes that say the same, whatever their examples. */
export type Fingerprint = (shape: Shape) => number;

/** The one fingerprint. `simplify` takes out of each part what the caller does not care about. */
export function fingerprints(simplify = (shape: Shape): Shape => shape): Fingerprint {
  const [identityOf, numberOf] = [numbering(), numbering()];
  const print: Fingerprint = memoize((given) => {
    const shape = simplify(given);
    // To follow a `lazy` would have no end.
    const children = (shape.kind === "lazy" ? [] : childrenOf(shape)).map(
      (child) => `${identityOf(child.step)}:${print(child.shape)}`,
    );
    if (shape.kind !== "all") children.sort();
    return numberOf(JSON.stringify([shape.kind, ownRules(shape, identityOf), children]));
  });
  return print;
}

/** What a shape says apart from its children. */
function ownRules(shape: Shape, identityOf: (thing: unknown) => number): unknown {
  switch (shape.kind) {
    case "lazy":
      return identityOf(shape.resolve());
    case "object":
      return shape.strict;
    case "literal":
      return shape.values.map(identityOf).sort();
    case "otherTag":
      return shape.known.map(identityOf).sort();
    case "type":
    case "instance":
      return identityOf(shape.type);
    case "builtin":
    case "named":
      return shape.name;
    case "format":
    case "pattern":
      return String(shape.regex);
    case "range":
      return [shape.min, shape.max, shape.step].map(String);
    case "record":
      return [shape.required, shape.except];
    case "tuple":
      return shape.minLength;
    case "tagged":
      return [shape.key, shape.exclusive];
    case "equal":
    case "where":
    case "foreign":
      return identityOf(shape);
    case "unknown":
    case "array":
    case "set":
    case "map":
    case "union":
    case "open":
    case "all":
    case "not":
      return null;
  }
}
