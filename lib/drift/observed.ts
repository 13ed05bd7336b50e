// Compares one route's new examples with its old examples. An "observed change" is a type, a null or a missing key that
// no old example had. The old shape may accept such a change, because all routes that share a type contributed to it.
// So the old shape is used only for structure, such as which objects are records and which arrays are tuples.
import { unionShape } from "../core/kinds/union.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { isDataKey } from "../infer/key-names.js";
import { type Count, examplesIn, Shown, sumOf, total } from "../infer/shown.js";
import { facetsOf, shapesBelow } from "../introspect/inspect.js";
import { keysOf } from "../introspect/keys.js";
import { formatPlace, ITEMS, type Step, VALUES } from "../introspect/places.js";
import { groupBy } from "../support/lists.js";
import { isPrivate } from "../support/privacy.js";
import { someOf } from "../support/words.js";
import { ENOUGH_EXAMPLES, joinWitnesses, type Odds, oddsOf, type Witnesses } from "./chance.js";
import type { Difference } from "./change.js";
import { changeOfType, roughShapeOf } from "./describe.js";
import {
  sidesBelow,
  type BlindSpot,
  type DriftFindings,
  type Finding,
  findingAt,
  findingAtKey,
  type Sides,
  type VariantLabel,
} from "./finding.js";
import { checkExamples, choicesOf } from "./check-examples.js";
import {
  describeVariants,
  newVariantsOfPlainObject,
  isInAll,
  variantSides,
  tagsUnder,
} from "./variants.js";
import { keyChanges, variantAdded } from "./verdicts.js";

export interface RouteFinding extends Difference {
  /** Undefined unless there are both old and new examples. */
  readonly odds?: Odds | undefined;
  /** Set if the old guard accepts the new values despite this change. */
  readonly isAccepted?: true;
  /** Set if the message already names the route. */
  readonly namesRoute?: boolean;
}

export interface RouteFindings {
  readonly differences: readonly RouteFinding[];
  readonly blindSpots: readonly BlindSpot[];
}

interface ObservedChanges extends DriftFindings {
  /** Whether some place kept its type, but has fewer distinct values in the new examples than in the old. */
  isLessVaried: boolean;
  /** Whether some objects were those of a tagged union. */
  hasVariants: boolean;
}

/** The old and new examples at one place, and the parts of the old shape that apply there. */
interface ComparedPlace extends Sides {
  readonly before: Shown;
  readonly shapes: readonly Shape[];
  /** Whether the variants of a union are compared one by one. */
  readonly byVariant: boolean;
}

/**
 * Lists the observed changes, plus anything else that the old guard refuses, such as a string that is no longer a date.
 */
export function compareExamples(old: Shape, before: Shown, now: Shown): RouteFindings {
  const changes = (byVariant: boolean): ObservedChanges => {
    const found: ObservedChanges = {
      differences: [],
      blindSpots: [],
      isLessVaried: false,
      hasVariants: false,
    };
    compare({ place: [], before, now, all: now.wholes(), shapes: [old], byVariant }, found);
    return found;
  };
  const together = changes(false);
  const observed = together.hasVariants
    ? preferVariants(together.differences, changes(true).differences)
    : together.differences;
  const checked = checkExamples(old, now, before);
  return {
    differences: mergeFindings(observed, checked.differences).map(
      ({ witnesses, variants, ...finding }) => ({
        ...finding,
        message: finding.message + describeVariants(variants),
        odds: witnesses && oddsOfChange(witnesses, variants ?? [], !together.isLessVaried),
      }),
    ),
    blindSpots: [...together.blindSpots, ...checked.blindSpots],
  };
}

/**
 * The odds of a change, with two exceptions to plain counting.
 * - If each variant came just as often as before, a change is judged among its own variant's examples only.
 * - Equal examples count once. But a change can make examples equal, as when every `id` becomes null. So if all
 *   examples show it, and no other place has lost its variety (`isVaried`), each one counts.
 */
function oddsOfChange(
  witnesses: Witnesses,
  variants: readonly VariantLabel[],
  isVaried: boolean,
): Odds {
  const isInVariant = variants.length > 0;
  const population = isInVariant
    ? [...new Set(variants.flatMap(({ objects }) => objects))]
    : witnesses.all;
  const isRepeated = isInVariant && variants.every((variant) => variant.isRepeated);
  const odds = oddsOf(isRepeated ? { ...witnesses, all: population } : witnesses);
  const areWholeExamples = variants.every(({ isAtTop }) => isAtTop);
  if (!isVaried || !areWholeExamples || odds.shown < examplesIn(population)) return odds;
  const count = total(population);
  return { ...odds, shown: count, reached: count, all: Math.max(odds.all, count) };
}

/**
 * Objects are compared twice: all together, and variant by variant. A change of some variants replaces what the first
 * comparison found at its place. A change of all variants does not.
 */
