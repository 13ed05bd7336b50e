export { checkedFetch, type CheckedFetchOptions, type Routes } from "./checked-fetch.js";
export type { Mismatch, Unchecked } from "./listeners.js";
