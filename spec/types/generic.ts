// A guard for a type parameter `T` gives a `T`, in everything that takes an example.
import * as L from "looks-like";
import type { Guard, TypeGuard } from "looks-like";
import { compile, withJsonSchema } from "looks-like/codegen";
import { legalReducer, match, type State, stateOf } from "looks-like/state";
import { entry, repair, type Stored, stored, upgrade } from "looks-like/storage";
import { sample, samples } from "looks-like/testing";
import { narrows, typeOf } from "./exact.js";

declare const data: unknown;

export function checks<T>(guard: Guard<T>, predicate: TypeGuard<T>, value: unknown) {
  typeOf(L.ensure(data, guard)).is<T>(true);
  typeOf(L.ensure(data, predicate)).is<T>(true);
  typeOf(L.check(data, guard)).is<L.CheckResult<T>>(true);
  typeOf(L.check(data, predicate)).is<L.CheckResult<T>>(true);
  typeOf(L.parseJson("", guard)).is<L.CheckResult<T>>(true);
  typeOf(L.parseJson("", predicate)).is<L.CheckResult<T>>(true);
  if (L.is(data, guard)) typeOf(data).is<T>(true);
  if (L.is(data, predicate)) typeOf(data).is<T>(true);
  L.assert(value, guard);
  typeOf(value).is<T>(true);
  // @ts-expect-error: a `T` is not just any type
  L.ensure(data, guard) satisfies string;
}

export function modifiers<T>(guard: Guard<T>, predicate: TypeGuard<T>, value: T) {
  typeOf(L.looksLike(guard)).is<Guard<T>>(true);
  typeOf(L.looksLike(predicate)).is<TypeGuard<T>>(true);
  narrows(L.arrayOf(guard)).to<T[]>(true);
  narrows(L.arrayOf(predicate)).to<T[]>(true);
  narrows(L.optional(guard)).to<T | undefined>(true);
  narrows(L.maybeNull(predicate)).to<T | null>(true);
  narrows(L.maybeNil(guard)).to<T | null | undefined>(true);
  narrows(L.setOf(guard)).to<Set<T>>(true);
  narrows(L.mapOf(guard, predicate)).to<Map<T, T>>(true);
  narrows(L.record("id", guard)).to<Record<string, T>>(true);
  narrows(L.anyOf(guard, 1)).to<T | number>(true);
  narrows(L.tupleOf(guard, 1)).to<[T, number]>(true);
  narrows(L.strict(guard)).to<T>(true);
  narrows(L.named("Item", guard)).to<T>(true);
  narrows(L.lazy(() => guard)).to<T>(true);
  narrows(L.where(guard, (item) => item === value)).to<T>(true);
  narrows(L.withDefault(guard, value)).to<T>(true);
  narrows(L.maybeNull(L.arrayOf(L.optional(guard)))).to<(T | undefined)[] | null>(true);
  L.allOf(guard, predicate) satisfies Guard<T>;
  L.allOf(guard, { id: 1 }) satisfies Guard<T & { id: number }>;
  L.guarded([guard, 1], (item, count): [T, number] => [item, count])(value, 1);
  L.guarded([guard], (item): T => item)(value);
}

export function derived<T extends { id: number }>(guard: Guard<T>) {
  L.ensure(data, guard).id satisfies number;
  L.partial(guard) satisfies Guard<Partial<T>>;
  return {
    picked: L.pick(guard, ["id"]),
    omitted: L.omit(guard, ["id"]),
    extended: L.extend(guard, { at: "" }),
    frozen: L.readonly(guard),
    // Whether `item` may be left out depends on `T`, so these two resolve only for the caller.
    pair: L.tupleOf("", guard),
    wrapped: L.looksLike({ item: guard }),
  };
}
type Tea = { id: number; name: string };
const forTea = derived(L.looksLike({ id: 1, name: "" }));
narrows(forTea.picked).to<{ id: number }>(true);
narrows(forTea.omitted).to<{ name: string }>(true);
narrows(forTea.extended).to<{ id: number; name: string; at: string }>(true);
narrows(forTea.frozen).to<Readonly<Tea>>(true);
narrows(forTea.pair).to<[string, Tea]>(true);
narrows(forTea.wrapped).to<{ item: Tea }>(true);

export function otherEntryPoints<T>(guard: Guard<T>, predicate: TypeGuard<T>, value: T) {
  narrows(compile(guard)).to<T>(true);
  narrows(withJsonSchema(guard)).to<T>(true);
  typeOf(sample(guard)).is<T>(true);
  typeOf(samples(predicate, 2)).is<T[]>(true);
  typeOf(stateOf(guard, value)).is<State<T>>(true);
  legalReducer(guard, (state: T = value) => state)(value, {}) satisfies T;
  match(data).when(guard, (item): T => item);
  narrows(entry(guard)).to<T>(true);
  upgrade(guard, (old) => typeOf(old).is<T>(true));
  typeOf(stored("key", value, { guard })).is<Stored<T>>(true);
  typeOf(stored("key", [], { guard: L.arrayOf(entry(guard)) })).is<Stored<T[]>>(true);
  typeOf(stored("key", { items: [] }, { guard: { items: L.arrayOf(guard) } }).get().items).is<T[]>(
    true,
  );
  typeOf(repair(data, value, { guard: predicate }).value).is<T>(true);
}

interface Page<T> {
  items: T[];
  next?: string;
}
interface Reply<T> {
  data: T;
  errors: { [field: string]: string };
}
interface ById<T> {
  [id: string]: T;
}
type Result<T> = { ok: true; value: T } | { ok: false; why: string };

export function objects<T>(guard: Guard<T>, predicate: TypeGuard<T>) {
  L.looksLike({ items: L.arrayOf(guard) }) satisfies Guard<Page<T>>;
  narrows(L.looksLike<Page<T>>({ items: L.arrayOf(guard), next: L.optional("") })).to<Page<T>>(
    true,
  );
  narrows(L.looksLike<Reply<T>>({ data: guard, errors: L.record("", "") })).to<Reply<T>>(true);
  L.looksLike<{ data: T }>({ data: predicate });
  L.looksLike<{ data?: T; other: T | null }>({
    data: L.optional(guard),
    other: L.maybeNull(guard),
  });
  L.looksLike<ById<T>>(L.record("id", guard));
  L.looksLike<T[]>(L.arrayOf(guard));
  L.anyOf(L.looksLike<{ ok: true; value: T }>({ ok: L.exactly(true), value: guard }), {
    ok: L.exactly(false),
    why: "",
  }) satisfies Guard<Result<T>>;
  // @ts-expect-error: the items are not `T`
  L.looksLike<Page<T>>({ items: L.arrayOf(1), next: L.optional("") });
  // @ts-expect-error: an optional key is missing
  L.looksLike<Page<T>>({ items: L.arrayOf(guard) });
  // @ts-expect-error: wider than `T`
  L.looksLike<{ data: T }>({ data: L.optional(guard) });
}

// What `OneWay` is for: the type that a call is expected to return says nothing about its example.
// Without it, the first call is refused for the key `more`, and the second takes `Tea` as its type argument.
export const isWider: Guard<{ tags: unknown[] }[]> = L.arrayOf({ tags: [1], more: L.optional(1) });
export const isTea: Guard<Tea> = L.looksLike({ id: 1, name: "", more: L.optional(1) });
// @ts-expect-error: the example has no `name`
export const isNoTea: Guard<Tea> = L.looksLike({ id: 1 });
