import { literalShape, typeShape } from "../../core/kinds/leaves.js";
import { formatShape } from "../../core/kinds/strings.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { lastKeyOf } from "../../introspect/places.js";
import { isPrivate } from "../../support/privacy.js";
import { someOf, wordsOf } from "../../support/words.js";
import { talliesOf } from "../evidence/evidence.js";
import { kindsIn, stringsIn, typesIn } from "../evidence/pool.js";
import { sumOf } from "../evidence/tallies.js";
import {
  guessDigit,
  guessFormats,
  guessLink,
  hasManyValues,
  isOftenBlank,
} from "../guesses/format.js";
import { guessedPatternShape } from "../guesses/patterns.js";
import { preview } from "../../core/preview.js";
import type { ParsedHint } from "../hints.js";
import { contradiction, note, type Subject } from "./subject.js";

export function plainStrings({ pool }: Subject): Shape {
  const example = [...kindsIn(pool).values()].find(Boolean) ?? "";
  return { ...typeShape("string", example), seen: { pool } };
}

/** What the strings seem to keep to, if anything. */
export function guessStrings(subject: Subject): Shape | undefined {
  // One or two values may have a format by chance, if other variants have plain text under the key.
  const mayBeChance = subject.siblings?.hasPlainText && !hasManyValues(subject.pool);
  return (
    learnTypename(subject) ??
    (mayBeChance ? undefined : (learnLink(subject) ?? learnFormat(subject)))
  );
}

/** GraphQL's `__typename` is the name of a type, so one that has had one value keeps it. */
export function learnTypename(subject: Subject): Shape | undefined {
  if (subject.place.at(-1) !== "__typename") return undefined;
  const { values, isWhole } = sumOf(stringsIn(subject.pool));
  const [name, ...others] = values.keys();
  if (!isWhole || others.length > 0 || !/^[A-Z_]/.test(name) || isPrivate(name)) return undefined;
  const shape = literalShape([name]);
  note(subject, "constant", `guessed that it is always ${shape.expected()}`);
  return shape;
}

function learnLink(subject: Subject): Shape | undefined {
  const { pool, place } = subject;
  if (!guessLink(pool, lastKeyOf(place))) return undefined;
  note(subject, "format", 'guessed the address or the path of a picture, or ""');
  return { ...unionShape([guessedPatternShape("link"), literalShape([""])]), seen: { pool } };
}

/** Strings of a format, or with a digit, and perhaps `""` beside them. */
function learnFormat(subject: Subject): Shape | undefined {
  const { pool, place, owners } = subject;
  const [key, examples] = [lastKeyOf(place), kindsIn(pool)];
  const formats = guessFormats(pool, key, owners);
  const hasDigit = formats.length === 0 && guessDigit(pool, key);
  if (formats.length === 0 && !hasDigit) return undefined;
  const shape = hasDigit
    ? guessedPatternShape("withDigit")
    : unionShape(formats.map((format) => formatShape(format, examples.get(format))));
  const takesEmpty = examples.has("empty") || isOftenBlank(wordsOf(key));
  const what = hasDigit ? "a text with a digit" : shape.expected();
  note(subject, "format", `guessed ${what}, as in every example${takesEmpty ? ', or ""' : ""}`);
  return { ...(takesEmpty ? unionShape([shape, literalShape([""])]) : shape), seen: { pool } };
}

/** The shape that a guard, a format or `"enum"` asks for. */
export function followHint(subject: Subject, hint: ParsedHint): Shape {
  const { pool } = subject;
  if (hint.guard) {
    const refused = pool.find((node) => node.refused?.has(hint))?.refused?.get(hint);
    if (refused !== undefined)
      throw Object.assign(contradiction(hint, `it refuses ${refused}`), { isRefusal: true });
    const showsEmpty = hint.format && pool.some((node) => node.strings?.kinds.has("empty"));
    return showsEmpty ? unionShape([hint.guard, literalShape([""])]) : hint.guard;
  }
  // An enum has the same values in every variant.
  const all = subject.siblings?.pool ?? pool;
  const types = typesIn(all);
  const other = [...types].find(
    (type) => !["string", "number", "boolean", "bigint"].includes(type),
  );
  if (other) throw contradiction(hint, `it has ${other} there`);
  const members = [...sumOf(all.flatMap(talliesOf)).values.keys()];
  if (hint.values) {
    const unlisted = members.filter((member) => !hint.values?.includes(member));
    if (unlisted.length > 0)
      throw contradiction(
        hint,
        `it has ${someOf(unlisted.map(preview), 5)} there, which the list lacks`,
      );
    return { ...literalShape(hint.values), seen: { pool } };
  }
  if (types.size === 0) throw contradiction(hint, "it has no values there to list");
  const isText = (member: unknown): boolean => typeof member === "string";
  return {
    ...literalShape([...members.filter(isText), ...members.filter((member) => !isText(member))]),
    seen: { pool },
  };
}
