// The learner's settings for snapshots of format 1. Never change them: they decide which values existing files accept.
import { FORMAT_NAMES } from "../../core/formats.js";
import { isFreeText, isMailKey } from "../../infer/guesses/format.js";
import { tagStrength } from "../../infer/keys.js";
import type { Policy } from "../../infer/policies.js";
import { sameThingsOfFormat1 } from "./sharing.js";

export const FORMAT_1: Policy = {
  name: "snapshot format 1",
  isPrivate: () => false,
  texts: {
    formatsUnder: () => FORMAT_NAMES,
    where: "anywhere",
    fewValues: { isMailKey: (words) => isMailKey(words) || !isFreeText(words), minOwners: 0 },
    isOftenBlank: () => false,
    others: ["withDigit", "typename"],
  },
  tags: {
    kind: "likely",
    keys: "all",
    minObjectsForNull: 0,
    hasBounds: false,
    labels: { isKey: (key) => tagStrength(key) > 0, width: 3, max: 256 },
  },
  sameThings: sameThingsOfFormat1,
};
