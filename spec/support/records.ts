// Random fixtures, of the kinds that learning makes guesses about.
import fc from "fast-check";

/** Few keys and few values, so that tags, payloads, repeats and recursion all come about. */
const leaf = fc.constantFrom(
  null,
  1,
  true,
  "",
  "a",
  "7",
  "2031-01-05",
  "https://a.b/",
  "0".repeat(32),
  "a".repeat(32),
);

const tree = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    leaf,
    tie("record"),
    tie("record"),
    fc.array(tie("value"), { maxLength: 2 }),
  ),
  record: fc.record(
    {
      type: fc.constantFrom("a", "b", "c"),
      ok: fc.boolean(),
      id: leaf,
      data: tie("value"),
      labels: tie("value"),
    },
    { requiredKeys: ["type"], noNullPrototype: true },
  ),
}));

export const ragged = tree.record;

const someKeys = (value, ...keys) =>
  fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 3, noNullPrototype: true });
const body = someKeys(
  fc.oneof(leaf, leaf, someKeys(leaf, "p", "q", "r"), fc.array(leaf, { maxLength: 2 })),
  "data",
  "n",
  "x",
  "y",
);

/** Two or three variants, each seen twice or more, at the top or in a list. */
export const variants = fc
  .tuple(
    fc.array(fc.tuple(body, fc.integer({ min: 2, max: 3 })), { minLength: 2, maxLength: 3 }),
    fc.boolean(),
  )
  .map(([bodies, isNested]) => {
    const rows = bodies.flatMap(([own, count], i) =>
      Array.from({ length: count }, (_, id) => ({ type: "abc"[i], id, ...own })),
    );
    return isNested ? [{ rows }] : rows;
  });

const isObject = (value) => typeof value === "object" && value !== null;

/** Every object and array in a value. */
export function partsOf(value): object[] {
  return isObject(value) ? [value, ...Object.values(value).flatMap(partsOf)] : [];
}

/** Values that are one edit away from these: a key is gone, holds something else, or came over from elsewhere. */
export function edited(examples: unknown[]) {
  const keys = [
    ...new Set(
      examples.flatMap(partsOf).flatMap((part) => (Array.isArray(part) ? [] : Object.keys(part))),
    ),
  ];
  return fc
    .tuple(
      fc.constantFrom(...examples),
      fc.nat(),
      fc.constantFrom("new", ...keys),
      fc.option(fc.oneof(leaf, body, fc.constantFrom("b", "z", [], [1])), { nil: undefined }),
    )
    .map(([example, pick, key, value]) => {
      const copy = JSON.parse(JSON.stringify(example));
      const parts = partsOf(copy);
      const part = parts[pick % parts.length];
      if (Array.isArray(part)) part.push(value ?? null);
      else if (part && value === undefined) delete part[key];
      else if (part)
        Object.defineProperty(part, key, {
          value,
          enumerable: true,
          configurable: true,
          writable: true,
        });
      return copy;
    });
}

/** Fixtures, with values near them. */
export const fixtures = fc
  .oneof(variants, fc.array(ragged, { minLength: 1, maxLength: 6 }))
  .chain((examples) =>
    fc.record({
      examples: fc.constant(examples),
      near: fc.array(edited(examples), { minLength: 8, maxLength: 12 }),
    }),
  );

export const hasUnion = (guard) => guard.notes?.some(({ kind }) => kind === "tag");
