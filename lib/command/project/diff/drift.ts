// How new examples differ from what a project has learnt.
import { describeOdds, ENOUGH_EXAMPLES, fewestIn, isProven } from "../../../drift/chance.js";
import type { Change } from "../../../drift/change.js";
import { Comparison } from "../../../drift/comparison.js";
import { breakingFirst } from "../../../drift/diff.js";
import { compareExamples, type RouteFinding, type RouteFindings } from "../../../drift/facts.js";
import { holdExamples } from "../../../drift/hold.js";
import type { Shown } from "../../../infer/shown.js";
import { shapeOfOutline } from "../../../snapshot-format/shapes.js";
import { facetsAt, fieldOf } from "../../../introspect/inspect.js";
import { formatPlace, type Place } from "../../../introspect/places.js";
import { groupBy } from "../../../support/lists.js";
import { numbering } from "../../../support/memoize.js";
import { someOf } from "../../../support/words.js";
import { learnersFor, type LearntType, type LearntProject } from "../learn.js";
import type { Pairing } from "./pairs.js";
import { routeOf, type TypeSource, withEagerGuess, within } from "../project.js";
import type { Reader } from "../sources/reader.js";
import { newDifferenceTest } from "../distinct.js";
import { changesOfStatus, whyNoExample } from "./route-changes.js";
import { type Routing, routingAmong } from "../../traffic/match.js";

export interface TypeChange extends Change {
  /** The type that the change is in. `place` starts at that type. */
  readonly type: TypeSource;
  readonly place: Place;
  /** `in 2 of 30 new examples, and none of 12 old`, if it is unproven or rests on few examples. */
  readonly counts?: string | undefined;
  /** Whether it has enough examples on both sides to need no counts. */
  readonly isWellFounded: boolean;
  readonly namesRoute: boolean;
  /** Equal for the same change seen in several types, as at `Order.box.width` and `Cart.box.width`. */
  readonly identity: string;
}

export interface Drift {
  readonly changes: readonly TypeChange[];
  readonly compared: number;
  readonly notCompared: readonly { readonly type: TypeSource; readonly why: string }[];
  readonly notes: readonly string[];
}

/** A path inside a type at which the two sides could not be compared. */
interface BlindSpot {
  readonly path: string;
  readonly why: string;
}

const MAX_SHOWN = 3;

/** `pairing.fresh` must have the same types as were learnt, in the same order, but with the new files. */
export async function driftOf(
  pairing: Pairing,
  { types }: LearntProject,
  reader: Reader,
  minExamples: number,
): Promise<Drift> {
  const { old, fresh, added } = pairing;
  const routing = routingAmong([...fresh, ...added]);
  const shown = await summariesOf(pairing, reader, routing);
  const numberOf = numbering();
  const changes: TypeChange[] = [];
  const blindSpots: BlindSpot[] = [];
  const notCompared: Drift["notCompared"][number][] = [];

  for (const [index, type] of fresh.entries()) {
    const learnt = types[index];
    const result = await compareType(
      learnt,
      type,
      shown.get(type),
      reader,
      routing,
      old.options.strict,
    );
    if (typeof result === "string") {
      notCompared.push({ type, why: result });
      continue;
    }
    for (const { place, why } of result.blindSpots)
      blindSpots.push({ path: within(type.name, formatPlace(place)) || ".", why });
    for (const finding of result.differences)
      changes.push({
        ...changeIn(type, finding, minExamples),
        identity: identityOf(learnt, finding.place, numberOf),
      });
  }
  for (const type of added) {
    // Reading it marks its calls as used, and fails if one of its files is broken.
    await reader.feed(type, routing);
    const change = changeIn(type, additionOf(type), minExamples);
    changes.push({ ...change, identity: change.path });
  }
  return {
    changes: breakingFirst(changes),
    compared: fresh.length - notCompared.length,
    notCompared,
    notes: notesOn(blindSpots),
  };
}

