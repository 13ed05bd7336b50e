import type { Path } from "../core/issue.js";
import { atPath } from "../core/paths.js";
import { preview } from "../core/preview.js";

/** A value this deep can still be learnt and checked without a stack overflow. */
const MAX_DEPTH = 1000;

/** Copies a value as `JSON.stringify` would see it. Throws, naming the path, if JSON would lose or change any part. */
export function asJsonValue(
  given: unknown,
  path: Path = [],
  parents = new Set<unknown>(),
): unknown {
  const refuse = (what: string): never => {
    throw new TypeError(
      atPath(path, `a shape snapshot takes only what JSON holds, not ${what}; convert it first`),
    );
  };
  const { toJSON } = Object(given) as { toJSON?: unknown };
  const value: unknown =
    typeof toJSON === "function" ? toJSON.call(given, String(path.at(-1) ?? "")) : given;
  if (value === null && kindOf(given) === "Date") return refuse("an invalid Date");
  if (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  )
    return value;
  if (typeof value !== "object" || hidesItsData(value)) return refuse(preview(value));
  if (path.length > MAX_DEPTH)
    throw new TypeError(`a shape snapshot takes a value that is at most ${MAX_DEPTH} levels deep`);
  if (parents.has(given) || parents.has(value)) return refuse("a cycle");

  parents.add(given).add(value);
  const below = (part: unknown, step: PropertyKey): unknown =>
    asJsonValue(part, [...path, step], parents);
  const sent = Array.isArray(value)
    ? Array.from(value, below)
    : Object.fromEntries(
        Object.entries(value).flatMap(([key, part]) =>
          part === undefined ? [] : [[key, below(part, key)]],
        ),
      );
  for (const parent of [given, value]) parents.delete(parent);
  return sent;
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/**
 * Whether `JSON.stringify` would lose an object's contents, as when it turns a Map, an Error or a Response into `{}`.
 */
function hidesItsData(value: object): boolean {
  const kind = kindOf(value);
  if (kind === "Object" || kind === "Array") return false;
  return (
    ArrayBuffer.isView(value) ||
    /^(?:Map|Set|Error|Promise|String)$/.test(kind) ||
    Object.keys(value).length === 0
  );
}
