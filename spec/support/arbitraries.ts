import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as L from "../../lib/index.js";
import { counterexamples, sample } from "../../lib/testing/index.js";
import { NoSample } from "../../lib/testing/samples/sampler.js";
import { leaf, MODIFIERS, object, ofValue, READY } from "./model.js";
import { variants } from "./records.js";
import { revoked, withThrowingGetter } from "./tables.js";

/** `npm run test:unit` is for a quick answer, and tries the first tenth of the cases. */
const SHARE = process.env.npm_lifecycle_event === "test:unit" ? 0.1 : 1;

/** Every property runs from this seed, unless SEED says otherwise. */
export const runs = (count: number) => ({
  seed: Number(process.env.SEED ?? 2031),
  numRuns: Math.ceil(count * SHARE),
});

export const AWKWARD_KEYS = [
  "__proto__",
  "constructor",
  "toString",
  "3d",
  "a-b",
  "",
  'q"\n',
  "*/",
  "record",
  "date",
  "array",
  "${x}",
  "\u2028",
  "0",
];

export const key = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("a", "b", "c", "kind") },
  fc.constantFrom(...AWKWARD_KEYS),
);

const objectOf = (value) =>
  fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);

const jsonLeaf = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  2.5,
  30,
  45,
  -7,
  "",
  "a",
  "b",
  "dot",
  "12",
  "7",
  "305",
  "2031-01-05",
  "2031-02-28",
  "2032-02-29",
  "https://example.com/a",
);

export const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    jsonLeaf,
    fc.array(tie("value"), { maxLength: 3 }),
    objectOf(tie("value")),
  ),
})).value;

/** Values that JSON cannot hold, and values that fight back. */
export const anything = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    jsonLeaf,
    fc.constantFrom(
      undefined,
      NaN,
      Infinity,
      -0,
      5n,
      Symbol.for("s"),
      new Date(5),
      new Date(NaN),
      /a/,
      new Error("e"),
      () => 1,
    ),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.sparseArray(tie("value"), { maxLength: 3 }),
    objectOf(tie("value")),
    objectOf(tie("value")).map((object) => Object.setPrototypeOf(object, null)),
    objectOf(tie("value")).map((object) => Object.create(object)),
    fc.tuple(key, objectOf(tie("value"))).map(([name, object]) => withThrowingGetter(name, object)),
    fc.array(tie("value"), { maxLength: 2 }).map((items) => new Set(items)),
    fc.array(fc.tuple(jsonLeaf, tie("value")), { maxLength: 2 }).map((pairs) => new Map(pairs)),
    json.map((value) => runInNewContext("JSON.parse(text)", { text: JSON.stringify(value) })),
    fc.constant(0).map(() => [revoked()]),
    key.map((name) => {
      const loop = {};
      return Object.defineProperty(loop, name, { value: loop, enumerable: true });
    }),
  ),
})).value;

/** An example, with the source that builds it, so that a failing property can be read, and its model. */
class Built {
  constructor(
    readonly example,
    readonly source: string,
    readonly m?,
  ) {}
  [fc.toStringMethod]() {
    return this.source;
  }
}

const plain = (value) => new Built(value, fc.stringify(value), ofValue(value));
const ready = (name) => new Built(L[name], name, READY[name]);
const call = (name, ...args: Built[]) =>
  new Built(
    L[name](...args.map((arg) => arg.example)),
    `${name}(${args.map((arg) => arg.source).join(", ")})`,
    args.every(({ m }) => m) ? MODIFIERS[name]?.(...args) : undefined,
  );
const built = (entries: [string, Built][]) => {
  const unique = [...new Map(entries)];
  return new Built(
    Object.fromEntries(unique.map(([name, part]) => [name, part.example])),
    `{ ${unique.map(([name, part]) => `[${JSON.stringify(name)}]: ${part.source}`).join(", ")} }`,
    unique.every(([, { m }]) => m) ? object(unique.map(([name, { m }]) => [name, m])) : undefined,
  );
};

function recursive(wrapper: string, payload: Built) {
  const self = L.looksLike({ a: payload.example, b: L[wrapper](L.lazy(() => self)) });
  const m =
    payload.m &&
    object([
      ["a", payload.m],
      ["b", MODIFIERS[wrapper]({ m: { is: "lazy", get: () => m } })],
    ]);
  return new Built(
    self,
    `(self = looksLike({ a: ${payload.source}, b: ${wrapper}(lazy(() => self)) }))`,
    m,
  );
}

/**
 * `json`: shapes that JSON Schema can hold. `source`: those that generated source can. `all`: also
 * predicates. With `satisfiable`, only shapes that some value passes.
 */
