// One learner, with two rows of thresholds. A call that worked must never start to refuse what it
// accepted, so the careful row only ever loosens, and whatever checks more belongs to the eager one.
import { FORMAT_NAMES, type FormatName } from "../core/formats.js";
import type { Sighting } from "./guesses/sharing.js";
import { TAG_KEYS, tagStrength } from "./keys.js";

export interface Thresholds {
  /** The formats that may be guessed. */
  readonly formats: readonly FormatName[];
  /** One value may be enough for a format. */
  readonly formatsFromOneValue: boolean;
  /** Strings may have a format where other types come too, and in a map such as `headers`. */
  readonly formatsAnywhere: boolean;
  /** Beside a format, `""` passes only if that very place showed it, or its key is often left blank. */
  readonly emptyOnlyWhereSeen: boolean;
  /** A version or a postcode that has been all digits must keep one. */
  readonly keepsADigit: boolean;
  /** The URL of a picture may also be a path, a `data:` address or empty. */
  readonly looseLinks: boolean;
  /** A `__typename` that has had one value is that literal. */
  readonly fixesTypename: boolean;

  /** The keys by whose values evidence keeps objects apart: at most `labelWidth` of them, the likeliest first. */
  readonly isLabelKey: (key: string) => boolean;
  readonly labelWidth: number;
  readonly maxLabels: number;
  /** A key such as `ok` may be a tag. */
  readonly booleanTags: boolean;
  /** A key's name counts as a sign that it is a tag, and less else is asked of it. */
  readonly tagsByName: boolean;
  /** A union takes other tags too, for as long as more are likely to come. */
  readonly openTags: boolean;
  /** A key that the tag does not decide is learnt once, from all variants. Otherwise each is widened by the others. */
  readonly poolsVariants: boolean;

  /** One thing in several places is learnt from all of them. */
  readonly sharesObjects: boolean;
  /** Only a key whose name suggests it may be a tag, as the values of others may be private. */
  readonly namedTagsOnly?: true;
  /** For snapshots of format 1, whose verdicts later guesses must not move: their rule for what is one thing. */
  readonly format1?: (sightings: readonly Sighting[]) => Sighting[][];
}

export const CAREFUL: Thresholds = {
  formats: ["date", "dateTime", "uuid", "url", "numeral"],
  formatsFromOneValue: false,
  formatsAnywhere: false,
  emptyOnlyWhereSeen: false,
  keepsADigit: false,
  looseLinks: false,
  fixesTypename: false,
  isLabelKey: (key) => TAG_KEYS.includes(key),
  labelWidth: 1,
  maxLabels: 48,
  booleanTags: false,
  tagsByName: false,
  openTags: false,
  poolsVariants: false,
  sharesObjects: false,
};

export const EAGER: Thresholds = {
  formats: FORMAT_NAMES,
  formatsFromOneValue: true,
  formatsAnywhere: true,
  emptyOnlyWhereSeen: true,
  keepsADigit: true,
  looseLinks: true,
  fixesTypename: true,
  isLabelKey: (key) => tagStrength(key) > 0,
  labelWidth: 3,
  maxLabels: 256,
  booleanTags: true,
  tagsByName: true,
  openTags: true,
  poolsVariants: true,
  sharesObjects: true,
};
