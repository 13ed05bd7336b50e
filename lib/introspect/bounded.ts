// The bounds of a union check a key in whichever variant it turns up. If the variant checked it in full too, nested
// unions would take twice as long at every level.
import { arrayShape } from "../core/kinds/array.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import { objectShape } from "../core/kinds/object.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape, Variant } from "../core/shape.js";
import type { Fingerprint } from "./fingerprint.js";
import { optionsOf, presentIn, unwrap } from "./inspect.js";
import { jsonTypeOf } from "./json-type.js";

/** Cheaper copies of the variants. Where `bounds` already checks what a key holds, a copy checks only that it is an object or a list. */
export function variantsWithin(
  variants: readonly Variant[],
  bounds: Shape | undefined,
  fingerprint: Fingerprint,
): readonly Variant[] {
  if (bounds?.kind !== "object") return variants;
  const checked = new Map(
    bounds.fields.map(({ key, shape }) => [key, shallowChecksFor(shape, fingerprint)]),
  );
  return variants.map((variant) => {
    const { shape } = variant;
    if (shape.kind !== "object") return variant;
    const fields = shape.fields.map((field) => {
      const shallow = checked.get(field.key);
      if (!shallow?.size) return field;
      const options = optionsOf(field.shape).map(
        (option) => shallow.get(fingerprint(option)) ?? option,
      );
      return { key: field.key, shape: unionShape(options) };
    });
    return { ...variant, shape: objectWith(fields, shape.strict) };
  });
}

/** By fingerprint: the bound's one option for objects and its one for lists, each with a check for that type alone. */
function shallowChecksFor(bound: Shape, fingerprint: Fingerprint): Map<number, Shape> {
  const options = presentIn(bound);
  const types = options.map((option) => jsonTypeOf(unwrap(option)) ?? "");
  const checks = new Map<number, Shape>();
  if (!types.every((type) => /^(?:string|number|boolean|array|object)$/.test(type))) return checks;
  for (const [type, check] of [
    ["object", objectShape([])],
    ["array", arrayShape(UNKNOWN)],
  ] as const) {
    const [only, ...others] = options.filter((_, i) => types[i] === type);
    if (only && others.length === 0) checks.set(fingerprint(only), check);
  }
  return checks;
}
