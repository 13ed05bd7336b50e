import looksLike, * as L from "looks-like";
import { narrows, typeOf } from "./exact.js";

declare const data: unknown;
enum Level {
  Low,
  High,
}
abstract class Animal {
  legs = 4;
}
class Single {
  private constructor() {}
  id = 1;
}

narrows(looksLike("a")).to<string>(true);
narrows(looksLike(null)).to<null>(true);
narrows(looksLike([1])).to<unknown[]>(true);
narrows(looksLike({ a: true, b: { c: 1n } } as const)).to<{ a: boolean; b: { c: bigint } }>(true);
narrows(looksLike({})).to<Record<string, unknown>>(true);
narrows(looksLike({ a: L.optional(1), b: L.maybeNull(""), c: L.maybeNil(true) })).to<{
  a?: number | undefined;
  b: string | null;
  c?: boolean | null | undefined;
}>(true);
narrows(looksLike({ a: (value: unknown): value is "x" => value === "x" })).to<{ a: "x" }>(true);
typeOf(looksLike({ a: 1 })).is<L.Guard<{ a: number }>>(true);
typeOf(looksLike((value: unknown): value is 1 => value === 1)).is<L.TypeGuard<1>>(true);
typeOf({} as L.Infer<{ a: L.Guard<1>; b: "b" }>).is<{ a: 1; b: string }>(true);

narrows(L.arrayOf({ id: 1 })).to<{ id: number }[]>(true);
narrows(L.exactly("a")).to<"a">(true);
narrows(L.oneOf(["a", 1])).to<"a" | 1>(true);
narrows(L.oneOf(Level)).to<Level.Low | Level.High>(true);
narrows(L.equalTo({ x: [1] })).to<{ x: number[] }>(true);
narrows(L.instanceOf(Animal)).to<Animal>(true);
narrows(L.instanceOf(Single)).to<Single>(true);
narrows(L.instanceOf(Date)).to<Date>(true);
narrows(L.instanceOf(Map)).to<Map<unknown, unknown>>(true);
narrows(L.record("", 1)).to<Record<string, number>>(true);
narrows(L.record(1, "")).to<Record<number, string>>(true);
narrows(L.record(L.oneOf(["a", "b"]), 1)).to<Record<"a" | "b", number>>(true);
narrows(L.tupleOf("", 1)).to<[string, number]>(true);
narrows(L.tupleOf("", L.optional(1))).to<[string, (number | undefined)?]>(true);
narrows(L.setOf(1)).to<Set<number>>(true);
narrows(L.mapOf("", { a: 1 })).to<Map<string, { a: number }>>(true);
narrows(L.strict({ a: 1 })).to<{ a: number }>(true);
narrows(L.partial({ a: 1 })).to<{ a?: number | undefined }>(true);
narrows(L.pick({ a: 1, b: "" }, ["a"])).to<{ a: number }>(true);
narrows(L.omit({ a: 1, b: L.optional("") }, ["a"])).to<{ b?: string | undefined }>(true);
narrows(L.extend({ a: 1, b: 1 }, { b: "" })).to<{ a: number; b: string }>(true);
narrows(L.readonly({ a: L.arrayOf({ b: 1 }) })).to<{
  readonly a: readonly { readonly b: number }[];
}>(true);
narrows(
  L.named(
    "A",
    L.lazy(() => 1),
  ),
).to<number>(true);
narrows(L.where("", (text) => text.length > 0 || "empty")).to<string>(true);
narrows(L.where("", (text): text is `#${string}` => text[0] === "#")).to<`#${string}`>(true);
narrows(L.inRange(1, 2)).to<number>(true);
narrows(L.matching(/a/)).to<string>(true);
narrows(L.allOf({ a: 1 }, { b: "" })).to<{ a: number; b: string }>(true);
narrows(L.allOf("", L.not(L.exactly("")))).to<string>(true);
narrows(L.allOf()).to<unknown>(true);
narrows(L.anyOf(1, { a: "" }, null)).to<number | { a: string } | null>(true);
narrows(L.anyOf({ a: 1 }, { b: 1 })).to<{ a: number } | { b: number }>(true);
narrows(L.anyOf()).to<never>(true);
narrows(L.tagged("kind", { dot: { r: 1 }, none: {} })).to<
  { kind: "dot"; r: number } | { kind: "none" }
