// The formats of strings in a snapshot of format 1.
import { type FormatName, FORMATS } from "../../core/formats.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { kindsIn, stringsIn } from "../../infer/evidence/pool.js";
import {
  formatsShown,
  guessDigit,
  hasManyValues,
  isEnoughAlone,
  isFreeText,
} from "../../infer/guesses/format.js";
import { learnTypename } from "../../infer/shaping/scalars.js";
import type { Subject } from "../../infer/shaping/subject.js";
import { total } from "../../infer/shown.js";
import { lastKeyOf } from "../../introspect/places.js";
import { shapeOfWord } from "../../snapshot-format/shapes.js";
import { wordsOf } from "../../support/words.js";

export function guessStrings(subject: Subject): Shape | undefined {
  const { pool, place } = subject;
  const key = lastKeyOf(place);
  const words = wordsOf(key);
  const isSure = (format: FormatName): boolean =>
    isEnoughAlone(format === "hash" ? "uuid" : format, pool, words) ||
    (!isFreeText(words) &&
      (format === "email" || (format === "numeral" && total(stringsIn(pool)) >= 8)));
  const shown = formatsShown(pool, key);
  // A masked time always has a zone, whether or not the real one had.
  const names: string[] = (hasManyValues(pool) || shown.every(isSure) ? shown : []).map(
    (format) => FORMATS[format].within ?? format,
  );
  if (names.length === 0 && guessDigit(pool, key)) names.push("withDigit");
  if (names.length > 0 && kindsIn(pool).has("empty")) names.push("''");
  return (
    learnTypename(subject) ?? (names.length > 0 ? unionShape(names.map(shapeOfWord)) : undefined)
  );
}
