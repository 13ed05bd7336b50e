import { literalShape, typeShape } from "../../core/kinds/leaves.js";
import { formatShape } from "../../core/kinds/strings.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { lastKeyOf } from "../../shapes/places.js";
import { talliesOf } from "../evidence/evidence.js";
import { kindsIn, stringsIn } from "../evidence/pool.js";
import { sumOf } from "../evidence/tallies.js";
import { guessDigit, guessFormats, guessLink, isOftenBlank } from "../guesses/format.js";
import { guessedPatternShape } from "../guesses/patterns.js";
import type { ParsedHint } from "../hints.js";
import { contradiction, note, type Subject } from "./subject.js";

export function learnStrings(subject: Subject, mayGuess: boolean): Shape {
  const { findings, pool, place } = subject;
  const { thresholds } = findings;
  const examples = kindsIn(pool);
  const seen = { pool };
  const names =
    mayGuess && thresholds.fixesTypename && place.at(-1) === "__typename" && sumOf(stringsIn(pool));
  if (names && names.isWhole && names.values.size === 1) {
    const shape = literalShape([...names.values.keys()]);
    note(
      subject,
      "tag",
      `guessed that it is always ${shape.expected()}; the hint "string" allows any string`,
    );
    return shape;
  }
  if (mayGuess && thresholds.looseLinks && guessLink(pool, lastKeyOf(place))) {
    note(
      subject,
      "format",
      'guessed the address or the path of a picture, or ""; the hint "string" allows any string',
    );
    return { ...unionShape([guessedPatternShape("link"), literalShape([""])]), seen };
  }
  const formats =
    mayGuess && !subject.isPlain
      ? guessFormats(pool, lastKeyOf(place), thresholds, subject.owners)
      : [];
  const example = [...examples.values()].find(Boolean) ?? "";
  const hasDigit =
    mayGuess &&
    thresholds.keepsADigit &&
    formats.length === 0 &&
    guessDigit(pool, lastKeyOf(place));
  if (formats.length === 0 && !hasDigit) return { ...typeShape("string", example), seen };
  const shape = hasDigit
    ? guessedPatternShape("withDigit")
    : unionShape(formats.map((format) => formatShape(format, examples.get(format))));
  // To the careful learner, a source that writes "" for a missing value in one field will do so in others.
  const takesEmpty = thresholds.emptyOnlyWhereSeen
    ? examples.has("empty") || (!thresholds.format1 && isOftenBlank(lastKeyOf(place)))
    : findings.hasEmptyString;
  const isShown = examples.has("empty") || thresholds.emptyOnlyWhereSeen;
  const orEmpty = !takesEmpty ? "" : `, or ""${isShown ? "" : " as in other fields"}`;
  note(
    subject,
    "format",
    `guessed ${hasDigit ? "a text with a digit" : shape.expected()}, as in every example${orEmpty}; the hint "string" allows any string`,
  );
  return { ...(takesEmpty ? unionShape([shape, literalShape([""])]) : shape), seen };
}

export function followHint(subject: Subject, hint: ParsedHint, types: ReadonlySet<string>): Shape {
  const { pool } = subject;
  if (hint.guard) {
    const refused = pool.find((node) => node.refused?.has(hint))?.refused?.get(hint);
    if (refused !== undefined)
      throw Object.assign(contradiction(hint, `it refuses ${refused}`), { isRefusal: true });
    const showsEmpty = hint.format && pool.some((node) => node.strings?.kinds.has("empty"));
    return showsEmpty ? unionShape([hint.guard, literalShape([""])]) : hint.guard;
  }
  const allowed = hint.kind === "enum" ? ["string", "number", "boolean", "bigint"] : ["string"];
  const other = [...types].find((type) => !allowed.includes(type));
  if (other) throw contradiction(hint, `it has ${other} there`);
  if (hint.kind === "string") return learnStrings(subject, false);
  if (types.size === 0) throw contradiction(hint, "it has no values there to list");
  const members = [...sumOf(pool.flatMap(talliesOf)).values.keys()];
  const isText = (member: unknown): boolean => typeof member === "string";
  return {
    ...literalShape([...members.filter(isText), ...members.filter((member) => !isText(member))]),
    seen: { pool },
  };
}
