import { literalShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { objectShape } from "../../core/kinds/object.js";
import { openShape, otherTagShape } from "../../core/kinds/open.js";
import { objectWith } from "../../core/kinds/strict-object.js";
import { taggedShape } from "../../core/kinds/tagged.js";
import { preview } from "../../core/preview.js";
import type { Field, Shape, ShapeOf } from "../../core/shape.js";
import { newVariant } from "../../introspect/variants.js";
import { addTo } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { someOf } from "../../support/words.js";
import type { Group } from "../evidence/evidence.js";
import { fieldsIn, groupsIn, objectsIn, type Pool, typesIn } from "../evidence/pool.js";
import type { Seen } from "../evidence/seen.js";
import { type Branch, presenceIn, type Split, splitBy } from "../evidence/split.js";
import { keysDecidedBelow } from "../guesses/payload.js";
import { areOfAKind } from "../guesses/record.js";
import { decisiveSplits, type GuessedSplit } from "../guesses/tag.js";
import { hintError, hintsBelow, type ParsedHint } from "../hints.js";
import { soundsLikeTag } from "../keys.js";
import { boundsOf } from "./bounds.js";
import {
  contradiction,
  hintOf,
  hintsOn,
  isPrivateKey,
  learnBelow,
  note,
  type Subject,
  subjectAt,
} from "./subject.js";
import { joinAll, widen, withPresence } from "./widen.js";

/** The hint "tag" gives a closed, exclusive split, and "open" one that is neither. */
type ChosenSplit = Split & Partial<GuessedSplit>;

/** The shape of objects whose keys are fields: a tagged union, or one object. */
export function learnVariants(subject: Subject): Shape {
  const { findings } = subject;
  const groups = groupsIn(objectsIn(subject.pool));
  const split = chooseSplit(subject, groups);
  if (split)
    return findings.policy.tags.kind === "likely" || split.isOpen
      ? learnPooledVariants(subject, split)
      : learnWidenedVariants(subject, split);
  const fields = learnFields(subject, groups);
  if (fields.length === 0 && !findings.strict)
    note(subject, "noKeys", "always empty in the examples, so any object passes");
  return { ...objectWith(fields, findings.strict), seen: { pool: subject.pool } };
}

/** The fields of one object. If they all hold one kind of thing, as in a table of browsers, each accepts what any showed. */
function learnFields(subject: Subject, groups: readonly Group[]): Field[] {
  const pools = new Map(namedFields(subject, groups));
  const { findings } = subject;
  const fields = [...pools].map(([key, pool]) => ({
    key,
    shape: learnBelow(subject, key, pool, groups),
  }));
  const isHinted =
    hintOf(subject, "object") || hintsBelow(findings.hints, subject.place).length > 0;
  if (!findings.guess || isHinted || !areOfAKind([...pools.values()])) return fields;
  note(subject, "sameKind", "guessed that its keys all hold the same kind of thing");
  const all = withPresence(joinAll(fields.map(({ shape }) => shape)), false);
  return fields.map(({ key, shape }) => ({
    key,
    shape: widen(shape, all, !!findings.policy.sameThings || findings.strict),
  }));
}

function taggedOf(
  subject: Subject,
  { key, branches, isExclusive = true, isOpen = false }: ChosenSplit,
  fieldsFor: (branch: Branch, index: number) => Field[],
): ShapeOf<"tagged"> {
  const { pool, findings } = subject;
  const variants = branches.map((branch, index) => {
    const fields = [{ key, shape: literalShape([branch.tag]) }, ...fieldsFor(branch, index)];
    const shape = { ...objectWith(fields, findings.strict), seen: { pool, groups: branch.groups } };
    return newVariant(String(branch.tag), [branch.tag], shape);
  });
  const bounds = !findings.policy.tags.hasBounds
    ? undefined
    : boundsOf(
        key,
        variants.map(({ shape }) => shape),
        { isExclusive, isOpen, keepsFormats: findings.policy.tags.kind === "likely" },
      );
  return { ...taggedShape(key, () => variants, isExclusive, bounds), seen: { pool } };
}

/** The keys of some objects with what stood under them, but for the tag, and for keys that are private. */
function namedFields(subject: Subject, groups: readonly Group[], tag?: string): [string, Pool][] {
  const fields = [...fieldsIn(groups)].filter(([key]) => key !== tag);
  const named = fields.filter(([key]) => !isPrivateKey(subject, key));
  if (named.length < fields.length)
    note(
      subject,
      "record",
      "some keys are data that must not be written down, and are not checked",
    );
  return named;
}

/** Each variant is learnt alone, and then takes what the others showed under the keys that they share. */
function learnWidenedVariants(subject: Subject, split: Split): Shape {
  const decided = keysDecidedBelow(split);
  const byKey = new Map<string, Shape[]>();
  const variants = split.branches.map((branch) =>
    namedFields(subject, branch.groups, split.key).map(([key, pool]) => {
      const shape = learnBelow(subject, key, pool, branch.groups);
      addTo(byKey, key, shape);
      return { key, shape };
    }),
  );
  const shown = memoize((key: string) => withPresence(joinAll(byKey.get(key) ?? []), false));
  const staysOwn = (key: string): boolean =>
    decided.has(key) || byKey.get(key)?.length === 1 || !!hintOf(subjectAt(subject, key), "guard");
  return taggedOf(subject, split, (_, index) =>
    variants[index].map(({ key, shape }) => ({
      key,
      shape: staysOwn(key) ? shape : widen(shape, shown(key)),
    })),
  );
}

/** A key that the tag does not decide is learnt once, from all the variants. */
function learnPooledVariants(subject: Subject, split: ChosenSplit): Shape {
  const { key: tag, branches } = split;
  const decided = keysDecidedBelow(split, subject.findings.policy.tags.minObjectsForNull);
  const all = new Map(namedFields(subject, groupsIn(objectsIn(subject.pool)), tag));
  const pooled = memoize((key: string) => learnBelow(subject, key, all.get(key) ?? [], []));
  const shared = (key: string, isOptional: boolean, seen?: Seen): Field => ({
    key,
    shape: isOptional ? { ...withPresence(pooled(key), true), seen } : pooled(key),
  });
  const presences = memoize((key: string) => branches.map((branch) => presenceIn(branch, key)));
  // A key that comes and goes within a variant, and that most variants have, is not the tag's doing.
  const floating = [...all.keys()].filter((key) => {
    const absent = presences(key).filter((presence) => presence === "never").length;
    return (
      !decided.has(key) && presences(key).includes("sometimes") && absent * 2 <= branches.length
    );
  });

  const variantsWith = memoize(
    (key: string) => presences(key).filter((presence) => presence !== "never").length,
  );
  const hasRepeats = branches.some(({ count }) => count > 1);
  const known = taggedOf(subject, split, (branch, index) => {
    const own = new Map(namedFields(subject, branch.groups, tag));
    return [...new Set([...own.keys(), ...floating])].map((key) => {
      if (decided.has(key))
        return { key, shape: learnBelow(subject, key, own.get(key) ?? [], branch.groups) };
      // One object alone may have a key by chance, unless no other variant has it.
      const isChance =
        branch.count === 1 &&
        hasRepeats &&
        presences(key).some((presence) => presence !== "always") &&
        variantsWith(key) > 1;
      return shared(key, presences(key)[index] !== "always" || isChance, {
        pool: own.get(key) ?? [],
        owners: branch.groups,
      });
    });
  });
  if (!split.isOpen) return known;

  const common = [...all.keys()]
    .filter((key) => floating.includes(key) || !presences(key).includes("never"))
    .map((key) => {
      const isOptional = presences(key).some((presence) => presence !== "always");
      return decided.has(key)
        ? { key, shape: withPresence(UNKNOWN, isOptional) }
        : shared(key, isOptional);
    });
  const otherTag = { key: tag, shape: otherTagShape(branches.map((branch) => branch.tag)) };
  return { ...openShape(known, objectShape([otherTag, ...common])), seen: known.seen };
}

function chooseSplit(subject: Subject, groups: readonly Group[]): ChosenSplit | undefined {
  const { findings } = subject;
  for (const [key, pool] of findings.hints.length > 0 ? fieldsIn(groups) : []) {
    const hint = hintOf(subjectAt(subject, key), "tag");
    // On a key that holds objects, the hint is about those objects.
    if (!hint || typesIn(pool).has("object")) continue;
    const split = splitBy(groups, key);
    if (!split)
      throw contradiction(hint, "not every object has a string, a number or a boolean there");
    if (new Set(split.branches.map(({ tag }) => String(tag))).size < split.branches.length)
      throw contradiction(hint, "it has one tag both with quotes and without");
    if (hintOf(subjectAt(subject, key), "enum")?.values)
      throw hintError(
        hint,
        "makes a variant of each value seen, so its values cannot also be listed",
      );
    findings.followed.add(hint);
    return hint.isOpen ? opened(split, hint) : split;
  }
  const hint = hintOf(subject, "tag", "object");
  if (hint?.kind === "object" || !(hint || findings.guess)) return undefined;
  const mayBeWritten = ({ key, branches }: Split): boolean =>
    ![key, ...branches.map(({ tag }) => String(tag))].some(findings.policy.isPrivate);
  // A key that has any other hint is no tag.
  const splits = decisiveSplits(groups, findings.policy.tags, !!hint).filter(
    (split) => hintsOn(subjectAt(subject, split.key)).length === 0 && (hint || mayBeWritten(split)),
  );
  if (hint && !splits[0])
    throw contradiction(hint, "no key decides the others; put the hint on the key that is the tag");
  if (hint) return hint.isOpen ? opened(splits[0], hint) : { ...splits[0], isOpen: false };

  const sure = splits.find((split) => split.isSure);
  const isOpen = !!sure?.isOpen && !findings.strict;
  const likely = splits.find(({ key }) => soundsLikeTag(key));
  if (sure) noteTag(subjectAt(subject, sure.key), sure, isOpen);
  else if (likely) {
    const doubt =
      keysDecidedBelow(likely).size > 0
        ? "as what lies below differs with it"
        : "but its values repeat too little to tell";
    note(subjectAt(subject, likely.key), "possibleTag", `may be a tag, ${doubt}`);
  }
  return sure && { ...sure, isOpen };
}

function opened(split: Split, hint: ParsedHint): ChosenSplit {
  const other = split.branches.find(({ tag }) => typeof tag !== "string");
  if (other)
    throw contradiction(hint, `an open tag is a string, and it has ${preview(other.tag)} there`);
  return { ...split, isOpen: true, isExclusive: false };
}

const MAX_TAGS_SHOWN = 8;

function noteTag(subject: Subject, { branches }: Split, isOpen: boolean): void {
  const tags = someOf(
    branches.map(({ tag }) => preview(tag)),
    MAX_TAGS_SHOWN,
  );
  if (isOpen) return note(subject, "openTag", `guessed an open tag, with a variant for ${tags}`);
  const code = typeof branches[0].tag === "string" ? "closedTag" : "booleanTag";
  note(subject, code, `guessed a tag that decides the other keys, so only ${tags} pass`);
}
