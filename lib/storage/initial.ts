// Builds the same shape as `fromExamples([initial], { guess: false })`; a test checks that they agree. This
// is a separate implementation because importing `fromExamples` would double an app's bundle.
import { isValidDate } from "../core/brands.js";
import { arrayShape } from "../core/kinds/array.js";
import { dateShape, instanceShape } from "../core/kinds/builtins.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { ABSENT, literalShape, typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { notShape } from "../core/kinds/logic.js";
import { objectShape } from "../core/kinds/object.js";
import { unionShape } from "../core/kinds/union.js";
import { read } from "../core/objects.js";
import type { Class, Shape, TypeName } from "../core/shape.js";
import { dataKindOf } from "../support/copy.js";

const MAX_DEPTH = 100;

export function shapeOfInitial(initial: unknown, caller: string): Shape {
  /** Returns one shape that accepts all of `values`, such as the items of an array. */
  function merged(values: readonly unknown[], depth: number, isKey = false): Shape {
    if (depth > MAX_DEPTH)
      throw new TypeError(
        `${caller}: the initial value is cyclic, or over ${MAX_DEPTH} levels deep`,
      );
    const distinct = [...new Set(values)];
    const nils = distinct.filter((value) => value == null);
    const kinds = new Set(distinct.filter((value) => value != null).map(kindOf));
    if (kinds.size === 0) return isKey && !nils.includes(undefined) ? notShape(ABSENT) : UNKNOWN;
    const options = [...kinds].map((kind) =>
      ofKind(
        kind,
        distinct.filter((value) => value != null && kindOf(value) === kind),
        depth + 1,
      ),
    );
    return unionShape(nils.length > 0 ? [unionShape(options), literalShape(nils)] : options);
  }

  function ofKind(kind: string | Class, values: readonly unknown[], depth: number): Shape {
    const items = (): unknown[] => values.flatMap((value) => [...(value as Iterable<unknown>)]);
    const column = (index: number): Shape =>
      merged(
        items().map((pair) => (pair as unknown[])[index]),
        depth,
      );
    if (typeof kind !== "string") return instanceShape(kind);
    if (kind === "array") return arrayShape(merged(items(), depth), values[0] as unknown[]);
    if (kind === "set") return setShape(merged(items(), depth));
    if (kind === "map") return mapShape(column(0), column(1));
    if (kind === "date")
      return values.every(isValidDate) ? dateShape(values[0]) : instanceShape(Date);
    if (kind !== "object") return typeShape(kind as TypeName, values[0]);
    const objects = values as readonly object[];
    const keys = [...new Set(objects.flatMap((object) => Object.keys(object)))];
    return objectShape(
      keys.map((key) => ({
        key,
        shape: merged(
          objects.map((object) => read(object, key)),
          depth,
          true,
        ),
      })),
    );
  }

  return merged([initial], 0);
}

function kindOf(value: NonNullable<unknown>): string | Class {
  return (
    dataKindOf(value) ?? (typeof value === "object" ? (value.constructor as Class) : typeof value)
  );
}
