import { literalShape, typeShape } from "../../core/kinds/leaves.js";
import { formatShape } from "../../core/kinds/strings.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { lastKeyOf } from "../../introspect/places.js";
import { wordsOf } from "../../support/words.js";
import { talliesOf } from "../evidence/evidence.js";
import { kindsIn, stringsIn } from "../evidence/pool.js";
import { sumOf } from "../evidence/tallies.js";
import { guessDigit, guessFormats, guessLink } from "../guesses/format.js";
import { guessedPatternShape } from "../guesses/patterns.js";
import { preview } from "../../core/preview.js";
import { someOf } from "../../support/words.js";
import type { ParsedHint } from "../hints.js";
import { contradiction, note, type Subject } from "./subject.js";

export function learnStrings(subject: Subject, mayGuess: boolean): Shape {
  const guessed =
    mayGuess && (learnTypename(subject) ?? learnLink(subject) ?? learnFormat(subject));
  const example = [...kindsIn(subject.pool).values()].find(Boolean) ?? "";
  return guessed || { ...typeShape("string", example), seen: { pool: subject.pool } };
}

function learnTypename(subject: Subject): Shape | undefined {
  const { findings, pool, place } = subject;
  if (!findings.policy.texts.others.includes("typename") || place.at(-1) !== "__typename")
    return undefined;
  const { values, isWhole } = sumOf(stringsIn(pool));
  if (!isWhole || values.size !== 1 || [...values.keys()].some(findings.policy.isPrivate))
    return undefined;
  const shape = literalShape([...values.keys()]);
  note(subject, "constant", `guessed that it is always ${shape.expected()}`);
  return shape;
}

function learnLink(subject: Subject): Shape | undefined {
  const { findings, pool, place } = subject;
  if (!findings.policy.texts.others.includes("link") || !guessLink(pool, lastKeyOf(place)))
    return undefined;
  note(subject, "format", 'guessed the address or the path of a picture, or ""');
  return { ...unionShape([guessedPatternShape("link"), literalShape([""])]), seen: { pool } };
}

/** Strings of a format, or with a digit, and perhaps `""` beside them. */
function learnFormat(subject: Subject): Shape | undefined {
  const { findings, pool, place, owners, isPlain } = subject;
  const [rules, key, examples] = [findings.policy.texts, lastKeyOf(place), kindsIn(pool)];
  const formats = isPlain ? [] : guessFormats(pool, key, rules, owners);
  const hasDigit =
    formats.length === 0 && rules.others.includes("withDigit") && guessDigit(pool, key);
  if (formats.length === 0 && !hasDigit) return undefined;
  const shape = hasDigit
    ? guessedPatternShape("withDigit")
    : unionShape(formats.map((format) => formatShape(format, examples.get(format))));
  // To the careful policy, a source that writes "" for a missing value in one field will do so in others.
  const takesEmpty = rules.isOftenBlank
    ? examples.has("empty") || rules.isOftenBlank(wordsOf(key))
    : findings.hasEmptyString;
  const isFromOthers = !examples.has("empty") && !rules.isOftenBlank;
  const orEmpty = takesEmpty ? `, or ""${isFromOthers ? " as in other fields" : ""}` : "";
  const what = hasDigit ? "a text with a digit" : shape.expected();
  note(subject, "format", `guessed ${what}, as in every example${orEmpty}`);
  return { ...(takesEmpty ? unionShape([shape, literalShape([""])]) : shape), seen: { pool } };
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
  const members = [...sumOf(pool.flatMap(talliesOf)).values.keys()];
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
