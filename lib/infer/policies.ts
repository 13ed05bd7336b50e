// One learner, with named policies. A call that worked must never start to refuse what it accepted,
// so the careful policy only ever loosens, and whatever checks more belongs to the eager one.
import { FORMAT_NAMES, type FormatName } from "../core/formats.js";
import { isPrivate } from "../support/privacy.js";
import { isMailKey, isOftenBlank, MANY_OWNERS } from "./guesses/format.js";
import { guessSameThings, type Sighting } from "./guesses/sharing.js";
import { TAG_KEYS, tagStrength } from "./keys.js";
import type { Rules } from "./rules.js";

export interface Policy extends Rules {
  readonly name: string;
  /** Which places hold one and the same kind of object, to be learnt from all. Without it, each place is learnt alone. */
  readonly sameThings?: (sightings: readonly Sighting[]) => Sighting[][];
}

const PLAIN_FORMATS: readonly FormatName[] = ["date", "dateTime", "uuid", "url", "numeral"];

export const CAREFUL: Policy = {
  name: "careful",
  isPrivate,
  texts: { formatsUnder: () => PLAIN_FORMATS, where: "plain strings", others: [] },
  tags: {
    kind: "proven",
    keys: "all",
    minObjectsForNull: Infinity,
    hasBounds: true,
    labels: { isKey: (key) => TAG_KEYS.includes(key), width: 1, max: 48 },
  },
};

/** For `fromExamples` with no guesses, whose guard has just the keys that its static type has. It writes no file. */
export const LITERAL: Policy = /* @__PURE__ */ Object.assign({}, CAREFUL, {
  name: "literal",
  isPrivate: () => false,
});

export const EAGER: Policy = {
  name: "eager",
  isPrivate,
  texts: {
    // A property of CSS, such as `line-color`, takes names and functions too.
    formatsUnder: (key) =>
      /^[a-z-]+-color$/.test(key)
        ? FORMAT_NAMES.filter((name) => name !== "hexColor")
        : FORMAT_NAMES,
    where: "anywhere",
    fewValues: { isMailKey, minOwners: MANY_OWNERS },
    isOftenBlank,
    others: ["link", "withDigit", "typename"],
  },
  tags: {
    kind: "likely",
    keys: "all",
    minObjectsForNull: 2,
    hasBounds: true,
    labels: { isKey: (key) => tagStrength(key) > 0, width: 3, max: 256 },
  },
  sameThings: guessSameThings,
};
