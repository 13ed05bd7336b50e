// From a value to an example of the same shape that holds none of its values.
import { FORMATS } from "../core/formats.js";
import { passes } from "../core/guard.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import { type Dictionary, isPlain, read } from "../core/objects.js";
import type { Shape } from "../core/shape.js";
import { descendantsOf, shapesIn } from "../shapes/children.js";
import { fingerprints } from "../shapes/fingerprint.js";
import {
  type Facet,
  facetsOf,
  fieldOf,
  optionsOf,
  shapesBelow,
  unwrap,
} from "../shapes/inspect.js";
import { hasKeying, keysOf } from "../shapes/keys.js";
import { ITEMS, VALUES } from "../shapes/places.js";
import { variantIn } from "../shapes/variants.js";
import { compareText } from "../support/words.js";

const TEXT = "(text)";
/** Long enough to be taken for a numeral again under any key. */
const NUMERAL = "1000000";
/** The learner takes no longer row for a tuple. */
const NO_TUPLE = 17;

/**
 * From the shortest to the surest. `compact` drops the items that show nothing new, `padded` also keeps
 * mixed lists from passing for tuples, `whole` keeps every item, and `untagged` hides the tags too.
 */
export type Style = "compact" | "padded" | "whole" | "untagged";

/** What is known about a value: the shapes learnt from it, and those of the snapshot so far. */
interface Guides {
  readonly own: readonly Shape[];
  readonly old: readonly Shape[];
}

interface Masked {
  readonly value: unknown;
  /** All that it shows the learner, each as a text. */
  readonly facts: ReadonlySet<string>;
}

export function mask(value: unknown, own: Shape, old: Shape | undefined, style: Style): unknown {
  const print = fingerprints();
  const fieldNames = new Set(
    [...descendantsOf(own)].flatMap((part) => (part.kind === "object" ? keysOf(part) : [])),
  );

  function walk(part: unknown, guides: Guides, where: string): Masked {
    if (Array.isArray(part)) return list(part, guides, where);
    if (isPlain(part)) return object(part, guides, where);
    const standIn = standInFor(part, guides);
    return { value: standIn, facts: new Set([`${where}=${JSON.stringify(standIn)}`]) };
  }

  function list(items: readonly unknown[], guides: Guides, where: string): Masked {
    const isTuple = facetsIn(guides.own).some(({ kind }) => kind === "tuple");
    if (isTuple)
      return joined(
        items.map((item, i) => walk(item, below(guides, i), `${where}[${i}]`)),
        `${where}[]`,
      );
    const inner = below(guides, ITEMS);
    const kept = telling(items.map((item) => walk(item, inner, `${where}[]`)));
    // One row is no tuple yet.
    if (
      kept.length === 1 &&
      items.length > 1 &&
      facetsIn(inner.own).some(({ kind }) => kind === "tuple")
    )
      kept.push(kept[0]);
    const isMixed =
      new Set(
        kept.map((item) => (Array.isArray(item.value) ? "array" : item.value && typeof item.value)),
      ).size > 1;
    while (style === "padded" && isMixed && kept.length < NO_TUPLE) kept.push(kept[0]);
    return joined(kept, `${where}[]`);
  }

  function object(source: Dictionary, guides: Guides, place: string): Masked {
    const keys = Object.keys(source)
      .filter((key) => source[key] !== undefined)
      .sort();
    if ([...guides.own, ...guides.old].some((shape) => hasKeying(shape, "open"))) {
      const inner = below(guides, VALUES);
      const entries = keys.map((key) => ({ key, ...walk(source[key], inner, `${place}.*`) }));
      const kept = telling(entries);
      // A key that is a field's name elsewhere hides nothing, and may be read as that field.
      const keyFor = (key: string, i: number): string =>
        style === "untagged" && fieldNames.has(key) ? key : recordKey(i);
      return {
        ...joined(kept, `${place}{}`),
        value: Object.fromEntries(kept.map(({ key, value }, i) => [keyFor(key, i), value])),
      };
    }
    const own = guides.own.flatMap((shape) => variantsFor(shape, source));
    const tags = new Set(
      style === "untagged" ? [] : [...guides.own, ...guides.old].flatMap(tagKeysOf),
    );
    // The levels of a recursion show the same things.
    const start = guides.own.some((shape) => optionsOf(shape).some(({ kind }) => kind === "lazy"))
      ? String(own.map(print))
      : place;
    const where =
      start +
      keys
        .filter((key) => tags.has(key))
        .map((key) => JSON.stringify(source[key]))
        .join();
    const fields = keys.map((key): Masked => {
      const isTag = tags.has(key) && Object(source[key]) !== source[key];
      return isTag
        ? { value: source[key], facts: new Set() }
        : walk(source[key], below({ own, old: guides.old }, key), `${where}.${key}`);
    });
    const absent = own.flatMap(keysOf).filter((key) => read(source, key) === undefined);
    const { facts } = joined(
      fields,
      `${where}{}`,
      absent.map((key) => `${where}.${String(key)} absent`),
    );
    return { value: Object.fromEntries(keys.map((key, i) => [key, fields[i].value])), facts };
  }

  /** In a fixed order, so that the file does not follow that of the data. */
  function telling<M extends Masked>(items: readonly M[]): M[] {
    const sorted = items
      .map((item) => ({ item, text: JSON.stringify(item.value) }))
      .sort((a, b) => b.item.facts.size - a.item.facts.size || compareText(a.text, b.text))
      .map(({ item }) => item);
    const known = new Set<string>();
    return sorted.filter(({ facts }) => {
      const { size } = known;
      for (const fact of facts) known.add(fact);
      return known.size > size || style === "whole" || style === "untagged";
    });
  }

  return walk(value, { own: [own], old: old ? [old] : [] }, "").value;
}