/** How a type's new snapshot and new examples (`now`) differ from what was learnt, or why they were not compared. */
async function compareType(
  learnt: LearntType,
  type: TypeSource,
  now: Shown | undefined,
  reader: Reader,
  routing: Routing,
  strict: boolean | undefined,
): Promise<RouteFindings | string> {
  const { shape, shown } = learnt;
  const snapshot = reader.snapshotIn(type);
  if (!now && !snapshot) {
    const cause = await whyNoExample(learnt, type, reader, routing);
    return typeof cause === "string" ? cause : { differences: [cause], blindSpots: [] };
  }
  const inSnapshot = snapshot
    ? new Comparison(true).of(shape, shapeOfOutline(snapshot, strict))
    : [];
  if (!now) return { differences: inSnapshot, blindSpots: [] };
  // A type that was learnt from a snapshot has no old examples, so the new ones are checked against its shape.
  const { differences, blindSpots } = shown
    ? compareExamples(shape, shown, now)
    : holdExamples(shape, now);
  const inStatus = await changesOfStatus(learnt, type, reader, routing);
  return { differences: [...inSnapshot, ...inStatus, ...differences], blindSpots };
}

function additionOf(type: TypeSource): RouteFinding {
  const message = `added, ${routeOf(type) ?? type.files[0]}`;
  return { place: [], kind: "added", breaking: false, message, namesRoute: true };
}

function notesOn(blindSpots: readonly BlindSpot[]): string[] {
  return [...groupBy(blindSpots, ({ why }) => why)].map(([why, spots]) => {
    const paths = new Set(spots.map(({ path }) => path));
    return `not compared at ${someOf([...paths], MAX_SHOWN)}, as ${why}`;
  });
}

/** What the new examples of each type show, if it has any. They are read with the old hints, so that the evidence a hint needs is kept. */
async function summariesOf(
  { old, fresh }: Pairing,
  reader: Reader,
  routing: Routing,
): Promise<Map<TypeSource, Shown>> {
  const options = withEagerGuess(old.options);
  const summaries = new Map<TypeSource, Shown>();
  for (const [learner, types] of learnersFor({ types: fresh, options })) {
    for (const type of types) {
      const add = learner.addType(type.name === undefined ? [] : [type.name]);
      const isDifferent = newDifferenceTest();
      await reader.feed(type, routing, (example) => add(example, isDifferent(example)));
    }
    for (const [index, shown] of learner.shown().entries())
      if (shown.types().size > 0) summaries.set(types[index], shown);
  }
  return summaries;
}

function changeIn(
  type: TypeSource,
  finding: RouteFinding,
  minExamples: number,
): Omit<TypeChange, "identity"> {
  const { place, kind, message, odds, isAccepted } = finding;
  // A change in a request's body never breaks: a recording shows what was sent, not what the server requires.
  const breaking = finding.breaking && type.of !== "request";
  // If the old shape accepts this, as when another route has shown it, it takes more examples to prove a break.
  const least =
    isAccepted && finding.breaking ? Math.max(minExamples, ENOUGH_EXAMPLES) : minExamples;
  const isUnproven = odds && !isProven(odds, least);
  const hasCounts = odds && (isUnproven || fewestIn(odds) < ENOUGH_EXAMPLES);
  return {
    path: within(type.name, formatPlace(place)),
    kind,
    breaking,
    message,
    ...(isUnproven && { unproven: true }),
    namesRoute: !!finding.namesRoute,
    isWellFounded: !!odds && !hasCounts,
    counts: hasCounts ? describeOdds(odds) : undefined,
    type,
    place,
  };
}

/** Names a place by the old object that has its last key. So `Order.box.width` and `Cart.box.width` are equal if they share `box`. */
function identityOf(
  { name, shape }: LearntType,
  place: Place,
  numberOf: (thing: unknown) => number,
): string {
  const depth = place.findLastIndex((step) => typeof step === "string");
  const objects = facetsAt(shape, place.slice(0, depth)).filter((facet) => facet.kind === "object");
  const owner = objects.find((object) => fieldOf(object, place[depth])) ?? objects.at(0);
  return depth >= 0 && owner
    ? `${numberOf(owner.fields)} ${formatPlace(place.slice(depth))}`
    : within(name, formatPlace(place));
}

/** Groups the changes that are one change seen in several types. A group starts with the best proven, and then the least deep. */
export function distinctChanges(changes: readonly TypeChange[]): TypeChange[][] {
  const groups = groupBy(
    changes,
    ({ identity, message, breaking }) => `${identity}\n${message}\n${breaking}`,
  );
  const doubtOf = ({ unproven, counts }: TypeChange): number => (unproven ? 2 : counts ? 1 : 0);
  return [...groups.values()].map((group) =>
    group.toSorted((a, b) => doubtOf(a) - doubtOf(b) || a.place.length - b.place.length),
  );
}