export function shapes(reach: "json" | "source" | "all", satisfiable = false): fc.Arbitrary<Built> {
  const leaves = [
    ...["Ada", 7, true, null, [], {}].map(plain),
    ...[
      "isInteger",
      "isFiniteNumber",
      "isObject",
      "isUnknown",
      "isDefined",
      "isJson",
      "isIsoDate",
      "isIsoDateTime",
      "isUuid",
      "isUrl",
      "isNumeral",
    ].map(ready),
    call("exactly", plain("dot")),
    call("oneOf", plain(["a", "b", 1, null])),
    call("inRange", plain(30), plain(70), plain({ step: 10 })),
    call("inRange", plain(0.5), plain(3), plain({ step: 0.5 })),
    call("inRange", plain(-10), plain(2.5)),
    call("matching", plain(/^[a-z]+$/)),
    call("equalTo", plain({ a: [1] })),
  ];
  if (!satisfiable) leaves.push(ready("isNever"));
  if (reach !== "json") {
    leaves.push(
      plain(undefined),
      plain(5n),
      call("oneOf", plain([NaN, 5n])),
      call("instanceOf", new Built(Date, "Date")),
    );
    leaves.push(
      ...["isDate", "isRegExp", "isError", "isFunction", "isSymbol", "isPrimitive"].map(ready),
    );
  }
  if (reach === "all")
    leaves.push(
      call("where", plain(8), new Built((n) => n % 2 === 0 || "odd", "isEven")),
      new Built(
        (v) => typeof v === "string",
        "isText",
        leaf((v) => typeof v === "string"),
      ),
    );

  const tree = fc.letrec((tie) => {
    const part = tie("shape") as fc.Arbitrary<Built>;
    const objectWith = (name) => fc.array(fc.tuple(name, part), { maxLength: 3 }).map(built);
    const object = objectWith(key);
    const body = objectWith(key.filter((name) => name !== "kind"));
    const wrappers = [
      "optional",
      "maybeNull",
      "maybeNil",
      "arrayOf",
      "strict",
      ...(reach === "json" ? [] : ["setOf"]),
      ...(satisfiable ? [] : ["not"]),
    ];
    const keys = fc.constantFrom(
      plain("a"),
      plain(1),
      ready("isIsoDate"),
      call("oneOf", plain(["a", "constructor"])),
    );
    const tagged = fc.tuple(body, body).map(([dot, box]) =>
      call(
        "tagged",
        plain("kind"),
        built([
          ["dot", dot],
          ["box", box],
        ]),
      ),
    );
    const disjoint = fc.tuple(
      objectWith(fc.constantFrom("a", "b")),
      objectWith(fc.constantFrom("c", "3d")),
    );
    return {
      shape: fc.oneof(
        { maxDepth: 3 },
        { weight: 3, arbitrary: fc.constantFrom(...leaves) },
        { weight: 3, arbitrary: object },
        {
          weight: 3,
          arbitrary: fc
            .tuple(fc.constantFrom(...wrappers), part)
            .map(([name, inner]) => call(name, inner)),
        },
        fc.array(part, { maxLength: 3 }).map((parts) => call("tupleOf", ...parts)),
        fc
          .array(part, { minLength: satisfiable ? 1 : 0, maxLength: 3 })
          .map((parts) => call("anyOf", ...parts)),
        (satisfiable ? disjoint : fc.oneof(disjoint, fc.array(part, { maxLength: 2 }))).map(
          (parts) => call("allOf", ...parts),
        ),
        fc.tuple(keys, part).map(([name, item]) => call("record", name, item)),
        fc
          .tuple(keys, part)
          .map(([name, item]) => call(reach === "json" ? "record" : "mapOf", name, item)),
        tagged,
        fc.oneof(object, tagged).map((inner) => call("partial", inner)),
        fc
          .tuple(fc.constantFrom("pick", "omit"), object)
          .chain(([name, inner]) =>
            fc.subarray(Object.keys(inner.example)).map((keys) => call(name, inner, plain(keys))),
          ),
        fc
          .tuple(fc.constantFrom("pick", "omit"), tagged, fc.subarray(["kind", "a", "b"]))
          .map(([name, inner, keys]) => call(name, inner, plain(keys))),
        fc
          .tuple(
            fc.oneof(
              tagged,
              fc.tuple(keys, part).map(([name, item]) => call("record", name, item)),
            ),
            body,
          )
          .map(([base, more]) => call("extend", base, more)),
        fc.tuple(body, object).map(([base, more]) => call("extend", call("strict", base), more)),
        fc
          .tuple(fc.constantFrom("User", "Record", "a b"), part)
          .map(([name, inner]) => call("named", plain(name), inner)),
        fc
          .tuple(fc.constantFrom("optional", "arrayOf", "maybeNull"), part)
          .map(([name, inner]) => recursive(name, inner)),
      ),
    };
  });
  return tree.shape as fc.Arbitrary<Built>;
}

export const learnt = fc
  .tuple(
    fc.oneof(fc.array(json, { minLength: 1, maxLength: 6 }), variants),
    fc.boolean(),
    fc.constantFrom(true, true, false),
  )
  .map(([examples, strict, guess]) => ({
    example: L.fromExamples(examples, { strict, guess }),
    examples,
  }));

/** Values on both sides of a shape's rules. Random values alone would nearly all just fail. */
export function valuesNear(example): unknown[] {
  const attempt = (make) => {
    try {
      return make();
    } catch (error) {
      // Some shapes accept nothing, and some tests refuse nothing. Any other error is a fault.
      if (error instanceof NoSample || /found no value that|gave up the search/.test(error.message))
        return [];
      throw error;
    }
  };
  return [
    ...[1, 2, 3].flatMap((seed) => attempt(() => [sample(example, { seed })])),
    ...attempt(() => counterexamples(example).map(({ value }) => value)),
  ];
}