function joined(parts: readonly Masked[], fact: string, more: readonly string[] = []): Masked {
  return {
    value: parts.map(({ value }) => value),
    facts: new Set([fact, ...more, ...parts.flatMap(({ facts }) => [...facts])]),
  };
}

function below({ own, old }: Guides, step: PropertyKey): Guides {
  return { own: shapesBelow(own, step), old: shapesBelow(old, step) };
}

function facetsIn(shapes: readonly Shape[]): Facet[] {
  return shapes.flatMap((shape) => facetsOf(shape));
}

/** A key that the learner takes for data, however many objects share it. */
function recordKey(index: number): string {
  return `00000000-0000-0000-0000-${String(index + 1).padStart(12, "0")}`;
}

function tagKeysOf(shape: Shape): string[] {
  const bare = unwrap(shape);
  if (bare.kind === "union" || bare.kind === "open") return shapesIn(bare).flatMap(tagKeysOf);
  if (bare.kind === "object")
    return fieldOf(bare, "__typename")?.kind === "literal" ? ["__typename"] : [];
  return bare.kind === "tagged" ? [bare.key] : [];
}

/** The objects that a shape holds this value to. */
function variantsFor(shape: Shape, value: Dictionary): Shape[] {
  const bare = unwrap(shape);
  if (bare.kind === "union") return bare.options.flatMap((option) => variantsFor(option, value));
  if (bare.kind === "open") return variantsFor(bare.known, value);
  if (bare.kind === "tagged") return [variantIn(bare, value)?.shape ?? UNKNOWN];
  return bare.kind === "object" ? [bare] : [];
}

function standInFor(value: unknown, { own }: Guides): unknown {
  if (typeof value === "number") return 1;
  if (typeof value !== "string") return value === null ? null : true;
  const facets = facetsIn(own);
  if (facets.some((facet) => facet.kind === "type" && facet.type === "string")) return TEXT;
  const facet = facets.find((one) => passes(one, value));
  if (facet?.kind === "format")
    return facet.format === "numeral" ? NUMERAL : FORMATS[facet.format].example;
  if (facet?.kind === "pattern") return "1";
  return value === "" && facet?.kind === "literal" ? "" : TEXT;
}
