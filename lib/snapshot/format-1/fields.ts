// The objects in a snapshot of format 1. Its variants are looser than those that are learnt today: they share
// every key that the tag does not decide.
import { UNKNOWN } from "../../core/kinds/leaves.js";
import type { Field, Shape } from "../../core/shape.js";
import { fieldsIn, fieldsOf, groupsIn, objectsIn } from "../../infer/evidence/pool.js";
import type { Split } from "../../infer/evidence/split.js";
import { keysDecidedBelow } from "../../infer/guesses/payload.js";
import { learnObject } from "../../infer/shaping/fields.js";
import { withPresence } from "../../infer/shaping/merge.js";
import { learnBelow, type Subject } from "../../infer/shaping/subject.js";
import { unionOf } from "../../infer/shaping/variants.js";
import { total } from "../../infer/shown.js";
import { memoize } from "../../support/memoize.js";
import { guessTag } from "./tag.js";

export function learnFields(subject: Subject): Shape {
  const groups = groupsIn(objectsIn(subject.pool));
  const split = guessTag(groups);
  return split ? learnVariants(subject, split) : learnObject(subject, groups, false);
}

function learnVariants(subject: Subject, split: Split): Shape {
  const { key: tag, branches } = split;
  const decided = keysDecidedBelow(split, 0);
  const all = fieldsOf(subject.pool);
  all.delete(tag);
  const owns = branches.map(({ groups }) => fieldsIn(groups));
  const pooled = memoize((key: string) => learnBelow(subject, key, all.get(key) ?? [], []));
  const shared = (key: string, isOptional: boolean): Field => ({
    key,
    shape: isOptional ? withPresence(pooled(key), true) : pooled(key),
  });
  const isAlwaysIn = (key: string, i: number): boolean =>
    total(owns[i].get(key) ?? []) === total(branches[i].groups);
  const isInEvery = (key: string): boolean => branches.every((_, i) => isAlwaysIn(key, i));
  const variantsWith = (key: string): number => owns.filter((own) => own.has(key)).length;
  // A key that comes and goes within a variant, and that most variants have, may come in any.
  const floating = [...all.keys()].filter(
    (key) =>
      !decided.has(key) &&
      owns.some((own, i) => own.has(key) && !isAlwaysIn(key, i)) &&
      variantsWith(key) * 2 >= branches.length,
  );

  const hasRepeats = branches.some(({ count }) => count > 1);
  const bodies = branches.map(({ count, groups }, i) =>
    [...new Set([...owns[i].keys(), ...floating])].flatMap((key) => {
      if (key === tag) return [];
      if (decided.has(key))
        return { key, shape: learnBelow(subject, key, owns[i].get(key) ?? [], groups) };
      // One object alone may have a key by chance, unless no other variant has it.
      const isChance = count === 1 && hasRepeats && !isInEvery(key) && variantsWith(key) > 1;
      return shared(key, !isAlwaysIn(key, i) || isChance);
    }),
  );
  const common = [...all.keys()]
    .filter((key) => floating.includes(key) || variantsWith(key) === branches.length)
    .map((key) =>
      decided.has(key)
        ? { key, shape: withPresence(UNKNOWN, !isInEvery(key)) }
        : shared(key, !isInEvery(key)),
    );
  const isOpen = typeof branches[0].tag === "string" && !subject.findings.strict;
  return unionOf(subject, split, { bodies, other: isOpen ? common : undefined });
}
