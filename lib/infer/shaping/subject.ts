import { quote } from "../../core/preview.js";
import type { Shape } from "../../core/shape.js";
import type { Fingerprint } from "../../introspect/fingerprint.js";
import { ANY_DEPTH, matches } from "../../introspect/patterns.js";
import { formatPlace, type Place, type Step } from "../../introspect/places.js";
import { isPrivate } from "../../support/privacy.js";
import type { Evidence, Group, Objects, Settings } from "../evidence/evidence.js";
import type { Pool } from "../evidence/pool.js";
import type { Sighting } from "../guesses/sharing.js";
import { hintError, nameOfHint, type ParsedHint } from "../hints.js";
import { type CodedNote, newNote, type NoteCode } from "../note.js";
import type { Siblings } from "./siblings.js";

/** The steps of learning that a caller may take another way. `learner.ts` has the usual ones. */
export interface Steps {
  /** What the strings at a place seem to keep to, if anything. */
  readonly strings: (subject: Subject) => Shape | undefined;
  /** The shape of objects whose keys are fields: a tagged union, or one object. */
  readonly fields: (subject: Subject) => Shape;
  /** Whether the objects are variants, however much their keys look like those of a record. */
  readonly areVariants: (subject: Subject) => boolean;
  /** Whether the name of their key shows objects to be records. */
  readonly isMapByName: (key: string, objects: readonly Objects[]) => boolean;
  /** Whether the few keys of the objects under `key` are names, and so those of records. */
  readonly areKeysNames: (key: string, objects: readonly Objects[]) => boolean;
  /** Whether objects that look like the levels of a recursion are none. */
  readonly areTwoThings: (a: Pool, b: Pool) => boolean;
  /** Which places hold one and the same kind of object, to be learnt from all. */
  readonly sameThings: (sightings: readonly Sighting[]) => Sighting[][];
}

/** What one run of learning was asked, and has found so far. */
export interface Findings extends Readonly<Settings> {
  readonly steps: Steps;
  readonly strict: boolean;
  /** Not to be called until learning is over, as a recursive shape is not whole before. */
  readonly fingerprint: Fingerprint;
  /** By their text, so that the variants of a union do not repeat a note. */
  readonly notes: Map<string, CodedNote>;
  readonly followed: Set<ParsedHint>;
  /** For each hint and place, the error if the hint fits the values of no variant there. `undefined` once it fits one. */
  readonly misfits: Map<string, TypeError | undefined>;
  readonly visited: Set<string>;
  readonly sightings: Sighting[];
  /** What a first round found to be one thing in several places, by each node of its evidence. */
  readonly things: ReadonlyMap<Evidence, Thing>;
  /** The shapes for objects that were folded into another, by where they went. */
  readonly folded: Map<Evidence, Shape>;
  /** Learns the shape at a place. It is here so that the parts of learning need not import each other. */
  readonly learn: (subject: Subject) => Shape;
}

/** One kind of object that stands in several places, and is learnt from all of them. */
export interface Thing {
  readonly nodes: ReadonlySet<Evidence>;
  readonly places: readonly Place[];
  /** The places that the user has given one name, as text. None, if the thing is only guessed. */
  readonly named?: ReadonlySet<string>;
  shape?: Shape;
}

/** A recursive structure that encloses a subject. */
export interface Loop {
  readonly levels: ReadonlySet<Evidence>;
  readonly place: Place;
  readonly back: Shape;
}

/** The evidence that is being learnt, and where it stands. */
export interface Subject {
  readonly findings: Findings;
  readonly pool: Pool;
  readonly place: Place;
  readonly loops: readonly Loop[];
  /** The other places of a shared thing that have hints. */
  readonly aliases: readonly Place[];
  /** For the key of an object: the objects that could have it. With an empty list, its absence is not learnt. */
  readonly owners?: readonly Group[] | undefined;
  /** Inside a variant: what all the variants showed at this place. */
  readonly siblings?: Siblings | undefined;
}

/** One step further down, with no evidence yet. */
export function subjectAt(
  { findings, place, aliases, loops, siblings }: Subject,
  step: Step,
): Subject {
  return {
    findings,
    pool: [],
    place: [...place, step],
    aliases: aliases.map((alias) => [...alias, step]),
    loops,
    siblings: siblings?.below(step),
  };
}

export function learnBelow(
  subject: Subject,
  step: Step,
  pool: Pool,
  owners?: readonly Group[],
): Shape {
  return subject.findings.learn({ ...subjectAt(subject, step), pool, owners });
}

/** All the hints whose paths lead here. */
export function hintsLeadingTo({ findings, place, aliases }: Subject): ParsedHint[] {
  return findings.hints.filter((hint) =>
    [place, ...aliases].some((own) => matches(hint.place, own)),
  );
}

/** The hints that hold here. A type's own hint replaces one for all types, but "optional" and "nullable" go with any. */
export function hintsOn(subject: Subject): ParsedHint[] {
  const hints = hintsLeadingTo(subject);
  const saysType = ({ kind }: ParsedHint): boolean => kind !== "optional" && kind !== "nullable";
  const hasOwn = hints.some((hint) => saysType(hint) && !hint.isTopLevel);
  return hasOwn ? hints.filter((hint) => !saysType(hint) || !hint.isTopLevel) : hints;
}

export function hintOf(subject: Subject, ...kinds: ParsedHint["kind"][]): ParsedHint | undefined {
  if (subject.findings.hints.length === 0) return undefined;
  // A hint for this very place comes before one for any depth.
  const all = hintsOn(subject).filter(({ kind }) => kinds.includes(kind));
  const exact = all.filter(({ place }) => !place.includes(ANY_DEPTH));
  const [hint, ...others] = exact.length > 0 ? exact : all;
  const rival = others.find(({ kind, isOpen }) => kind !== hint.kind || isOpen !== hint.isOpen);
  if (rival) throw hintError(hint, `cannot be both ${nameOfHint(hint)} and ${nameOfHint(rival)}`);
  const otherList = others.find(({ values }) => String(values) !== String(hint.values));
  if (otherList)
    throw hintError(
      hint,
      `and that for ${quote(otherList.path)} are different enums for one place; keep one`,
    );
  return hint;
}

/** Whether a key of the objects here must not be written down. The hint `"object"` overrules that, and so does any hint on the key. */
export function isPrivateKey(subject: Subject, key: string): boolean {
  return (
    isPrivate(key) &&
    hintOf(subject, "record", "object")?.kind !== "object" &&
    !subject.findings.hints.some(({ place }) => place.includes(key))
  );
}

export function contradiction(hint: ParsedHint, seen: string): TypeError {
  return hintError(hint, `(${nameOfHint(hint)}) contradicts an example: ${seen}`);
}

/**
 * Records, and says, whether a hint fits the values here, given the `problem` with it, if any. The variants of a union may hold
 * different things at one place, so a hint is an error only if it fits none of them.
 */
export function recordFit(
  { findings, place }: Subject,
  hint: ParsedHint,
  problem: string | false,
): boolean {
  const id = [hint.path, hint.kind, formatPlace(place)].join("\n");
  if (!problem) findings.misfits.set(id, undefined);
  else if (!findings.misfits.has(id)) findings.misfits.set(id, contradiction(hint, problem));
  return !problem;
}

export function note({ findings, place }: Subject, code: NoteCode, finding: string): void {
  const added = newNote(formatPlace(place), code, finding);
  findings.notes.set(`${added.path}\n${added.message}`, added);
}
