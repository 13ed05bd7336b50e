import { expect } from "chai";
import { z } from "zod";
import {
  allOf,
  anyOf,
  arrayOf,
  extend,
  instanceOf,
  isObject,
  lazy,
  looksLike,
  mapOf,
  maybeNull,
  named,
  not,
  omit,
  oneOf,
  optional,
  partial,
  pick,
  record,
  setOf,
  strict,
  tagged,
  tupleOf,
  where,
} from "../../lib/index.js";
import { table } from "../support/tables.js";

const figure = tagged("kind", { dot: { id: 1, r: 1 }, box: { id: 1, w: 1 } });
const tree = looksLike({ n: 1, kids: arrayOf(lazy(() => tree)) });

describe("strict", () => {
  const own = strict({ next: optional(lazy(() => own)) });
  const linked = strict(
    allOf(
      { id: 1 },
      lazy(() => link),
    ),
  );
  const link = looksLike({ next: optional(lazy(() => linked)) });
  table([
    [
      "an object",
      strict({ a: 1, b: optional(1) }),
      [{ a: 1 }, { b: 1, a: 1 }],
      [{ a: 1, c: 1 }, { a: 1, c: undefined }, JSON.parse('{"a":1,"__proto__":1}')],
    ],
    [
      "with deep: false, only its own keys",
      strict(
        { user: { id: 1 }, tags: arrayOf({ id: 1 }), own: optional(strict({})) },
        { deep: false },
      ),
      [{ user: { id: 1, x: 1 }, tags: [{ id: 1, x: 1 }] }],
      [
        { user: { id: 1 }, tags: [], x: 1 },
        { user: { id: 1 }, tags: [], own: { x: 1 } },
        { user: {}, tags: [] },
      ],
    ],
    [
      "with deep: false, through combiners",
      strict(
        maybeNull(
          allOf(
            { at: { id: 1 } },
            lazy(() => figure),
          ),
        ),
        { deep: false },
      ),
      [null, { at: { id: 1, x: 1 }, kind: "dot", id: 1, r: 1 }],
      [{ at: { id: 1 }, kind: "dot", id: 1, r: 1, x: 1 }],
    ],
    [
      "with deep: false, not the next level of a recursive shape",
      strict(tree, { deep: false }),
      [{ n: 1, kids: [{ n: 1, kids: [], x: 1 }] }],
      [{ n: 1, kids: [], x: 1 }],
    ],
    [
      "a deep one around a shallow one",
      strict(strict({ user: { id: 1 } }, { deep: false })),
      [{ user: { id: 1 } }],
      [{ user: { id: 1, x: 1 } }],
    ],
    [
      "any depth",
      strict({ l: arrayOf({ a: 1 }), r: record("", { a: 1 }) }),
      [{ l: [{ a: 1 }], r: { x: { a: 1 } } }],
      [
        { l: [{ a: 1, b: 1 }], r: {} },
        { l: [], r: { x: { a: 1, b: 1 } } },
      ],
    ],
    [
      "tuples, Sets and Maps",
      strict(tupleOf(setOf({}), mapOf("", {}))),
      [[new Set([{}]), new Map()]],
      [
        [new Set([{ a: 1 }]), new Map()],
        [new Set(), new Map([["k", { a: 1 }]])],
      ],
    ],
    [
      "allOf",
      strict(allOf({ a: 1, p: { x: 1 } }, { b: 1, p: { y: 1 } })),
      [{ a: 1, b: 1, p: { x: 1, y: 1 } }],
      [
        { a: 1, b: 1, c: 1, p: { x: 1, y: 1 } },
        { a: 1, b: 1, p: { x: 1, y: 1, z: 1 } },
      ],
    ],
    [
      "allOf with a union",
      strict(allOf({ a: 1 }, anyOf({ b: 1 }, { c: 1 }))),
      [
        { a: 1, b: 1 },
        { a: 1, c: 1 },
      ],
      [{ a: 1, b: 1, c: 1 }],
    ],
    [
      "allOf with tagged",
      strict(allOf({ at: 1 }, figure)),
      [{ at: 1, kind: "dot", id: 1, r: 1 }],
      [{ at: 1, kind: "dot", id: 1, r: 1, x: 1 }],
    ],
    ["allOf with lazy", linked, [{ id: 1, next: { id: 2 } }], [{ id: 1, next: { id: 2, x: 1 } }]],
    [
      "tagged",
      strict(figure),
      [{ kind: "dot", id: 1, r: 1 }],
      [{ kind: "dot", id: 1, r: 1, x: 1 }],
    ],
    [
      "lazy",
      strict(tree),
      [{ n: 1, kids: [{ n: 1, kids: [] }] }],
      [{ n: 1, kids: [{ n: 1, kids: [{ n: 1, kids: [], x: 1 }] }] }],
    ],
    ["lazy, to itself", own, [{ next: { next: {} } }], [{ next: { next: { x: 1 } } }]],
    ["isObject stays open", strict({ meta: isObject }), [{ meta: { x: 1 } }], []],
    ["not stays as it is", strict(not({ a: 1 })), [{}], [{ a: 1, b: 1 }]],
    ["the original stays loose", tree, [{ n: 1, kids: [], x: 1 }], []],
  ]);
});

