import { FORMATS } from "../../core/formats.js";
import { passes } from "../../core/guard.js";
import { arrayShape } from "../../core/kinds/array.js";
import { mapShape, setShape } from "../../core/kinds/collections.js";
import { literalShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { PRESENT } from "../../core/kinds/logic.js";
import { tupleShape } from "../../core/kinds/tuple.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { fingerprints } from "../../introspect/fingerprint.js";
import { minLengthOf } from "../../introspect/inspect.js";
import { ANY_DEPTH } from "../../introspect/patterns.js";
import { formatPlace, ITEMS, KEYS, type Place, VALUES } from "../../introspect/places.js";
import { total } from "../evidence/counts.js";
import type { Evidence } from "../evidence/evidence.js";
import { itemsIn, kindsIn, typesIn } from "../evidence/pool.js";
import { nullsIn, type Seen, simpleShapesIn, timesAbsent } from "../evidence/seen.js";
import { guessTuple, positionsIn } from "../guesses/tuple.js";
import { type ParsedHint, unmatchedHint } from "../hints.js";
import type { CodedNote } from "../note.js";
import { learnObjects } from "./objects.js";
import { followHint, plainStrings } from "./scalars.js";
import {
  type Findings,
  contradiction,
  recordFit,
  hintOf,
  hintsLeadingTo,
  learnBelow,
  note,
  type Steps,
  type Subject,
} from "./subject.js";
import { guessedThings, type NamedPaths, NamedThings, type Things } from "./things.js";

declare module "../../core/shape.js" {
  interface Marks {
    /** It takes anything because the hint `"unknown"` says so, and not for want of examples. */
    readonly isDeclaredUnknown?: true | undefined;
  }
}

/** Deeper levels that do not repeat a shape are left open: no type checker or reader would follow. */
const MAX_LEARNT_DEPTH = 100;

/** The evidence on one type, and where its hints start. */
export interface Root {
  readonly evidence: Evidence;
  readonly place: Place;
}

export interface Learning {
  readonly shapes: Shape[];
  readonly notes: CodedNote[];
  /** Each top-level `**` hint, with its error if it matched nothing here. It is not thrown, as the hint may match in another learner. */
  readonly anyDepthHintErrors: ReadonlyMap<string, Error | undefined>;
}

interface Round {
  readonly shapes: Shape[];
  readonly findings: Findings;
}

/** The shape that the evidence supports for each root, and the notes on them. */
export function learn(
  roots: readonly Root[],
  steps: Steps,
  strict: boolean,
  names: NamedPaths,
): Learning {
  const { settings } = roots[0].evidence;
  const round = (things: Things): Round => {
    const findings: Findings = {
      ...settings,
      steps,
      strict,
      fingerprint: fingerprints(),
      things,
      notes: new Map(),
      followed: new Set(),
      misfits: new Map(),
      visited: new Set(),
      sightings: [],
      folded: new Map(),
      learn: learnSubject,
    };
    const shapes = roots.map(({ evidence, place }) =>
      learnSubject({ findings, pool: [evidence], place, aliases: [], loops: [] }),
    );
    return { shapes, findings };
  };
  const first = round(new Map());
  const { shapes, findings } = relearnWithThings(first, names, round);
  for (const error of findings.misfits.values()) if (error) throw error;
  const anyDepthHintErrors = new Map<string, Error | undefined>();
  for (const hint of settings.hints) {
    const { followed, visited } = first.findings;
    // A hint may be for a key that its place only has once it is learnt with another.
    const error =
      followed.has(hint) || findings.followed.has(hint)
        ? undefined
        : unmatchedHint(hint, [...visited]);
    if (hint.isTopLevel && hint.place[0] === ANY_DEPTH) anyDepthHintErrors.set(hint.path, error);
    else if (error) throw error;
  }
  return { shapes, notes: [...findings.notes.values()], anyDepthHintErrors };
}

/** Learns again, with each thing that stands in several places learnt from all of them. */
function relearnWithThings(
  first: Round,
  names: NamedPaths,
  round: (things: Things) => Round,
): Round {
  const firstGuess = guessedThings(first.findings);
  const named = new NamedThings(names, first.findings.sightings, firstGuess);
  if (named.isEmpty) return firstGuess.size > 0 ? round(firstGuess) : first;
  named.absorb([], firstGuess);
  // Merging two objects also merges the objects inside them, so repeat until no named thing grows.
  for (;;) {
    const { findings } = round(named.mergedWith());
    if (named.absorb(findings.sightings)) continue;
    // Guessing skips the named things: merging has made their keys optional, so they would resemble too much.
    const sightings = findings.sightings.filter(({ nodes }) => !findings.things.has(nodes[0]));
    const last = round(named.mergedWith(guessedThings({ ...findings, sightings })));
    if (!named.absorb(last.findings.sightings)) return last;
  }
}

function learnSubject(subject: Subject): Shape {
  const { findings, pool, place } = subject;
  if (place.length > MAX_LEARNT_DEPTH) {
    note(
      subject,
      "tooDeep",
      `nested more than ${MAX_LEARNT_DEPTH} levels deep, so anything passes from here on`,
    );
    return UNKNOWN;
  }
  if (findings.hints.length > 0) findings.visited.add(formatPlace(place));
  for (const hint of hintsLeadingTo(subject)) findings.followed.add(hint);

  const seen: Seen = { pool, owners: subject.owners };
  const optional = timesAbsent(seen) > 0 || !!hintOf(subject, "optional");
  // Anything will do, but a key that was always there has to be there.
  const anything = subject.owners !== undefined && !optional ? PRESENT : UNKNOWN;
  if (hintOf(subject, "unknown")) return { ...anything, isDeclaredUnknown: true };
  const isNullElsewhere = !!subject.siblings?.hasNull && !hintOf(subject, "guard");
  const nullable = nullsIn(pool).length > 0 || isNullElsewhere || !!hintOf(subject, "nullable");
  const options = learnOptions(subject);
  if (options.length === 0) {
    if (!subject.siblings?.hasValues)
      note(subject, "noValue", `${whatWasSeen(subject)}, so anything passes`);
    return { ...anything, seen };
  }
  const shape = unionShape(options);
  const nils = [...(nullable ? [null] : []), ...(optional ? [undefined] : [])];
  const missing = hintOf(subject, "guard") ? nils.filter((nil) => !passes(shape, nil)) : nils;
  if (missing.length > 0) return { ...unionShape([shape, literalShape(missing)]), seen };
  // A recursive reference and a hinted guard are not learnt from the values here, so they get no `seen`.
  const isOwn = shape.kind !== "lazy" && !hintOf(subject, "guard");
  return isOwn && (options.length > 1 || !shape.seen) ? { ...shape, seen } : shape;
}

function whatWasSeen({ pool }: Subject): string {
  if (total(pool) === 0) return "always empty in the examples";
  return `only ${pool.some((node) => node.nulls) ? "null" : "undefined"} in the examples`;
}

/** One shape for each type that was seen, other than `null` and `undefined`. */
function learnOptions(subject: Subject): Shape[] {
  const { pool } = subject;
  const types = typesIn(pool);
  const settled = hintOf(subject, "guard", "enum", "string");
  if (settled && settled.kind !== "string") return [followHint(subject, settled)];

  // A hint also gives a type to a place that has shown none.
  const learnsType = (
    type: string,
    hint: ParsedHint | undefined,
    contradictsHint = types.size > 0 && !types.has(type),
  ): boolean => {
    if (!hint || (types.size === 0 && subject.siblings?.hasValues)) return types.has(type);
    return (
      recordFit(
        subject,
        hint,
        contradictsHint && `it has ${[...types].filter((one) => one !== type).join(" and ")} there`,
      ) || types.has(type)
    );
  };
  // Beside other types, the hint "string" can only be meant to overrule a format.
  const isNoText =
    [...types].some((type) => type !== "string") &&
    ![...kindsIn(pool).keys()].some((kind) => kind in FORMATS);
  const sets = pool.flatMap((node) => node.set ?? []);
  const maps = pool.flatMap((node) => node.map ?? []);
  const options: Shape[] = [];
  const { guess, steps } = subject.findings;
  if (learnsType("string", settled, isNoText))
    options.push((guess && !settled && steps.strings(subject)) || plainStrings(subject));
  options.push(...simpleShapesIn(pool));
  if (learnsType("array", hintOf(subject, "array", "tuple"))) options.push(learnArrays(subject));
  if (learnsType("object", hintOf(subject, "record", "object")))
    options.push(learnObjects(subject));
  if (sets.length > 0) options.push(setShape(learnBelow(subject, ITEMS, sets)));
  if (maps.length > 0) {
    const keys = learnBelow(
      subject,
      KEYS,
      maps.map(({ key }) => key),
    );
    options.push(
      mapShape(
        keys,
        learnBelow(
          subject,
          VALUES,
          maps.map(({ item }) => item),
        ),
      ),
    );
  }
  const tag = hintOf(subject, "tag");
  if (tag && !types.has("object")) recordFit(subject, tag, "it is not the key of an object");
  return options;
}

function learnArrays(subject: Subject): Shape {
  const hint = hintOf(subject, "array", "tuple");
  const seen = { pool: subject.pool };
  const positions = positionsIn(subject.pool);
  if (hint?.kind === "tuple" && !positions)
    throw contradiction(hint, "its arrays do not all have one length");
  const guessed =
    !hint &&
    subject.findings.guess &&
    !!positions &&
    guessTuple(subject.pool, positions) &&
    // Rows of other lengths in other variants show that these agree by chance.
    !!positionsIn(subject.siblings?.pool ?? subject.pool);
  if (guessed) {
    note(
      subject,
      "tuple",
      `guessed a tuple of ${positions.length}, as all rows agree on their types`,
    );
  }
  if (positions && (guessed || hint?.kind === "tuple")) {
    const items = positions.map((pool, index) => learnBelow(subject, index, pool));
    return { ...tupleShape(items, minLengthOf(items)), seen };
  }

  return { ...arrayShape(learnBelow(subject, ITEMS, itemsIn(subject.pool))), seen };
}
