import { quote } from "../core/preview.js";
import { requireArgument } from "./arguments.js";

/** Throws unless `options` is an object that has only `known` keys. `remedy` ends the message. */
export function requireOptions(
  options: unknown,
  known: readonly string[],
  caller: string,
  remedy = "",
): void {
  requireArgument(
    typeof options === "object" && options !== null,
    caller,
    "an object as its options",
    options,
  );
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TypeError(
      `${caller} has no option ${quote(unknown)}, only ${known.join(" and ")}${remedy}`,
    );
}
