import { builtinShape, instanceShape } from "../../core/kinds/builtins.js";
import { literalShape, typeShape } from "../../core/kinds/leaves.js";
import { formatShape, patternShape } from "../../core/kinds/strings.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Seen, Shape } from "../../core/shape.js";
import { lastKeyOf } from "../../shapes/places.js";
import { keepFirst, talliesOf } from "../evidence/evidence.js";
import { kindsIn } from "../evidence/pool.js";
import { sumOf, type Tally } from "../evidence/tallies.js";
import { guessDigit, guessFormats } from "../guesses/format.js";
import type { ParsedHint } from "../hints.js";
import { contradiction, note, type Subject } from "./subject.js";

/** What samples draw on. */
function seenIn<T>(tallies: readonly Tally<T>[]): Seen {
  const { count, values, isWhole, min, max } = sumOf(tallies);
  const kept = [...values].slice(0, 64);
  return { count, values: kept, isWhole: isWhole && kept.length === values.size, min, max };
}

export function learnStrings(subject: Subject, mayGuess: boolean): Shape {
  const { findings, pool, place } = subject;
  const { thresholds } = findings;
  const examples = kindsIn(pool);
  const seen = seenIn(pool.flatMap((node) => node.strings ?? []));
  const isTypeName =
    mayGuess &&
    thresholds.deepTags &&
    place.at(-1) === "__typename" &&
    seen.isWhole &&
    seen.values?.length === 1;
  if (isTypeName) {
    const shape = literalShape([seen.values?.[0][0]]);
    note(
      subject,
      "tag",
      `guessed that it is always ${shape.expected()}; the hint "string" allows any string`,
    );
    return shape;
  }
  const formats =
    mayGuess && !subject.isPlain ? guessFormats(pool, lastKeyOf(place), thresholds) : [];
  const example = [...examples.values()].find(Boolean) ?? "";
  const hasDigit =
    mayGuess &&
    thresholds.formatsFromOne &&
    formats.length === 0 &&
    guessDigit(pool, lastKeyOf(place));
  if (formats.length === 0 && !hasDigit) return { ...typeShape("string", example), seen };
  const shape = hasDigit
    ? patternShape(/\d/)
    : unionShape(formats.map((format) => formatShape(format, examples.get(format))));
  // To the careful learner, a source that writes "" for a missing value in one field will do so in others.
  const takesEmpty = thresholds.formatsFromOne ? examples.has("empty") : findings.hasEmptyString;
  const orEmpty = !takesEmpty ? "" : `, or ""${examples.has("empty") ? "" : " as in other fields"}`;
  note(
    subject,
    "format",
    `guessed ${hasDigit ? "a text with a digit" : shape.expected()}, as in every example${orEmpty}; the hint "string" allows any string`,
  );
  return { ...(takesEmpty ? unionShape([shape, literalShape([""])]) : shape), seen };
}

/** One shape for each type that has no parts, other than strings. */
export function learnSimple({ pool }: Subject): Shape[] {
  const examples = keepFirst(
    new Map(),
    pool.flatMap((node) => [...(node.simple ?? [])]),
  );
  return [...examples].map(([type, example]): Shape => {
    if (typeof type === "function") return instanceShape(type, example);
    const shape =
      type === "date" || type === "object" ? builtinShape(type, example) : typeShape(type, example);
    const tallies = pool.flatMap((node) => node.tallies?.get(type) ?? []);
    return tallies.length > 0 ? { ...shape, seen: seenIn(tallies) } : shape;
  });
}

export function followHint(subject: Subject, hint: ParsedHint, types: ReadonlySet<string>): Shape {
  const { pool } = subject;
  if (hint.guard) {
    const refused = pool.find((node) => node.refused?.has(hint))?.refused?.get(hint);
    if (refused !== undefined) throw contradiction(hint, `it refuses ${refused}`);
    const showsEmpty = hint.format && pool.some((node) => node.strings?.kinds.has("empty"));
    return showsEmpty ? unionShape([hint.guard, literalShape([""])]) : hint.guard;
  }
  const allowed = hint.kind === "enum" ? ["string", "number", "boolean", "bigint"] : ["string"];
  const other = [...types].find((type) => !allowed.includes(type));
  if (other) throw contradiction(hint, `it has ${other} there`);
  if (hint.kind === "string") return learnStrings(subject, false);
  if (types.size === 0) throw contradiction(hint, "it has no values there to list");
  const tallies = pool.flatMap(talliesOf);
  const members = [...sumOf(tallies).values.keys()];
  const isText = (member: unknown): boolean => typeof member === "string";
  return {
    ...literalShape([...members.filter(isText), ...members.filter((member) => !isText(member))]),
    seen: seenIn(tallies),
  };
}
