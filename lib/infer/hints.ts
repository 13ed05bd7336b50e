import { shapeAt } from "../core/example.js";
import { isPlain } from "../core/objects.js";
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import type { Place } from "../shapes/places.js";
import { requireArgument } from "../support/arguments.js";
import { closestTo } from "../support/spelling.js";
import { covers, parsePlace } from "./hint-paths.js";

const HINT_KINDS = [
  "record",
  "object",
  "tuple",
  "array",
  "enum",
  "tag",
  "string",
  "optional",
  "nullable",
] as const;

export type HintKind = (typeof HINT_KINDS)[number];

export interface Hint {
  /** The path as the user wrote it. */
  readonly path: string;
  readonly place: Place;
  readonly kind: HintKind | "guard";
  readonly guard?: Shape;
}

export function parseHints(hints: unknown = {}): Hint[] {
  requireArgument(isPlain(hints), "hints", "an object of paths", hints);
  return Object.entries(hints).flatMap(([path, given]) => {
    const place = parsePlace(path);
    if (!place)
      throw hintError({ path }, 'is not a path: write it like items[].status, byDay.* or ["a.b"]');
    return (Array.isArray(given) ? given : [given]).map((hint: unknown): Hint => {
      if (typeof hint === "function" || isPlain(hint) || isSchema(hint)) {
        return { path, place, kind: "guard", guard: shapeAt(hint, ["hints", path], []) };
      }
      const kind = HINT_KINDS.find((known) => known === hint);
      if (kind) return { path, place, kind };
      throw hintError(
        { path },
        `is ${quote(String(hint))}, which is none of ${HINT_KINDS.join(", ")}`,
      );
    });
  });
}

function isSchema(value: unknown): boolean {
  return typeof value === "object" && value !== null && "~standard" in value;
}

export function hintError({ path }: Pick<Hint, "path">, problem: string): TypeError {
  return new TypeError(`the hint for ${quote(path)} ${problem}`);
}

export function hintsAt(hints: readonly Hint[], place: Place): Hint[] {
  return hints.filter(
    (hint) =>
      hint.place.length === place.length && hint.place.every((step, i) => covers(step, place[i])),
  );
}

export function unmatchedHint(hint: Hint, known: readonly string[]): TypeError {
  const lastKey = hint.place.findLast((step) => typeof step === "string");
  const near =
    closestTo(hint.path, known) ?? (lastKey && known.find((path) => path.endsWith(lastKey)));
  return hintError(
    hint,
    `matches no path in the examples${near ? `; did you mean ${quote(near)}?` : ""}`,
  );
}
