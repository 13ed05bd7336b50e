import { shapeAt } from "../core/example.js";
import { FORMAT_NAMES, type FormatName } from "../core/formats.js";
import { formatShape } from "../core/kinds/strings.js";
import { isPlain } from "../core/objects.js";
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { ANY_DEPTH, parsePlace, type Pattern, startsLike } from "../introspect/patterns.js";
import type { Place } from "../introspect/places.js";
import { requireArgument } from "../support/arguments.js";
import { closestTo } from "../support/spelling.js";
import { wordsOf } from "../support/words.js";

const HINT_KINDS = [
  "record",
  "object",
  "tuple",
  "array",
  "enum",
  "tag",
  "open",
  "string",
  "unknown",
  "optional",
  "nullable",
] as const;

export type HintKind = (typeof HINT_KINDS)[number];

export interface ParsedHint {
  /** The path as the user wrote it. */
  readonly path: string;
  readonly place: Pattern;
  readonly kind: Exclude<HintKind, "open"> | "guard";
  /** Set for the hint `"open"`, which is of the kind `"tag"`. */
  readonly isOpen?: boolean;
  /** For an `"enum"` of a configuration: the values that it lists. */
  readonly values?: readonly unknown[];
  /** Set if it stands at the top of a configuration, and so gives way to a type's own hint. */
  readonly isTopLevel?: boolean;
  readonly guard?: Shape;
  /** Set where the guard is that of a format, named by the hint. */
  readonly format?: FormatName;
}

/** A hint from a configuration. In code, a plain object such as `{ enum: […] }` would be an example. */
export class ConfiguredHint {
  constructor(
    readonly hint: string | { readonly enum: readonly unknown[] },
    readonly isTopLevel: boolean,
  ) {}
}

/** Whether a hint is about values, and not only about keys and types. The values of a request's body are never read. */
export function needsValues(hint: unknown): boolean {
  if (hint instanceof ConfiguredHint) return needsValues(hint.hint);
  return ![
    "record",
    "object",
    "tuple",
    "array",
    "string",
    "unknown",
    "optional",
    "nullable",
  ].includes(hint as string);
}

export function allHintNames(): (HintKind | FormatName)[] {
  return [...HINT_KINDS, ...FORMAT_NAMES];
}

export function parseHints(hints: unknown = {}): ParsedHint[] {
  requireArgument(isPlain(hints), "hints", "an object of paths", hints);
  return Object.entries(hints).flatMap(([path, given]) => {
    const place = parsePlace(path);
    if (!place)
      throw hintError({ path }, 'is not a path: write it like items[].status, byDay.* or ["a.b"]');
    return (Array.isArray(given) ? given : [given]).map((hint: unknown) =>
      parseHint(hint, path, place),
    );
  });
}

function parseHint(hint: unknown, path: string, place: Pattern): ParsedHint {
  if (hint instanceof ConfiguredHint) {
    const { hint: written, isTopLevel } = hint;
    if (typeof written === "string") return { ...parseHint(written, path, place), isTopLevel };
    return { path, place, kind: "enum", values: [...new Set(written.enum)], isTopLevel };
  }
  if (typeof hint === "function" || isPlain(hint) || isSchema(hint))
    return { path, place, kind: "guard", guard: shapeAt(hint, ["hints", path], []) };
  const kind = HINT_KINDS.find((known) => known === hint);
  if (kind === "open") return { path, place, kind: "tag", isOpen: true };
  if (kind) return { path, place, kind };
  const format = FORMAT_NAMES.find((known) => wordsOf(known) === wordsOf(String(hint)));
  if (format) return { path, place, kind: "guard", guard: formatShape(format), format };
  throw hintError(
    { path },
    `is ${quote(String(hint))}, which is none of ${allHintNames().join(", ")}`,
  );
}

/** The hint as the user wrote it, for a message. */
export function nameOfHint({ kind, format, isOpen }: ParsedHint): string {
  if (kind === "guard" && !format) return "a guard";
  return `"${isOpen ? "open" : (format ?? kind)}"`;
}

function isSchema(value: unknown): boolean {
  return typeof value === "object" && value !== null && "~standard" in value;
}

/** `hint` is the path of the hint at fault. `isRefusal` is set if that is a guard, and has refused a value. */
export type HintError = TypeError & { readonly hint: string; readonly isRefusal?: true };

export function hintError({ path }: Pick<ParsedHint, "path">, problem: string): HintError {
  return Object.assign(new TypeError(`the hint for ${quote(path)} ${problem}`), { hint: path });
}

/** The hints whose paths lead into a place: `user.id` for `user`, but not `**.id`. */
export function hintsBelow(hints: readonly ParsedHint[], place: Place): ParsedHint[] {
  return hints.filter((hint) => hint.place.length > place.length && startsLike(hint.place, place));
}

export function unmatchedHint(hint: ParsedHint, known: readonly string[]): TypeError {
  const lastKey = hint.place.findLast((step) => typeof step === "string");
  const spellings =
    hint.place[0] === ANY_DEPTH ? known.map((path) => path.replace(/^.*\./, "**.")) : known;
  const near =
    closestTo(hint.path, spellings) ?? (lastKey && known.find((path) => path.endsWith(lastKey)));
  return hintError(
    hint,
    `matches no path in the examples${near ? `; did you mean ${quote(near)}?` : ""}`,
  );
}
