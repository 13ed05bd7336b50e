export type { Upgrade } from "../introspect/marks.js";
export type { ReadResult, RepairOptions } from "./contract.js";
export { entry, type EntryOptions } from "./entry.js";
export { readStored, type ReadStoredOptions } from "./read-stored.js";
export { repair } from "./repair.js";
export type { StorageLike } from "./slot.js";
export { type Stored, stored, type StoredOptions } from "./stored.js";
export type { WriteResult } from "./write/result.js";
export { upgrade } from "./upgrades/upgrade.js";

// So that the compiler finds a name for each result: see types.ts.
export type {} from "../types.js";
