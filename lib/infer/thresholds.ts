// One learner, with two rows of thresholds. A call that worked must never start to refuse what it
// accepted, so the careful row only ever loosens, and whatever checks more belongs to the eager one.
import { FORMAT_NAMES, type FormatName } from "../core/formats.js";
import { TAG_KEYS, tagStrength } from "./keys.js";

export interface Thresholds {
  readonly formats: readonly FormatName[];
  /** A format may be guessed from one value, and then `""` passes only where it was seen. */
  readonly formatsFromOne: boolean;
  /** The keys by whose values objects are kept apart: at most `labelWidth` of them, the likeliest first. */
  readonly isLabelKey: (key: string) => boolean;
  readonly labelWidth: number;
  readonly maxLabels: number;
  /** A tag may decide what lies below a sibling, and may be left open. */
  readonly deepTags: boolean;
  /** One thing in several places is learnt from all of them. */
  readonly sharesObjects: boolean;
}

export const CAREFUL: Thresholds = {
  formats: ["date", "dateTime", "uuid", "url", "numeral"],
  formatsFromOne: false,
  isLabelKey: (key) => TAG_KEYS.includes(key),
  labelWidth: 1,
  maxLabels: 48,
  deepTags: false,
  sharesObjects: false,
};

export const EAGER: Thresholds = {
  formats: FORMAT_NAMES,
  formatsFromOne: true,
  isLabelKey: (key) => tagStrength(key) > 0,
  labelWidth: 3,
  maxLabels: 256,
  deepTags: true,
  sharesObjects: true,
};
