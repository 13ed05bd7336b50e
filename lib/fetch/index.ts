export {
  checkedFetch,
  type CheckedFetchOptions,
  type Mismatch,
  type Routes,
} from "./checked-fetch.js";
