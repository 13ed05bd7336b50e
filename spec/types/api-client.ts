// A small typed API client, as a team would write it. It has no cast.
import {
  allOf,
  arrayOf,
  ensure,
  type Guard,
  looksLike,
  maybeNull,
  optional,
  record,
} from "looks-like";
import { typeOf } from "./exact.js";

interface Page<T> {
  items: T[];
  next: string | null;
  links: { [relation: string]: string };
}
interface Customer {
  id: number;
  metadata?: { [key: string]: string };
  [field: string]: unknown;
}
interface Rates {
  usd: number;
  [currency: string]: number;
}

declare function request(url: string): Promise<unknown>;

async function get<T>(url: string, guard: Guard<T>): Promise<T> {
  return ensure(await request(url), guard, url);
}

const pageOf = <T>(item: Guard<T>): Guard<Page<T>> =>
  looksLike<Page<T>>({ items: arrayOf(item), next: maybeNull("/2"), links: record("self", "/") });

async function getAll<T>(url: string, item: Guard<T>): Promise<T[]> {
  const { items, next } = await get(url, pageOf(item));
  return next === null ? items : [...items, ...(await getAll(next, item))];
}

const isCustomer = looksLike<Customer>({ id: 1, metadata: optional(record("plan", "free")) });
const isRates = looksLike<Rates>(allOf({ usd: 1 }, record("eur", 0.9)));

typeOf(getAll("/customers", isCustomer)).is<Promise<Customer[]>>(true);
typeOf(get("/rates", isRates)).is<Promise<Rates>>(true);