describe("partial, pick, omit and extend", () => {
  const user = named("User", { id: 1, name: "", home: { city: "" } });
  const span = where({ from: 1, to: 2 }, ({ from, to }) => from <= to);
  const page = (item) => looksLike({ items: arrayOf(item), next: maybeNull("") });
  table([
    ["partial", partial(user), [{}, { id: 1 }], [{ id: "" }, { home: {} }, []]],
    [
      "partial of a record",
      partial(record(oneOf(["a", "b"]), 1)),
      [{}, { a: 1 }],
      [{ c: 1 }, { a: "" }],
    ],
    [
      "partial of tagged",
      partial(figure),
      [{}, { r: 1 }, { kind: "box" }],
      [{ kind: "dot", w: 1 }, { kind: "arc" }],
    ],
    ["partial of lazy", partial(lazy(() => tree)), [{}], [{ kids: [{}] }]],
    ["partial keeps strict", partial(strict({ a: 1 })), [{}], [{ b: 1 }]],
    [
      "partial beside a test of a text",
      partial(
        anyOf(
          { a: 1 },
          allOf("", (text) => text !== ""),
          where(1, Number.isInteger),
        ),
      ),
      [{}, "a", 1],
      ["", 0.5],
    ],
    ["pick", pick(user, ["id"]), [{ id: 1, name: 5 }], [{ name: "" }]],
    [
      "pick of allOf",
      pick(allOf({ a: 1 }, { b: 1, c: 1 }), ["a", "b"]),
      [{ a: 1, b: 1 }],
      [{ a: 1 }],
    ],
    [
      "pick of tagged",
      pick(figure, ["kind", "r"]),
      [{ kind: "dot", r: 1 }, { kind: "box" }],
      [{ kind: "dot" }],
    ],
    ["pick of a nullable object", pick(maybeNull(user), ["id"]), [null, { id: 1 }], [{}]],
    ["pick of a record", pick(record(oneOf(["a", "b"]), 1), ["a"]), [{ a: 1 }], [{}]],
    ["omit", omit(user, ["home", "name"]), [{ id: 1 }], [{}]],
    [
      "omit of tagged",
      omit(figure, ["id"]),
      [{ kind: "dot", r: 1 }],
      [{ kind: "dot", r: 1, w: 1 }],
    ],
    ["omit of the tag", omit(figure, ["kind"]), [{ id: 1, w: 1 }], [{ id: 1 }]],
    [
      "extend",
      extend(user, { id: "", age: 1 }),
      [{ id: "a", name: "", home: { city: "" }, age: 1 }],
      [{ id: 1, name: "", home: { city: "" }, age: 1 }],
    ],
    [
      "extend of tagged",
      extend(figure, { at: 1 }),
      [{ kind: "dot", id: 1, r: 1, at: 1 }],
      [{ kind: "dot", id: 1, r: 1 }],
    ],
    [
      "extend keeps a test of the whole",
      extend(span, { n: 1 }),
      [{ from: 1, to: 2, n: 1 }],
      [{ from: 3, to: 2, n: 1 }],
    ],
    [
      "extend of another library's schema",
      extend(z.object({ a: z.number() }), { b: 1 }),
      [{ a: 1, b: 1 }],
      [{ a: 1 }, { b: 1 }],
    ],
    [
      "a generic guard",
      page({ id: 1 }),
      [{ items: [{ id: 2 }], next: null }],
      [{ items: [{}], next: null }],
    ],
  ]);

  it("throw where they cannot keep a check of the whole object", () => {
    const isSpan = ({ from, to }) => from <= to;
    const bare = { from: 1, to: 2 };
    const checked = [
      span,
      named("Span", span),
      maybeNull(span),
      allOf(bare, isSpan),
      allOf(bare, not({ x: 1 })),
      tagged("kind", { span }),
    ];
    const edits = [
      partial,
      (x) => pick(x, ["to"]),
      (x) => omit(x, ["to"]),
      (x) => extend(x, { to: "" }),
    ];
    for (const example of checked)
      for (const edit of edits)
        expect(() => edit(example)).to.throw(TypeError, "derive first, and refine after");
    expect(() => pick(isSpan, ["to"])).to.throw(TypeError, "derive first");
    expect(() => partial(allOf({ name: "" }, instanceOf(Error)))).to.throw(
      TypeError,
      "derive first",
    );
    expect(
      [
        { ...bare, n: 1 },
        { from: 3, to: 2, n: 1 },
      ].map(extend(allOf(bare, isSpan), { n: 1 })),
    ).to.deep.equal([true, false]);
  });

  it("refuses what has no keys, and keys that are not there", () => {
    expect(() => partial(1)).to.throw(/partial needs an object example/);
    expect(() => partial(z.object({}))).to.throw(/whose keys it can see/);
    expect(() => pick(user, ["nmae" as never])).to.throw(/no key "nmae"/);
    expect(() => extend(user, [])).to.throw(/object of keys to add/);
  });
});
