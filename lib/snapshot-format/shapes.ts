// Converts a shape to an outline, and back.
import { FORMAT_NAMES } from "../core/formats.js";
import { arrayShape } from "../core/kinds/array.js";
import { builtinShape } from "../core/kinds/builtins.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { ABSENT, literalShape, typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { PRESENT } from "../core/kinds/logic.js";
import { objectShape } from "../core/kinds/object.js";
import { openShape, otherTagShape } from "../core/kinds/open.js";
import { recordShape, takesEveryKey } from "../core/kinds/record.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { formatShape, patternShape } from "../core/kinds/strings.js";
import { taggedShape } from "../core/kinds/tagged.js";
import { tupleShape } from "../core/kinds/tuple.js";
import { unionShape } from "../core/kinds/union.js";
import type { Field, Shape, ShapeOf } from "../core/shape.js";
import { guessedPatternShape, PATTERNS } from "../infer/guesses/patterns.js";
import { withoutPrivateKeys } from "../infer/private-keys.js";
import { isUnsettled, Shown, sumOf } from "../infer/shown.js";
import { minLengthOf, unwrap } from "../introspect/inspect.js";
import { newVariant } from "../introspect/variants.js";
import { compareText } from "../support/words.js";
import {
  type Fields,
  fieldsOf,
  hasWord,
  isWord,
  literalIn,
  literalText,
  type Option,
  type Outline,
  type Tagged,
  word,
} from "./outline.js";

/**
 * The words that accept any value. `unchecked`: no value has shown a type yet. `any`: written by hand. `hinted`: a
 * guard in the test's hints does the checking.
 */
export const ANYTHING: readonly string[] = ["unchecked", "any", "hinted"];

export function knownWords(): string[] {
  return [
    "string",
    "number",
    "boolean",
    "integer",
    "null",
    "true",
    "false",
    "absent",
    ...ANYTHING,
    ...FORMAT_NAMES,
    ...PATTERNS.map(({ name }) => name),
  ];
}

export function outlineOf(root: Shape): Outline {
  // Keyed by `shape.test`, because copies of a shape share that function and should become the same option.
  const made = new Map<unknown, Option>();

  function once<T extends Option>(shape: Shape, empty: T, fill: (option: T) => unknown): Outline {
    if (!made.has(shape.test)) {
      made.set(shape.test, empty);
      fill(empty);
    }
    return [made.get(shape.test) ?? empty];
  }

  function fieldsIn(given: Shape, tag?: string): Fields {
    const shape = unwrap(given);
    const fields = shape.kind === "object" ? shape.fields.filter(({ key }) => key !== tag) : [];
    return fieldsOf(
      fields
        .map(
          ({ key, shape }) =>
            [
              String(key),
              [...outline(shape), ...(shape.kind === "unknown" ? [word("absent")] : [])],
            ] as [string, Outline],
        )
        .sort(([a], [b]) => compareText(a, b)),
    );
  }

  function tagged(shape: Shape, known: ShapeOf<"tagged">, other?: Shape): Outline {
    const { key, exclusive, bounds } = known;
    if (known.variants().some((variant) => unwrap(variant.shape).kind !== "object"))
      return [word("hinted")];
    return once<Tagged>(
      shape,
      { form: "tagged", key, variants: new Map(), isExclusive: exclusive },
      (option) => {
        for (const variant of known.variants())
          for (const tag of variant.tags)
            option.variants.set(literalText(tag), fieldsIn(variant.shape, key));
        option.other = other && fieldsIn(other, key);
        option.bounds = bounds && fieldsIn(bounds);
      },
    );
  }

  function outline(given: Shape): Outline {
    const shape = unwrap(given);
    switch (shape.kind) {
      case "unknown":
      case "not":
        if (shape.isDeclaredUnknown) return [word("any")];
        if (shape.kind === "not" && shape.of !== ABSENT) return [word("hinted")];
        return [
          word("unchecked"),
          ...(isUnsettled(shape) && Shown.of(shape)?.types().has("null") ? [word("null")] : []),
        ];
      case "type": {
        const seen = sumOf(Shown.of(shape)?.scalars() ?? []);
        const values = [...seen.values.keys()].filter((value) => typeof value === shape.type);
        const text = knownWords().includes(shape.type) ? shape.type : "hinted";
        return [{ ...word(text), values: seen.isWhole && values.length > 0 ? values : undefined }];
      }
      case "literal":
        return shape.values.map((value) =>
          word(
            value === undefined
              ? "absent"
              : literalIn(literalText(value))[0] === value
                ? literalText(value)
                : "hinted",
          ),
        );
      case "format":
        return [word(shape.format)];
      case "pattern":
        return [
          word(
            PATTERNS.find(({ regex }) => String(regex) === String(shape.regex))?.name ??
              String(shape.regex),
          ),
        ];
      case "builtin":
        return [word(shape.name === "integer" ? "integer" : "hinted")];
      case "union":
        return shape.options.flatMap(outline);
      case "record":
      case "array": {
        if (shape.kind === "record" && (!takesEveryKey(shape.key) || shape.required.length > 0))
          return [word("hinted")];
        const form = shape.kind === "array" ? "list" : "record";
        return once(
          shape,
          { form, item: [] as Outline },
          (option) => (option.item = outline(shape.item)),
        );
      }
      case "tuple":
        return once(
          shape,
          { form: "tuple", items: [] as Outline[] },
          (option) => (option.items = shape.items.map(outline)),
        );
      case "object":
        return once(shape, fieldsOf(), (option) => (option.fields = fieldsIn(shape).fields));
      case "tagged":
        return tagged(shape, shape);
      case "open":
        return tagged(shape, shape.known, shape.other);
      case "range":
      case "equal":
      case "instance":
      case "foreign":
      case "set":
      case "map":
      case "otherTag":
      case "all":
      case "where":
        return [word("hinted")];
    }
  }
  return outline(withoutPrivateKeys(root));
}

