// Holds the new examples of one route against that route's own old ones. Wherever they show a type, a null
// or an absence that no old one showed, there is a change, here called a fact. The old shape may
// accept a fact, since other routes taught it too. So it is asked only which objects are records and which lists are tuples.
import { unionShape } from "../core/kinds/union.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { isDataKey } from "../infer/keys.js";
import { type Count, examplesIn, type Shown, sumOf, total } from "../infer/shown.js";
import { facetsOf, shapesBelow } from "../introspect/inspect.js";
import { keysOf } from "../introspect/keys.js";
import { formatPlace, ITEMS, type Step, VALUES } from "../introspect/places.js";
import { groupBy } from "../support/lists.js";
import { isPrivate } from "../support/privacy.js";
import { someOf } from "../support/words.js";
import { ENOUGH_EXAMPLES, joinWitnesses, type Odds, oddsOf } from "./chance.js";
import type { Difference } from "./change.js";
import { changeOfType, shapeShown } from "./describe.js";
import {
  below,
  type BlindSpot,
  type DriftFindings,
  type Finding,
  found,
  foundAtKey,
  type Sides,
} from "./finding.js";
import { holdExamples } from "./hold.js";
import { keyChanges } from "./verdicts.js";

export interface RouteFinding extends Difference {
  /** None, unless both sides had examples. */
  readonly odds?: Odds | undefined;
  /** Set if the old guard accepts all that shows this change. */
  readonly isAccepted?: true;
  /** Set if its message says which route it is in. */
  readonly namesRoute?: boolean;
}

export interface RouteFindings {
  readonly differences: readonly RouteFinding[];
  readonly blindSpots: readonly BlindSpot[];
}

interface Facts extends DriftFindings {
  /** Whether the new examples have fewer different values than the old ones, at a place that has not changed. */
  isLessVaried: boolean;
}

/** Both sides of one place, and what the old shape says there. */
interface Compared extends Sides {
  readonly before: Shown;
  readonly shapes: readonly Shape[];
}

/** Lists the facts, and whatever else the old guard refuses, such as a text that is no longer a date. */
export function compareExamples(old: Shape, before: Shown, now: Shown): RouteFindings {
  const facts: Facts = { differences: [], blindSpots: [], isLessVaried: false };
  compare({ place: [], before, now, all: now.wholes(), shapes: [old] }, facts);
  const held = holdExamples(old, now, before);
  // Equal examples count as one. But a change may itself have made them equal, as when `id` has become
  // null. So the repeats count too, if all show the change and no other place has become less varied.
  const withRepeats = (odds: Odds): Odds => {
    const all = total(now.counts());
    return facts.isLessVaried || odds.shown < odds.all
      ? odds
      : { ...odds, shown: all, reached: all, all };
  };
  return {
    differences: merged(facts.differences, held.differences).map(({ witnesses, ...finding }) => ({
      ...finding,
      odds: witnesses && withRepeats(oddsOf(witnesses)),
    })),
    blindSpots: [...facts.blindSpots, ...held.blindSpots],
  };
}

type Merged = Finding & Pick<RouteFinding, "isAccepted">;

/**
 * Joins the facts with what the old guard found, so that a place has one line. The fact gives that line, unless
 * it is harmless and the guard refuses the values. A change of variants and a refused key are always listed.
 */
function merged(facts: readonly Finding[], held: readonly Finding[]): Merged[] {
  const placesOf = ({ place, to }: Finding): string[] =>
    [place, ...(to === undefined ? [] : [place.with(-1, to)])].map(formatPlace);
  const refusals = groupBy(
    held.filter(({ breaking }) => breaking),
    ({ place }) => formatPlace(place),
  );
  const lines = facts.flatMap((fact): Merged[] => {
    const refused = refusals.get(formatPlace(fact.place));
    if (!refused) return [{ ...fact, isAccepted: true }];
    // The guard may refuse more examples than show the fact, as for a text of the wrong format.
    const { shown } = joinWitnesses([fact, ...refused].flatMap((one) => one.witnesses ?? []));
    const witnesses = fact.witnesses && {
      ...fact.witnesses,
      shown,
      reached: [...fact.witnesses.reached, ...shown],
    };
    return fact.breaking ? [{ ...fact, witnesses }] : [];
  });
  const listed = new Set(lines.flatMap(placesOf));
  const isListed = (one: Finding): boolean =>
    !one.isOfVariant && listed.has(formatPlace(one.place));
  const isRefusedKey = ({ kind, breaking }: Finding): boolean => kind === "added" && breaking;
  return [...lines, ...held.filter((one) => !isListed(one) || isRefusedKey(one))];
}

/** Adds the facts at a place and below it. If the place is the items of lists, `lists` is the place of those lists. */
function compare(at: Compared, findings: Facts, lists?: Sides): void {
  const hints = at.now.hints().map(({ kind, format }) => format ?? kind);
  if (hints.includes("guard")) return;
  const fact = newTypeAt(at, hints, lists);
  if (fact) findings.differences.push(fact);
  else findings.isLessVaried ||= varietyOf(at.now) < varietyOf(at.before);

  const bothHave = (type: string): boolean =>
    at.before.types().has(type) && at.now.types().has(type);
  if (bothHave("array")) for (const items of itemsOf(at)) compare(items, findings, at);
  if (bothHave("object")) compareObjects(at, findings);
}

