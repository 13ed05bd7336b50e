import type { Issue } from "../../core/issue.js";

/** A write that did not happen. `lossy` means that the value would not read back equal. */
export interface WriteFailure {
  readonly ok: false;
  readonly reason: "invalid" | "lossy" | "full" | "unavailable";
  readonly issues: readonly Issue[];
}

/** The outcome of a write. After a failure the old text is still stored. */
export type WriteResult =
  | {
      readonly ok: true;
      /** The paths of the unknown keys that `update` put back, if there were any. */
      readonly kept?: readonly PropertyKey[][];
    }
  | WriteFailure;
