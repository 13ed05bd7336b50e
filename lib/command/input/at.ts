import { read } from "../../core/objects.js";
import { quote } from "../../core/preview.js";
import { ANY_DEPTH, parsePlace, type Pattern } from "../../introspect/patterns.js";
import { ITEMS } from "../../introspect/places.js";
import { Failure } from "./failure.js";

/** A function that gives the values at a hint's path, as `at` and `--at` name it. */
export function pickerFor(at: string): (value: unknown) => unknown[] {
  const pattern = parsePlace(at);
  if (!pattern)
    throw new Failure(`${quote(at)} is not a path: write it like data[], byId.* or ["a.b"]`);
  return (value) =>
    pattern.reduce(
      (values: unknown[], step) => values.flatMap((one) => valuesAt(one, step)),
      [value],
    );
}

function valuesAt(value: unknown, step: Pattern[number]): unknown[] {
  if (typeof value !== "object" || value === null) return [];
  if (step === ANY_DEPTH)
    return [value, ...Object.values(value).flatMap((part) => valuesAt(part, step))];
  if (typeof step === "symbol")
    return Array.isArray(value) === (step === ITEMS) ? Object.values(value) : [];
  return Array.isArray(value) === (typeof step === "number") && Object.hasOwn(value, step)
    ? [read(value, step)]
    : [];
}
