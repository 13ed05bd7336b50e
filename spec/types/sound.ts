// A guard never narrows to more than it checks.
import * as L from "looks-like";
import { readStored, repair, stored } from "looks-like/storage";
import { narrows } from "./exact.js";

interface User {
  name: string;
  nick?: string;
}
declare const ada: User, users: User[], flags: Record<string, boolean>;
declare const isUser: (value: unknown) => value is User;

// @ts-expect-error: nick may be absent
L.looksLike(ada);
// @ts-expect-error: the same, further down
L.arrayOf({ by: ada });
// @ts-expect-error: the result would have no ~standard
L.looksLike<User>(isUser);
// @ts-expect-error: an empty list shows no item
readStored<User[]>("k", []);
// @ts-expect-error: options are no guard
stored("k", flags, { raw: false });
// @ts-expect-error: nor for repair
repair(7, users, { upgrades: [] });

// What compiles is typed as it is checked.
const wrap = <E>(example: E) => L.looksLike(example);
narrows(wrap(ada)).to<{ name: string; nick?: unknown }>(true);
narrows(L.named("User", ada)).to<{ name: string; nick?: unknown }>(true);
narrows(L.fromExamples(users)).to<{ name: string; nick?: unknown }>(true);
// @ts-expect-error: only the keys of the value are checked
export const isFlags: L.Guard<Record<string, boolean>> = L.readonly(flags);
export const mapped = [{ id: 1 }].map(L.looksLike);
