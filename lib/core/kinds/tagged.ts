import { callUser, failed } from "../escape.js";
import { partAt } from "../explain.js";
import { has, isDictionary, isPlain } from "../objects.js";
import { once } from "../once.js";
import { quote } from "../preview.js";
import type { Key, Shape, ShapeOf, Test, TypeName, Variant } from "../shape.js";
import { literalShape, typeShape, UNKNOWN } from "./leaves.js";
import { extraKey, objectWith } from "./strict-object.js";

/** Up to this many, to look for each key of other variants is quicker than to list a value's keys. */
const FEW_KEYS = 3;

/** A variant, laid out for checking. */
interface Case {
  readonly variant: Variant;
  readonly test: Test;
  readonly hasStrayKey: (value: object) => boolean;
}

/** `make` runs at first use, when the guards that a `lazy` variant refers to exist. */
export function taggedShape(
  key: string,
  make: () => readonly Variant[],
  exclusive = true,
  bounds?: Shape,
): ShapeOf<"tagged"> {
  const variants = once(make);
  const keys = once(
    () => new Set(exclusive ? variants().flatMap((variant) => [...variant.keys]) : []),
  );
  const layOut = (): Map<unknown, Case> => casesByTag(key, variants(), keys());
  let cases: Map<unknown, Case> | undefined;
  const select = (tag: unknown): Case | undefined =>
    (cases ??= callUser(layOut, undefined)).get(tag);
  return {
    kind: "tagged",
    key,
    variants,
    exclusive,
    keys,
    bounds,
    test(value, depth, run) {
      try {
        if (!isDictionary(value)) return false;
        // A tag from Object.prototype may select a variant here, but then fails its test.
        const chosen = select(value[key]);
        if (!chosen || !chosen.test(value, depth, run) || chosen.hasStrayKey(value)) return false;
        return bounds === undefined || bounds.test(value, depth, run);
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => "object",
    *parts(value, passes) {
      if (!isDictionary(value)) return;
      const variant = select(partAt(value, key, UNKNOWN).value)?.variant;
      if (!variant)
        return yield partAt(value, key, literalShape(variants().flatMap(({ tags }) => tags)));
      const strays = strayKeysIn(value, keys(), variant);
      if (bounds && strays.length === 0 && passes(variant.shape, value))
        return yield* bounds.parts?.(value, passes) ?? [];
      const reported = new Set<unknown>();
      const body = variant.shape.kind === "named" ? variant.shape.of : variant.shape;
      for (const part of body.parts?.(value, passes) ?? []) {
        // A strict variant reports such keys itself.
        if (part.code === "extra_key") reported.add(part.at?.[0]);
        yield part;
      }
      for (const stray of strays) {
        if (!reported.has(stray))
          yield extraKey(value, stray, `no such key when ${key} is ${quote(variant.name)}`);
      }
    },
  };
}

/** A key is stray in a variant if only other variants have it. Every reader goes by this. */
export function isStray(key: Key, all: ReadonlySet<Key>, variant: Pick<Variant, "keys">): boolean {
  return all.has(key) && !variant.keys.has(key);
}

/** The first keys that are stray in a variant. All of them, for all variants, are very many. */
export function strayKeysOf(all: ReadonlySet<Key>, variant: Variant, limit = Infinity): Key[] {
  const strays: Key[] = [];
  for (const key of all) {
    if (strays.length >= limit) break;
    if (isStray(key, all, variant)) strays.push(key);
  }
  return strays;
}

/** The stray keys that a value has, at the cost of its own keys. */
export function strayKeysIn(
  value: object,
  all: ReadonlySet<Key>,
  variant: Pick<Variant, "keys">,
): Key[] {
  const strays = new Set<Key>();
  // A proxy can make up a chain of prototypes that has no end.
  for (let owner = value, level = 0; owner && level < 100; level++) {
    for (const key of Reflect.ownKeys(owner))
      if (isStray(key, all, variant) && has(value, key)) strays.add(key);
    if (isPlain(owner)) break;
    owner = Object.getPrototypeOf(owner) as object;
  }
  return [...strays];
}

function casesByTag(
  key: string,
  variants: readonly Variant[],
  all: ReadonlySet<Key>,
): Map<unknown, Case> {
  const hasSymbols = [...all].some((name) => typeof name === "symbol");
  return new Map(
    variants.flatMap((variant) => {
      const { test } = withTagMatched(key, variant);
      const laidOut = { variant, test, hasStrayKey: strayKeyTest(all, variant, hasSymbols) };
      return variant.tags.map((tag) => [tag, laidOut] as const);
    }),
  );
}

/** The tag has been matched already, and to test its type is quicker than to match it again. */
function withTagMatched(key: string, { shape, tags }: Variant): Shape {
  if (shape.kind !== "object" || tags.length !== 1) return shape;
  const tag = { key, shape: typeShape(typeof tags[0] as TypeName) };
  return objectWith(
    shape.fields.map((field) => (field.key === key ? tag : field)),
    shape.strict,
  );
}

function strayKeyTest(
  all: ReadonlySet<Key>,
  variant: Variant,
  hasSymbols: boolean,
): Case["hasStrayKey"] {
  if (all.size - variant.keys.size <= FEW_KEYS) {
    const strays = strayKeysOf(all, variant);
    return (value) => strays.some((key) => has(value, key));
  }
  const usual = [...variant.keys];
  return (value) => {
    if (hasSymbols || Object.getPrototypeOf(value) !== Object.prototype)
      return strayKeysIn(value, all, variant).length > 0;
    // Keys mostly come in the example's order, which is quicker to follow than to look up.
    const names = Object.getOwnPropertyNames(value);
    for (let i = 0; i < names.length; i++) {
      const isUsual = i < usual.length && names[i] === usual[i];
      if (!isUsual && isStray(names[i], all, variant)) return true;
    }
    return false;
  };
}
