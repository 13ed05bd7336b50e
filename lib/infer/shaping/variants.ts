import { literalShape } from "../../core/kinds/leaves.js";
import { objectShape } from "../../core/kinds/object.js";
import { openShape, otherTagShape } from "../../core/kinds/open.js";
import { objectWith } from "../../core/kinds/strict-object.js";
import { taggedShape } from "../../core/kinds/tagged.js";
import { preview } from "../../core/preview.js";
import type { Field, Shape } from "../../core/shape.js";
import { variantsWithin } from "../../introspect/bounded.js";
import { newVariant } from "../../introspect/variants.js";
import { someOf } from "../../support/words.js";
import type { Group } from "../evidence/evidence.js";
import { fieldsIn, groupsIn, objectsIn, type Pool, typesIn } from "../evidence/pool.js";
import { type Split, splitBy } from "../evidence/split.js";
import { keysDecidedByNull } from "../guesses/payload.js";
import { candidatesIn } from "../guesses/tag.js";
import { hintError, type ParsedHint } from "../hints.js";
import { VariantKeys } from "./bounds.js";
import { learnField, learnObject } from "./fields.js";
import { Siblings } from "./siblings.js";
import {
  recordFit,
  hintOf,
  hintsOn,
  isPrivateKey,
  note,
  type Subject,
  subjectAt,
} from "./subject.js";

interface Union extends Split {
  /** Whether other tags pass too. */
  readonly isOpen: boolean;
}

/** The shape of objects whose keys are fields: a tagged union, or one object. */
export function learnVariants(subject: Subject): Shape {
  const groups = groupsIn(objectsIn(subject.pool));
  const union = unionIn(subject, groups);
  if (!union) return learnObject(subject, groups);
  const inVariant = { ...subject, siblings: subject.siblings ?? new Siblings(subject.pool) };
  // Where the tag says whether a key is null, a variant that has values there takes no null from the others.
  const nullByTag = keysDecidedByNull(union);
  const subjectFor = (key: string, pool: Pool): Subject =>
    nullByTag.includes(key) && typesIn(pool).size > 0
      ? { ...subject, siblings: undefined }
      : inVariant;
  const bodies = union.branches.map(({ groups }) =>
    [...fieldsIn(groups)]
      .filter(([key]) => key !== union.key)
      .map(([key, pool]) => learnField(subjectFor(key, pool), key, pool, groups)),
  );
  const keys = new VariantKeys(bodies);
  return unionOf(subject, union, {
    bodies: bodies.map((fields) => fields.map((field) => keys.settled(field))),
    other: union.isOpen ? keys.common() : undefined,
    bounds: keys.bounds(subject.findings.strict && !union.isOpen),
  });
}

interface UnionParts {
  /** The fields of each branch, and those for any other tag. None has the tag's key. */
  readonly bodies: readonly (readonly Field[])[];
  readonly other: readonly Field[] | undefined;
  readonly bounds?: Shape | undefined;
}

export function unionOf(
  { pool, findings }: Subject,
  { key, branches }: Split,
  { bodies, other, bounds }: UnionParts,
): Shape {
  const variants = branches.map(({ tag, groups }, i) => {
    const shape = objectWith([{ key, shape: literalShape([tag]) }, ...bodies[i]], findings.strict);
    return newVariant(String(tag), [tag], { ...shape, seen: { pool, groups } });
  });
  // Readers of the shape get the whole variants. Its check uses cheaper ones, as the bounds check their keys too.
  const isExclusive = false;
  const { test } = taggedShape(
    key,
    () => variantsWithin(variants, bounds, findings.fingerprint),
    isExclusive,
    bounds,
  );
  const known = { ...taggedShape(key, () => variants, isExclusive, bounds), test, seen: { pool } };
  if (!other) return known;
  const otherTag = { key, shape: otherTagShape(branches.map(({ tag }) => tag)) };
  return { ...openShape(known, objectShape([otherTag, ...other])), seen: { pool } };
}

export function areVariants(subject: Subject): boolean {
  // The objects may not be learnt at this place in the end, so nothing is noted.
  const findings = { ...subject.findings, notes: new Map(), misfits: new Map() };
  return !!unionIn({ ...subject, findings }, groupsIn(objectsIn(subject.pool)));
}

function unionIn(subject: Subject, groups: readonly Group[]): Union | undefined {
  const { findings } = subject;
  const hinted = findings.hints.length > 0 && unionByHintOnKey(subject, groups);
  if (hinted) return hinted;
  const hint = hintOf(subject, "tag", "object");
  if (hint?.kind === "object" || !(hint || findings.guess)) return undefined;
  // A key that has any other hint is no tag.
  const candidates = candidatesIn(groups).filter(
    ({ key }) => hintsOn(subjectAt(subject, key)).length === 0,
  );
  if (hint) {
    const problem = "no key decides the others; put the hint on the key that is the tag";
    return hintedUnion(subject, hint, candidates[0] ?? problem);
  }
  const named = candidates.filter(({ key }) => !isPrivateKey(subject, key));
  const tag = named.find(({ verdict }) => verdict === "tag");
  const doubt = named.find(({ verdict }) => verdict === "maybe");
  if (!tag) {
    if (doubt)
      note(
        subjectAt(subject, doubt.key),
        "possibleTag",
        "may be a tag, as the other keys go with its value",
      );
    return undefined;
  }
  const union = { ...tag, isOpen: typeof tag.branches[0].tag === "string" && !findings.strict };
  noteTag(subjectAt(subject, tag.key), union);
  return union;
}

function unionByHintOnKey(subject: Subject, groups: readonly Group[]): Union | undefined {
  for (const [key, pool] of fieldsIn(groups)) {
    const atKey = subjectAt(subject, key);
    const hint = hintOf(atKey, "tag");
    // On a key that holds objects, the hint is about those objects.
    if (!hint || typesIn(pool).has("object")) continue;
    if (hintOf(atKey, "enum")?.values)
      throw hintError(
        hint,
        "makes a variant of each value seen, so its values cannot also be listed",
      );
    subject.findings.followed.add(hint);
    const problem = "not every object has a string, a number or a boolean there";
    const union = hintedUnion(atKey, hint, splitBy(groups, key) ?? problem);
    if (union) return union;
  }
  return undefined;
}

/** `split` is a text if the objects cannot be split, and says why. */
function hintedUnion(subject: Subject, hint: ParsedHint, split: Split | string): Union | undefined {
  if (typeof split === "string") {
    recordFit(subject, hint, split);
    return undefined;
  }
  const tags = split.branches.map(({ tag }) => tag);
  const noString = hint.isOpen ? tags.find((tag) => typeof tag !== "string") : undefined;
  const problem =
    noString !== undefined
      ? `an open tag is a string, and it has ${preview(noString)} there`
      : new Set(tags.map(String)).size < tags.length &&
        "it has one tag both with quotes and without";
  return recordFit(subject, hint, problem) ? { ...split, isOpen: !!hint.isOpen } : undefined;
}

const MAX_TAGS_SHOWN = 8;

function noteTag(subject: Subject, { branches, isOpen }: Union): void {
  const tags = someOf(
    branches.map(({ tag }) => preview(tag)),
    MAX_TAGS_SHOWN,
  );
  if (isOpen)
    return note(
      subject,
      "openTag",
      `guessed an open tag, with a variant for ${tags}; another tag passes if its keys fit theirs`,
    );
  const code = typeof branches[0].tag === "string" ? "closedTag" : "booleanTag";
  note(subject, code, `guessed a tag that decides the other keys, so only ${tags} pass`);
}
