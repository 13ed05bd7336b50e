import type { Place } from "../introspect/places.js";
import { requireArgument } from "../support/arguments.js";
import { type Evidence, newEvidence } from "./evidence/evidence.js";
import { type Observer, observer } from "./evidence/observe.js";
import { areKeysNames, isMapByName } from "./guesses/record.js";
import { guessSameThings } from "./guesses/sharing.js";
import { doTagsOverlap, tagsIn } from "./guesses/tag.js";
import { parseHints } from "./hints.js";
import type { AnyLearnOptions } from "./options.js";
import { learn, type Learning, type Root } from "./shaping/rounds.js";
import { guessStrings } from "./shaping/scalars.js";
import type { Steps } from "./shaping/subject.js";
import type { NamedPaths } from "./shaping/things.js";
import { areVariants, learnVariants } from "./shaping/variants.js";
import { Shown } from "./shown.js";

/** Takes the examples of some types one at a time, keeping only a summary of them. */
export interface Learner {
  /** Gives the function that takes this type's examples. Its hints and notes start with `place`. */
  readonly addType: (place: Place) => Observer;
  /** What was seen of each type so far. */
  readonly shown: () => Shown[];
  /** A shape for each type. What several of them hold is learnt from all, by a guess or because `names` says so. */
  readonly finish: (names?: NamedPaths) => Learning;
}

const STEPS: Steps = {
  strings: guessStrings,
  fields: learnVariants,
  areVariants,
  isMapByName,
  areKeysNames,
  areTwoThings: (a, b) => doTagsOverlap(tagsIn(a), tagsIn(b)) === false,
  sameThings: guessSameThings,
};

export function newLearner(
  { hints, guess = true, strict = false }: AnyLearnOptions,
  otherSteps: Partial<Steps> = {},
): Learner {
  requireArgument(
    typeof guess !== "string" || guess === "eager",
    "guess",
    "to be true or false",
    guess,
  );
  const settings = {
    hints: parseHints(hints),
    guess: !!guess,
    nodes: 0,
    examples: 0,
    example: 0,
  };
  const roots: Root[] = [];
  return {
    addType(place) {
      const evidence = place.reduce<Evidence>(
        (parent, key) => newEvidence(settings, parent, key),
        newEvidence(settings),
      );
      roots.push({ evidence, place });
      return observer(evidence);
    },
    shown: () => roots.map(({ evidence }) => new Shown({ pool: [evidence] })),
    finish(names = new Map()) {
      if (roots.some(({ evidence }) => evidence.count === 0))
        throw new TypeError("fromExamples needs at least one example, got none");
      return learn(roots, { ...STEPS, ...otherSteps }, strict, names);
    },
  };
}