/** Returns the shape for a word, such as `string`, `'paid'` or `/^a/`. Throws if a regular expression is invalid. */
export function shapeOfWord(text: string): Shape {
  if (text === "string" || text === "number" || text === "boolean") return typeShape(text);
  if (text === "integer") return builtinShape(text);
  if (text === "link" || text === "withDigit") return guessedPatternShape(text);
  if (text === "email") return emailShape();
  const format = FORMAT_NAMES.find((name) => name === text);
  if (format) return formatShape(format);
  const [, source, flags] = /^\/(.*)\/(\w*)$/s.exec(text) ?? [];
  return source ? patternShape(new RegExp(source, flags)) : literalShape(literalIn(text));
}

/** In a snapshot, `email` also takes a name like `icon@2x.png`, as files exist that were learnt from such names. */
function emailShape(): Shape {
  const email = formatShape("email");
  const withoutScale = (text: string): string => text.replace(/\dx(?=\.[^.]+$)/, "x");
  return {
    ...email,
    test: (value) => typeof value === "string" && email.test(withoutScale(value), 0),
  };
}

/**
 * Builds the shape for an outline. With `strict`, objects refuse unknown keys, and tagged unions refuse unknown tags.
 */
export function shapeOfOutline(root: Outline, strict = false): Shape {
  const made = new Map<Option, Shape>();

  function shapeAt(outline: Outline, isKey = false): Shape {
    if (hasWord(outline, ...ANYTHING))
      return isKey && !hasWord(outline, "absent") ? PRESENT : UNKNOWN;
    const nils = [
      ...(hasWord(outline, "null") ? [null] : []),
      ...(hasWord(outline, "absent") ? [undefined] : []),
    ];
    const present = outline.filter((option) => !isWord(option, "null", "absent"));
    const literalsOf = (option: Option): unknown[] =>
      option.form === "word" ? literalIn(option.text) : [];
    const literals = present.flatMap(literalsOf);
    const options = [
      ...present.filter((option) => literalsOf(option).length === 0).map(shapeOfOption),
      ...(literals.length > 0 ? [literalShape(literals)] : []),
    ];
    if (options.length === 0) return literalShape(nils);
    return nils.length > 0
      ? unionShape([unionShape(options), literalShape(nils)])
      : unionShape(options);
  }

  function shapeOfOption(option: Option): Shape {
    const known = made.get(option);
    if (known) return known;
    made.set(
      option,
      lazyShape(() => shape),
    );
    const shape: Shape = build(option);
    made.set(option, shape);
    return shape;
  }

  function listed({ fields }: Fields): Field[] {
    return [...fields].map(([key, outline]) => ({ key, shape: shapeAt(outline, true) }));
  }

  function build(option: Option): Shape {
    switch (option.form) {
      case "word":
        return shapeOfWord(option.text);
      case "list":
        return arrayShape(shapeAt(option.item));
      case "record":
        return recordShape(typeShape("string"), shapeAt(option.item));
      case "tuple": {
        const items = option.items.map((item) => shapeAt(item));
        return tupleShape(items, minLengthOf(items));
      }
      case "object":
        return objectWith(listed(option), strict);
      case "tagged": {
        const { key, other, bounds } = option;
        const variants = [...option.variants].map(([text, body]) => {
          const tags = literalIn(text);
          return newVariant(
            String(tags[0]),
            tags,
            objectWith([{ key, shape: literalShape(tags) }, ...listed(body)], strict),
          );
        });
        const known = taggedShape(
          key,
          () => variants,
          option.isExclusive,
          bounds && objectShape(listed(bounds)),
        );
        if (!other || strict) return known;
        const tag = { key, shape: otherTagShape(variants.flatMap(({ tags }) => tags)) };
        return openShape(known, objectShape([tag, ...listed(other)]));
      }
    }
  }
  return shapeAt(root);
}