/** The fact that a place now has a type, a null or an absence that no old example had and no hint allows. */
function newTypeAt(at: Compared, hints: readonly string[], lists?: Sides): Finding | undefined {
  const [was, is] = [at.before.types(), at.now.types()];
  const isDeclared = (type: string): boolean =>
    (type === "null" && hints.includes("nullable")) ||
    (type === "undefined" && hints.includes("optional"));
  const unseen = [...is].filter(([type]) => !was.has(type) && !isDeclared(type));
  const change = unseen.length > 0 && changeOfType(unionShape(at.shapes), at, true);
  if (!change) return undefined;
  // If a value was only ever null, a reader can rely only on its presence.
  const breaking =
    [...was.keys()].some((type) => !isNil(type)) ||
    (was.size > 0 && unseen.some(([type]) => type === "undefined"));
  // If the old lists were all empty, there are no old items to count, so count the lists.
  const sides = was.size === 0 && lists ? { ...lists, place: at.place } : at;
  const shown = unseen.flatMap(([, counts]) => counts);
  const finding = found({ ...change, breaking }, sides, shown);
  const isRetyped = breaking && unseen.every(([type]) => !isNil(type));
  const isSometimesNil = [...is.keys()].some(isNil);
  return isRetyped && isSometimesNil ? amongValues(finding, at) : finding;
}

function isNil(type: string): boolean {
  return type === "null" || type === "undefined";
}

/** An example with a null or no key there cannot show whether a number has become a string, and so does not count. */
function amongValues({ witnesses, ...finding }: Finding, { before, now }: Compared): Finding {
  const valuesOf = (shown: Shown): Count[] =>
    [...shown.types()].flatMap(([type, counts]) => (isNil(type) ? [] : counts));
  return {
    ...finding,
    witnesses: witnesses && { ...witnesses, reached: valuesOf(now), before: valuesOf(before) },
  };
}

/** How many different values came, counted no further than a proof needs. */
function varietyOf(shown: Shown): number {
  return Math.min(sumOf(shown.scalars()).values.size, ENOUGH_EXAMPLES);
}

function itemsOf(at: Compared): Compared[] {
  const tuple = at.shapes
    .flatMap((shape) => facetsOf(shape))
    .find((facet) => facet.kind === "tuple");
  const rows = at.now.tallies("array");
  const isTuple = tuple && rows.every(({ min, max }) => min === tuple.items.length && max === min);
  if (!isTuple) return [stepDown(at, ITEMS, (shown) => shown.items())];
  return tuple.items.map((_, index) => stepDown(at, index, (shown) => shown.items(index)));
}

function compareObjects(outer: Compared, findings: Facts): void {
  const at = { ...outer, before: outer.before.objects(), now: outer.now.objects() };
  const [olds, news] = [at.before.fields(), at.now.fields()];
  const isCrowded = [outer.before, outer.now].some((shown) => shown.crowds().length > 0);
  const isRecord =
    isCrowded || at.shapes.some((shape) => facetsOf(shape).some(({ kind }) => kind === "record"));
  const isAlwaysThere = (key: string): boolean =>
    total(olds.get(key)?.present() ?? []) === total(at.before.counts());
  const isSteady = (key: string): boolean =>
    !isCrowded &&
    !outer.now.hints().some(({ kind }) => kind === "record") &&
    isAlwaysThere(key) &&
    !isDataKey(key) &&
    !isPrivate(key);
  // A record may be a wrong guess, so a key that all old examples had is compared as a field, if they are enough.
  const isField = (key: string): boolean =>
    isRecord
      ? isSteady(key) && examplesIn(at.before.counts()) >= ENOUGH_EXAMPLES
      : !isPrivate(key) || at.shapes.some((shape) => keysOf(shape).includes(key));
  if (isRecord)
    compare(
      stepDown(outer, VALUES, (shown) => shown.underAnyKey((key) => !isField(key))),
      findings,
    );
  if (at.before.counts().length === 0 || at.now.counts().length === 0) return;

  const mayBeAbsent = (key: string): boolean =>
    !isAlwaysThere(key) ||
    !!olds
      .get(key)
      ?.hints()
      .some(({ kind }) => kind === "optional" || kind === "guard");
  const lost = [...olds.keys()].filter((key) => !news.has(key) && !mayBeAbsent(key));
  const fieldsFor = (keys: readonly string[], objects: Shown): { key: string; shape: Shape }[] =>
    keys.filter(isField).map((key) => ({ key, shape: shapeShown(objects.under(key)) }));
  const added = [...news.keys()].filter((key) => !olds.has(key));
  for (const change of keyChanges(fieldsFor(lost, at.before), fieldsFor(added, at.now)))
    findings.differences.push(foundAtKey(change, at));
  for (const key of olds.keys())
    if (news.has(key) && isField(key))
      compare(
        stepDown(at, key, (objects) => objects.under(key)),
        findings,
      );

  const unjudged = lost.filter((key) => isSteady(key) && !isField(key)).map(preview);
  if (unjudged.length === 0) return;
  const why = `it was guessed to be a record, which may lose any key, and it lost ${someOf(unjudged, MAX_KEYS_SHOWN)}; the hint "object" compares its keys`;
  findings.blindSpots.push({ place: at.place, why });
}

const MAX_KEYS_SHOWN = 5;

function stepDown(at: Compared, step: Step, enter: (shown: Shown) => Shown): Compared {
  return { ...below(at, step, enter), shapes: shapesBelow(at.shapes, step) };
}
