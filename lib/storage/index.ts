export type { Upgrade } from "../introspect/marks.js";
export type { ReadResult, RepairOptions } from "./contract.js";
export { entry, type EntryOptions } from "./entry.js";
export { readStored, type ReadStoredOptions } from "./read-stored.js";
export { repair } from "./repair.js";
export type { StorageLike } from "./slot.js";
export { type Stored, stored, type StoredOptions } from "./stored.js";
export type { WriteResult } from "./write/result.js";
export { upgrade } from "./upgrades/upgrade.js";

// Loads types.ts, so that the compiler can name these functions' return types in a user's declarations.
export type {} from "../types.js";
