import { accepts } from "../core/guard.js";
import { literalShape, typeShape } from "../core/kinds/leaves.js";
import { allShape, notShape } from "../core/kinds/logic.js";
import { namedShape } from "../core/kinds/named.js";
import { objectShape } from "../core/kinds/object.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { taggedShape } from "../core/kinds/tagged.js";
import { read } from "../core/objects.js";
import { quote } from "../core/preview.js";
import type { Field, Shape, ShapeOf, Variant } from "../core/shape.js";
import { fieldOf, unwrap } from "./inspect.js";
import { keysOf } from "./keys.js";
import { withMarksBehind } from "./marks.js";

/** `shape` is the whole variant, its tag included. */
export function newVariant(name: string, tags: readonly unknown[], shape: Shape): Variant {
  return { name, tags, shape, keys: new Set(keysOf(shape)) };
}

/** Gives `body` its tag. A body that names the key itself narrows down the tags it goes by. */
export function variantOf(
  key: string,
  name: string,
  body: Shape,
  tags: readonly unknown[],
): Variant {
  const bare = unwrap(body);
  const declared = bare.kind === "object" ? fieldOf(bare, key) : undefined;
  const asText = declared ? tags.filter((tag) => accepts(declared, tag)) : tags;
  const asBoolean = [true, false].filter(
    (tag) => String(tag) === name && !!declared && accepts(declared, tag),
  );
  const allowed = asText.length > 0 ? asText : asBoolean;
  if (allowed.length === 0) {
    throw new TypeError(
      `tagged: variant ${quote(name)} wants its ${quote(key)} to be ${declared?.expected()}`,
    );
  }
  const tag = { key, shape: literalShape(allowed) };
  const whole = withMarksBehind(withTag(body, tag), body);
  const { fallback } = whole;
  // The body's default has no tag, and the variant needs one.
  const withDefault = fallback && {
    ...whole,
    fallback: (owner: unknown) => ({ ...Object(fallback(owner)), [key]: allowed[0] }),
  };
  return newVariant(name, allowed, withDefault ?? whole);
}

function withTag(body: Shape, tag: Field): Shape {
  const bare = unwrap(body);
  if (bare.kind !== "object") return allShape([objectShape([tag]), body]);
  const others = bare.fields.filter((field) => field.key !== tag.key);
  const shape = objectWith([tag, ...others], bare.strict);
  return body.kind === "named" ? namedShape(body.name, shape) : shape;
}

/** The variant that an object's tag names. */
export function variantIn(shape: ShapeOf<"tagged">, value: object): Variant | undefined {
  const tag = read(value, shape.key);
  return shape.variants().find(({ tags }) => tags.includes(tag));
}

/** A tagged union, closed or open, apart from its bounds. */
export function splitBounds(shape: ShapeOf<"tagged" | "open">): {
  known: ShapeOf<"tagged">;
  other: Shape | undefined;
  bounds: Shape | undefined;
} {
  const [known, other] = shape.kind === "open" ? [shape.known, shape.other] : [shape];
  const { key, variants, exclusive, bounds } = known;
  return { known: bounds ? taggedShape(key, variants, exclusive) : known, other, bounds };
}

/** An `otherTag` in terms of plainer kinds. */
export function spellOtherTag({ known }: ShapeOf<"otherTag">): Shape {
  return allShape([typeShape("string", "other"), notShape(literalShape(known))]);
}

const MAX_SPELT_OUT = 400;

/** Whether to name the stray keys of each variant costs so little that a reader may do it. */
export function hasFewStrayKeys(shape: ShapeOf<"tagged">): boolean {
  const { size } = shape.keys();
  return shape.variants().reduce((sum, { keys }) => sum + size - keys.size, 0) <= MAX_SPELT_OUT;
}
