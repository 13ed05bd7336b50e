// A library that wraps every public function in a generic one, and so needs a name for each result.
import * as L from "looks-like";

export const looksLike = <E>(example: E) => L.looksLike(example);
export function pageOf<E>(item: E) {
  return L.looksLike({
    items: L.arrayOf(item),
    next: L.maybeNull(L.isUrl),
    more: L.optional(item),
  });
}
export const holding = <E>(item: E) => L.looksLike({ item, at: L.isDate });
export function learn<E>(examples: E[]) {
  return L.fromExamples(examples);
}
export const learnEagerly = <E>(examples: E[]) => L.fromExamples(examples, { guess: "eager" });
export const learnInside = <E>(item: E) => L.fromExamples([{ item, list: [item] }]);
export const learnWith = <E, const H extends L.Hints>(examples: E[], hints: H) =>
  L.fromExamples(examples, { hints });

export const optional = <E>(example: E) => L.optional(example);
export const maybeNull = <E>(example: E) => L.maybeNull(example);
export const maybeNil = <E>(example: E) => L.maybeNil(example);
export const arrayOf = <E>(example: E) => L.arrayOf(example);
export const setOf = <E>(example: E) => L.setOf(example);
export const mapOf = <K, E>(key: K, example: E) => L.mapOf(key, example);
export const record = <K, E>(key: K, example: E) => L.record(key, example);
export const dictionary = <E>(example: E) => L.record("", example);
export const pair = <A, B>(a: A, b: B) => L.tupleOf(a, b);
export const tupleOf = <Es extends unknown[]>(...examples: Es) => L.tupleOf(...examples);
export const both = <A, B>(a: A, b: B) => L.allOf(a, b);
export const allOf = <Es extends unknown[]>(...examples: Es) => L.allOf(...examples);
export const either = <A, B>(a: A, b: B) => L.anyOf(a, b);
export const anyOf = <Es extends unknown[]>(...examples: Es) => L.anyOf(...examples);
export const not = <E>(example: E) => L.not(example);
export const tagged = <V extends object>(variants: V) => L.tagged("kind", variants);
export const result = <E>(value: E) => L.tagged("kind", { ok: { value }, error: { why: "" } });
export const partial = <E>(example: E) => L.partial(example);
export const partOf = <E>(item: E) => L.partial({ item, id: 1 });
export const pick = <E>(example: E, keys: never[]) => L.pick(example, keys);
export const omit = <E>(example: E, keys: never[]) => L.omit(example, keys);
export const extend = <E, M extends object>(example: E, more: M) => L.extend(example, more);
export const withId = <E>(example: E) => L.extend(example, { id: 1 });
export const strict = <E>(example: E) => L.strict(example);
export const readonly = <E>(example: E) => L.readonly(example);
export const named = <E>(example: E) => L.named("Thing", example);
export const lazy = <E>(example: () => E) => L.lazy(example);
export const where = <E>(example: E) => L.where(example, () => true);
export const withDefault = <E>(example: E, value: L.Infer<E>) => L.withDefault(example, value);
export const exactly = <T>(value: T) => L.exactly(value);
export const equalTo = <T>(value: T) => L.equalTo(value);
export const oneOf = <V extends object>(values: V) => L.oneOf(values);
export const instanceOf = <C extends new () => object>(type: C) => L.instanceOf(type);
export const fromAssertion = <T>(test: (value: unknown) => asserts value is T) =>
  L.fromAssertion(test);
export const guarded = <Es extends unknown[]>(examples: Es) => L.guarded(examples, () => 1);
export const is = <E>(value: unknown, example: E) => (L.is(value, example) ? value : undefined);
export const check = <E>(value: unknown, example: E) => L.check(value, example);
export const parseJson = <E>(text: string, example: E) => L.parseJson(text, example);
export function assert<E>(value: unknown, example: E) {
  L.assert(value, example);
  return value;
}
export const diff = <A, B>(before: A, after: B) => L.diff(before, after);
export const ready = { defined: L.isDefined, primitive: L.isPrimitive, json: L.isJson };

// The same for a guard of a type parameter.
export const get = <T>(value: unknown, guard: L.Guard<T>) => L.ensure(value, guard);
export const listOf = <T>(guard: L.TypeGuard<T>) => L.looksLike({ items: L.arrayOf(guard) });
export const replyOf = <T>(guard: L.Guard<T>) => L.looksLike({ data: guard });
export const namedReplyOf = <T>(guard: L.Guard<T>) => L.looksLike<{ data: T }>({ data: guard });
export const resultOf = <T>(guard: L.Guard<T>) =>
  L.tagged("kind", { ok: { value: guard }, error: {} });
export const idOf = <T extends { id: number }>(guard: L.Guard<T>) => L.pick(guard, ["id"]);
export const handler = <T>(guard: L.Guard<T>) => L.guarded([guard], (value) => value);
export const derived = <T>(guard: L.Guard<T>) =>
  [
    L.tupleOf(1, guard),
    L.allOf(guard, { id: 1 }),
    L.partial(guard),
    L.readonly(guard),
    L.record(guard, 1),
  ] as const;
export const orNull = <T>(guard: L.Guard<T>) => L.looksLike<T | null>(L.maybeNull(guard));
