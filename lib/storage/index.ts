export type { ReadResult } from "./reading.js";
export type { StorageLike } from "./slot.js";
export { type Stored, stored, type StoredOptions } from "./stored.js";
export { type Upgrade, upgrade } from "./upgrade.js";
export type { WriteResult } from "./writing.js";
