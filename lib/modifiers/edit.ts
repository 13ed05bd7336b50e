import type { Field, Key, Shape } from "../core/shape.js";

/** What `partial`, `pick`, `omit` or `extend` does to an object's keys. */
export interface Edit {
  readonly caller: "partial" | "pick" | "omit" | "extend";
  readonly fields: (fields: readonly Field[]) => Field[];
  /** Whether this key is loosened, dropped or replaced. */
  readonly touches: (key: Key) => boolean;
  /** The keys that `pick` keeps. */
  readonly only?: readonly Key[];
  /** The object that `extend` adds. */
  readonly added?: Shape;
}
