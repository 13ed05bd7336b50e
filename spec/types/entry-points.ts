import {
  arrayOf,
  exactly,
  type Guard,
  instanceOf,
  looksLike,
  oneOf,
  optional,
  tagged,
  withDefault,
} from "looks-like";
import "looks-like/chai";
import { compile } from "looks-like/codegen";
import { intersectStates, match, stateOf } from "looks-like/state";
import {
  entry,
  type EntryOptions,
  readStored,
  stored,
  type StoredOptions,
  upgrade,
} from "looks-like/storage";
import { sample, samples } from "looks-like/testing";
import { typeOf } from "./exact.js";

typeOf(compile({ a: 1 })).is<Guard<{ a: number }>>(true);

const prefs = stored(
  "prefs",
  { theme: "dark", user: null, seen: new Set([1]) },
  { storage: sessionStorage },
);
typeOf(prefs.get()).is<{ theme: string; user: unknown; seen: Set<number> }>(true);
typeOf(stored("n", 0).get()).is<number>(true);
typeOf(stored("t", "a", { guard: oneOf(["a", "b"]) }).get()).is<"a" | "b">(true);
typeOf(stored("t", { ids: [] }, { guard: { ids: arrayOf(1) } }).get()).is<{ ids: number[] }>(true);
// @ts-expect-error: the initial value does not fit the guard
stored("t", "c", { guard: oneOf(["a", "b"]) });
// @ts-expect-error: a wrong type
stored("n", 0).set("");

interface Theme {
  theme: "light" | "dark";
}
typeOf(
  stored<Theme>("p", { theme: "dark" }, { guard: { theme: oneOf(["light", "dark"]) } }).get(),
).is<Theme>(true);
export function useStored<T>(
  key: string,
  initial: T,
  options?: StoredOptions & { guard?: Guard<T> },
): [T, (value: T) => unknown] {
  const store = stored(key, initial, options);
  return [store.get(), store.set];
}
typeOf(readStored("k", { dark: false, tags: ["a"] })).is<{ dark: boolean; tags: string[] }>(true);
typeOf(readStored("k", "light", { raw: true })).is<string>(true);
typeOf(readStored("k", "light", { guard: oneOf(["light", "dark"]) })).is<"light" | "dark">(true);
// @ts-expect-error the initial value is none of the guard's
readStored("k", "ligt", { guard: oneOf(["light", "dark"]) });
// @ts-expect-error an example is no guard
readStored("k", { dark: false }, { guard: { dark: true } });
export const readPlain = <T>(initial: T): T => readStored("k", initial);
export const readChecked = <T>(initial: T, guard?: Guard<T>): T =>
  readStored("k", initial, { guard });
export const usePlain = <T>(initial: T): T => stored("k", initial).get();

const renamed = upgrade({ text: "" }, ({ text }) => ({ title: text }));
typeOf(entry({ title: "" }, { upgrades: [upgrade(1, String), renamed] })).is<
  Guard<{ title: string }>
>(true);
// The id stays, as the upgrade does not name it.
entry({ id: 1, title: "" }, { upgrades: [renamed] });
const chat = { name: "", kind: oneOf(["group", "direct"]), msgs: arrayOf({ text: "" }) };
entry(chat, { upgrades: [upgrade({ title: "" }, ({ title }) => ({ name: title }))] });
entry(chat, {
  upgrades: [upgrade({ big: true }, ({ big }) => ({ kind: big ? "group" : "direct" }) as const)],
});
// @ts-expect-error a misspelt key
entry(chat, { upgrades: [upgrade({ title: "" }, ({ title }) => ({ nmae: title }))] });
// @ts-expect-error a misspelt key beside a right one
entry(chat, { upgrades: [upgrade({ title: "" }, ({ title }) => ({ nmae: title, msgs: [] }))] });
// @ts-expect-error a key that it gives is of another type
entry(chat, { upgrades: [upgrade({ title: "" }, () => ({ name: 7 }))] });
// @ts-expect-error its example names msgs, so it has to give them
entry(chat, { upgrades: [upgrade({ title: "", msgs: [] }, ({ title }) => ({ name: title }))] });
// @ts-expect-error a string has no keys that could stay
entry(chat, { upgrades: [upgrade("", (name) => ({ name }))] });
entry({ title: "", done: withDefault(false, false) }, { upgrades: [renamed] });
// @ts-expect-error a key with a default may be left out, but not be of another type
entry({ title: withDefault(1, 1) }, { upgrades: [renamed] });
const dropsAll = upgrade({ id: 1, text: "", done: true }, ({ text }) => ({ title: text }));
entry({ title: "", done: withDefault(false, false) }, { upgrades: [dropsAll] });
// @ts-expect-error only the key with a default may be dropped
entry({ id: 1, title: "", done: withDefault(false, false) }, { upgrades: [dropsAll] });
typeOf(entry({ sku: "" }, { key: "sku" })).is<Guard<{ sku: string }>>(true);
entry(tagged("kind", { tea: { sku: "" }, gift: { code: 1 } }), { key: "code" });
// @ts-expect-error the example has no such key
entry({ sku: "" }, { key: "id" });
const options: EntryOptions<{ title: string }> = { upgrades: [renamed] };
entry({ title: "", done: withDefault(false, false) }, options);
entry("", { upgrades: [upgrade(1, String)] });
// @ts-expect-error the upgrade gives no string
entry("", { upgrades: [upgrade(1, Number)] });
upgrade({ dark: true }, (old) => typeOf(old).is<{ dark: boolean }>(true));

const request = stateOf(tagged("status", { idle: {}, done: { n: 1 } }), { status: "idle" });
// @ts-expect-error: a field is missing
request.set({ status: "done" });
typeOf(
  intersectStates({ a: stateOf(oneOf([1, 2]), 1), b: stateOf(oneOf([2, 3]), 2) }, 2).get(),
).is<2>(true);

const half = match(request.get()).when({ status: exactly("done") }, (done) => done.n);
// @ts-expect-error: idle is left
half.exhaustive();
typeOf(half.when({ status: exactly("idle") }, () => "").exhaustive()).is<number | string>(true);
half.otherwise((rest) => typeOf(rest).is<{ status: "idle" }>(true));
match(1 as unknown).when(instanceOf(Error), (error) => typeOf(error).is<Error>(true));

const isUser = looksLike({ id: 1, home: { city: "", zip: optional(1) } });
typeOf(sample(isUser, { overrides: { home: { city: "Oslo" } } }).id).is<number>(true);
// @ts-expect-error: a wrong type
sample(isUser, { overrides: { id: "" } });
typeOf(samples({ list: arrayOf({ a: 1, b: 1 }) }, 2, { overrides: (a) => ({ list: [{ a }] }) })).is<
  { list: { a: number; b: number }[] }[]
>(true);
// @ts-expect-error: no such key
sample(isUser, { overrides: { name: "" } });

samples({ id: 1, role: oneOf(["admin", "user"]) }, 2, {
  overrides: (id) => ({ id, role: "admin" }),
});
// @ts-expect-error -- no such role
samples({ role: oneOf(["admin", "user"]) }, 2, { overrides: () => ({ role: "admn" }) });
