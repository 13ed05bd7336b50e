import { preview } from "../core/preview.js";

/** Throws, in the name of `caller`, unless an argument is what it needs. */
export function requireArgument(
  met: boolean,
  caller: string,
  needs: string,
  got: unknown,
): asserts met {
  if (!met) throw new TypeError(`${caller} needs ${needs}, got ${preview(got)}`);
}