function preferVariants(together: readonly Finding[], apart: readonly Finding[]): Finding[] {
  const placeOf = ({ place }: Finding): string => formatPlace(place);
  const placesTogether = new Set(together.map(placeOf));
  const inVariants = apart.filter(({ variants }) => variants);
  const ofSome = [...groupBy(inVariants, placeOf)].flatMap(([place, findings]) => {
    const isOfAll = isInAll(findings.flatMap(({ variants }) => variants ?? []));
    if (isOfAll && placesTogether.has(place)) return [];
    return [...groupBy(findings, ({ message }) => message).values()].map((same): Finding => ({
      ...same[0],
      variants: same.flatMap(({ variants }) => variants ?? []),
      witnesses: joinWitnesses(same.flatMap(({ witnesses }) => witnesses ?? [])),
    }));
  });
  const replaced = new Set(ofSome.flatMap(placesOf));
  return [...together.filter((finding) => !replaced.has(placeOf(finding))), ...ofSome];
}

/** The place of a change and, for a renamed key, that of its new name. */
function placesOf({ place, to }: Finding): string[] {
  return [place, ...(to === undefined ? [] : [place.with(-1, to)])].map(formatPlace);
}

type MergedFinding = Finding & Pick<RouteFinding, "isAccepted">;

/**
 * Merges the changes found by comparing examples (`observed`) with those found by the old guard (`checked`). If both
 * report a place, the observed change wins, unless it is harmless and the guard refuses the values. The guard's
 * findings about variants and refused keys are always kept.
 */
function mergeFindings(observed: readonly Finding[], checked: readonly Finding[]): MergedFinding[] {
  const refusals = groupBy(
    checked.filter(({ breaking }) => breaking),
    ({ place }) => formatPlace(place),
  );
  const kept = observed.flatMap((change): MergedFinding[] => {
    const refused = refusals.get(formatPlace(change.place));
    if (!refused) return [{ ...change, isAccepted: true }];
    // Add the examples that only the guard refuses at this place, such as strings of the wrong format.
    const { shown } = joinWitnesses([change, ...refused].flatMap((one) => one.witnesses ?? []));
    const witnesses = change.witnesses && {
      ...change.witnesses,
      shown,
      reached: [...change.witnesses.reached, ...shown],
    };
    return change.breaking ? [{ ...change, witnesses }] : [];
  });
  const listed = new Set(kept.flatMap(placesOf));
  const isListed = (one: Finding): boolean =>
    listed.has(formatPlace(one.place)) &&
    (!one.isOfVariant || kept.some(({ message }) => message === one.message));
  const isRefusedKey = ({ kind, breaking }: Finding): boolean => kind === "added" && breaking;
  return [
    ...kept,
    ...checked.filter((one) => !isListed(one) || (isRefusedKey(one) && !one.isOfVariant)),
  ];
}

/** Collects the changes at a place and below it. If `at` holds array items, `lists` holds the arrays around them. */
function compare(at: ComparedPlace, findings: ObservedChanges, lists?: Sides): void {
  const hints = at.now.hints().map(({ kind, format }) => format ?? kind);
  if (hints.includes("guard")) return;
  const change = newTypeAt(at, hints, lists);
  if (change) findings.differences.push(change);
  else findings.isLessVaried ||= varietyOf(at.now) < varietyOf(at.before);

  const bothHave = (type: string): boolean =>
    at.before.types().has(type) && at.now.types().has(type);
  if (bothHave("array")) for (const items of itemsOf(at)) compare(items, findings, at);
  if (bothHave("object"))
    for (const objects of objectsOf(at, findings)) compareObjects(objects, findings);
}

/** The objects at a place, in the groups that are to be compared. Those of a new variant are reported instead. */
function objectsOf(at: ComparedPlace, findings: ObservedChanges): ComparedPlace[] {
  const union = at.shapes
    .flatMap((shape) => choicesOf(shape))
    .map(({ shape }) => (shape.kind === "open" ? shape.known : shape))
    .find((shape) => shape.kind === "tagged");
  if (!union) {
    const split = newVariantsOfPlainObject({ ...at, before: at.before.objects() });
    if (!split) return [at];
    for (const { tag, objects } of split.news)
      findings.differences.push(
        findingAt(variantAdded(split.key, tag, false), at, objects.counts()),
      );
    return [{ ...at, now: split.rest }];
  }
  findings.hasVariants = true;
  if (!at.byVariant) return [at];
  const [olds, news] = [tagsUnder(at.before, union.key), tagsUnder(at.now, union.key)];
  const common = union
    .variants()
    .filter(({ tags }) => tags.some((tag) => olds.has(tag) && news.has(tag)));
  const sidesOf = variantSides(at, union.key, common.length);
  return common.map(({ tags, shape }) => ({
    ...sidesOf(tags),
    shapes: [shape],
  }));
}

/**
 * Returns a finding if a place now has a type, a null or a missing value that no old example had and no hint allows.
 */