>(true);
narrows(L.fromAssertion((value: unknown): asserts value is 1 => void value)).to<1>(true);
typeOf(["a", null, undefined].filter(L.isDefined)).is<string[]>(true);

// @ts-expect-error: no such key
L.pick({ a: 1 }, ["b"]);

const page = <E>(item: E) => looksLike({ items: L.arrayOf(item), next: L.maybeNull("") });
narrows(page({ id: 1 })).to<{ items: { id: number }[]; next: string | null }>(true);

const wide: L.Guard<{ a: object }> = looksLike({ a: [1], b: L.optional(1) });
// @ts-expect-error: a guard is not narrower than its example
const narrow: L.Guard<"a"> = looksLike("a");
void [wide, narrow];

export function branches(value: string | { a: number }) {
  if (L.is(value, "")) typeOf(value).is<string>(true);
  else typeOf(value).is<{ a: number }>(true);
  L.assert(data, { id: 1 });
  typeOf(data).is<{ id: number }>(true);
  const result = L.parseJson("", L.arrayOf(1));
  if (result.ok) typeOf(result.value).is<number[]>(true);
  else typeOf(result.issues).is<L.Issue[]>(true);
}

const repeat = L.guarded(["", L.optional(1)], (text, times) => text.repeat(times ?? 1));
typeOf(repeat("a")).is<string>(true);
// @ts-expect-error: the first argument is a string
repeat(1);

const o = L.optional(1);
const deep = looksLike({
  o,
  n: {
    o,
    n: {
      o,
      n: {
        o,
        n: {
          o,
          n: {
            o,
            n: {
              o,
              n: { o, n: { o, n: { o, n: { o, n: { o, n: { o, n: { o, n: { o } } } } } } } },
            },
          },
        },
      },
    },
  },
});
if (deep(data)) typeOf(data.n.n.n.n.n.n.n.n.n.n.n.n.n.n.o).is<number | undefined>(true);

narrows(
  L.fromExamples([
    { id: 1, x: "a" },
    { id: 2, y: null },
  ]),
).to<{ id: number; x?: string | undefined; y?: unknown }>(true);
narrows(
  L.fromExamples([
    { due: 1, tags: [] },
    { due: null, tags: [] },
  ]),
).to<{ due: number | null; tags: unknown[] }>(true);
narrows(L.fromExamples([{ role: "a", at: new Date(), row: ["a", 1] }] as const)).to<{
  role: string;
  at: Date;
  row: (string | number)[];
}>(true);
narrows(L.fromExamples([{ byDay: { "2031-01-05": 1 } }])).to<{ byDay: { [key: string]: number } }>(
  true,
);
narrows(
  L.fromExamples([{ a: { x: 1 }, b: [{ c: 1 }], d: "" }], {
    hints: { a: "record", "b[].c": ["optional", "nullable"], d: L.oneOf(["x", ""]) },
  }),
).to<{ a: { [key: string]: number }; b: { c?: number | null | undefined }[]; d: "x" | "" }>(true);
narrows(L.fromExamples([JSON.parse("1")])).to<unknown>(true);

interface Tree {
  name: string;
  kids: Tree[];
}
declare const trees: Tree[];
export const isTree: L.TypeGuard<Tree> = L.fromExamples(trees);

typeOf(L.ensure(data, { id: 1, nick: L.optional("") })).is<{
  id: number;
  nick?: string | undefined;
}>(true);
// @ts-expect-error: the example has no such key
void L.ensure(data, { id: 1 }).name;

narrows(L.strict({ id: 1 }, { deep: false })).to<{ id: number }>(true);
// The index that `map` passes is not taken for options.
[{ id: 1 }].map(L.strict) satisfies L.Guard<unknown>[];