function newTypeAt(
  at: ComparedPlace,
  hints: readonly string[],
  lists?: Sides,
): Finding | undefined {
  const [was, is] = [at.before.types(), at.now.types()];
  const isDeclared = (type: string): boolean =>
    (type === "null" && hints.includes("nullable")) ||
    (type === "undefined" && hints.includes("optional"));
  const unseen = [...is].filter(([type]) => !was.has(type) && !isDeclared(type));
  const change = unseen.length > 0 && changeOfType(unionShape(at.shapes), at, true);
  if (!change) return undefined;
  // If the old value was always null, consumers could rely only on the key being present. Then a new type is harmless,
  // and only a missing key is breaking.
  const breaking =
    [...was.keys()].some((type) => !isNil(type)) ||
    (was.size > 0 && unseen.some(([type]) => type === "undefined"));
  // If the old lists were all empty, there are no old items to count, so count the lists.
  const sides = was.size === 0 && lists ? { ...lists, place: at.place } : at;
  const shown = unseen.flatMap(([, counts]) => counts);
  const finding = findingAt({ ...change, breaking }, sides, shown);
  const isRetyped = breaking && unseen.every(([type]) => !isNil(type));
  const isSometimesNil = [...is.keys()].some(isNil);
  return isRetyped && isSometimesNil ? ignoringNils(finding, at) : finding;
}

function isNil(type: string): boolean {
  return type === "null" || type === "undefined";
}

/** Leaves null and missing values out of a finding's counts: they cannot show whether a number has become a string. */
function ignoringNils({ witnesses, ...finding }: Finding, { before, now }: ComparedPlace): Finding {
  const valuesOf = (shown: Shown): Count[] =>
    [...shown.types()].flatMap(([type, counts]) => (isNil(type) ? [] : counts));
  return {
    ...finding,
    witnesses: witnesses && { ...witnesses, reached: valuesOf(now), before: valuesOf(before) },
  };
}

/** The number of distinct scalar values, capped at `ENOUGH_EXAMPLES`. */
function varietyOf(shown: Shown): number {
  return Math.min(sumOf(shown.scalars()).values.size, ENOUGH_EXAMPLES);
}

function itemsOf(at: ComparedPlace): ComparedPlace[] {
  const tuple = at.shapes
    .flatMap((shape) => facetsOf(shape))
    .find((facet) => facet.kind === "tuple");
  const rows = at.now.tallies("array");
  const isTuple = tuple && rows.every(({ min, max }) => min === tuple.items.length && max === min);
  if (!isTuple) return [stepDown(at, ITEMS, (shown) => shown.items())];
  return tuple.items.map((_, index) => stepDown(at, index, (shown) => shown.items(index)));
}

function compareObjects(outer: ComparedPlace, findings: ObservedChanges): void {
  const at = { ...outer, before: outer.before.objects(), now: outer.now.objects() };
  const [olds, news] = [at.before.fields(), at.now.fields()];
  const isCrowded = [outer.before, outer.now].some((shown) => shown.crowds().length > 0);
  const records = at.shapes
    .flatMap((shape) => facetsOf(shape))
    .filter(({ kind }) => kind === "record");
  const isRecord = isCrowded || records.length > 0;
  // A record may have been learnt at several places, and another of them may have shown that a key comes and goes.
  const isLackedElsewhere = (key: string): boolean =>
    records.some((record) => Shown.of(record)?.under(key).types().has("undefined"));
  const isAlwaysThere = (key: string): boolean =>
    total(olds.get(key)?.present() ?? []) === total(at.before.counts());
  const isStableKey = (key: string): boolean =>
    !isCrowded &&
    !outer.now.hints().some(({ kind }) => kind === "record") &&
    isAlwaysThere(key) &&
    !isLackedElsewhere(key) &&
    !isDataKey(key) &&
    !isPrivate(key);
  // The learner may have mistaken an object for a record. So a record's key is still compared as a field if every old
  // example had it, and there are enough old examples.
  const isField = (key: string): boolean =>
    isRecord
      ? isStableKey(key) && examplesIn(at.before.counts()) >= ENOUGH_EXAMPLES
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
    keys.filter(isField).map((key) => ({ key, shape: roughShapeOf(objects.under(key)) }));
  const added = [...news.keys()].filter((key) => !olds.has(key));
  for (const change of keyChanges(fieldsFor(lost, at.before), fieldsFor(added, at.now)))
    findings.differences.push(findingAtKey(change, at));
  for (const key of olds.keys())
    if (news.has(key) && isField(key))
      compare(
        stepDown(at, key, (objects) => objects.under(key)),
        findings,
      );

  const uncompared = lost.filter((key) => isStableKey(key) && !isField(key)).map(preview);
  if (uncompared.length === 0) return;
  const why = `it was guessed to be a record, which may lose any key, and it lost ${someOf(uncompared, MAX_KEYS_SHOWN)}; the hint "object" compares its keys`;
  findings.blindSpots.push({ place: at.place, why });
}

const MAX_KEYS_SHOWN = 5;

function stepDown(at: ComparedPlace, step: Step, enter: (shown: Shown) => Shown): ComparedPlace {
  return { ...sidesBelow(at, step, enter), shapes: shapesBelow(at.shapes, step) };
}
