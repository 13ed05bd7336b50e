// How new examples differ from what a project has learnt.
import { describeOdds, ENOUGH_EXAMPLES, fewestIn, isProven } from "../drift/chance.js";
import type { Change } from "../drift/change.js";
import { Comparison } from "../drift/comparison.js";
import { breakingFirst } from "../drift/diff.js";
import { compareExamples, type RouteFinding, type RouteFindings } from "../drift/facts.js";
import { holdExamples } from "../drift/hold.js";
import type { Shown } from "../infer/shown.js";
import { shapeOfOutline } from "../notation/shapes.js";
import { facetsAt, fieldOf } from "../shapes/inspect.js";
import { formatPlace, type Place } from "../shapes/places.js";
import { groupBy } from "../support/lists.js";
import { numbering } from "../support/memoize.js";
import { someOf } from "../support/words.js";
import { learnersFor, type LearntType, type Lesson } from "./learn.js";
import type { Pairing } from "./pairs.js";
import { routeOf, type TypeSource, within } from "./project.js";
import type { Reader } from "./reader.js";
import { newDifferenceTest } from "./repeats.js";
import { changesOfStatus, whyNoExample } from "./silence.js";

export interface TypeChange extends Change {
  /** The type that the change is in. `place` starts at that type. */
  readonly type: TypeSource;
  readonly place: Place;
  /** `in 2 of 30 new examples, and none of 12 old`, if it is unproven or rests on few examples. */
  readonly counts?: string | undefined;
  /** Whether it has enough examples on both sides to need no counts. */
  readonly isWellFounded: boolean;
  readonly namesRoute: boolean;
  /** Equal for one change to an object that several types hold. */
  readonly identity: string;
}

export interface Drift {
  readonly changes: readonly TypeChange[];
  readonly compared: number;
  readonly notCompared: readonly { readonly type: TypeSource; readonly why: string }[];
  readonly notes: readonly string[];
}

const MAX_SHOWN = 3;

/** `pairing.fresh` must have the same types as `lesson`, in the same order, but with the new files. */
export async function driftOf(
  pairing: Pairing,
  lesson: Lesson,
  reader: Reader,
  minExamples: number,
): Promise<Drift> {
  const { old, fresh, added } = pairing;
  const shown = await summariesOf(pairing, reader);
  const numberOf = numbering();
  const changes: TypeChange[] = [];
  const blindSpots: { path: string; why: string }[] = [];
  const notCompared: Drift["notCompared"][number][] = [];

  for (const [index, type] of fresh.entries()) {
    const learnt = lesson.types[index];
    const snapshot = reader.snapshotIn(type);
    const now = shown.get(type);
    const found: RouteFinding[] = snapshot
      ? new Comparison(true).of(learnt.shape, shapeOfOutline(snapshot, old.options.strict))
      : [];
    if (now) {
      const findings = findingsIn(learnt, now);
      found.push(...(await changesOfStatus(learnt, type, reader)), ...findings.differences);
      for (const { place, why } of findings.blindSpots)
        blindSpots.push({ path: within(type.name, formatPlace(place)) || ".", why });
    } else if (!snapshot) {
      const cause = await whyNoExample(learnt, type, reader);
      if (typeof cause === "string") notCompared.push({ type, why: cause });
      else found.push(cause);
    }
    for (const finding of found)
      changes.push({
        ...changeIn(type, finding, minExamples),
        identity: identityOf(learnt, finding.place, numberOf),
      });
  }
  for (const type of added) {
    await reader.feed(type, () => {});
    const message = `added, ${routeOf(type) ?? type.files[0]}`;
    const change = changeIn(
      type,
      { place: [], kind: "added", breaking: false, message, namesRoute: true },
      minExamples,
    );
    changes.push({ ...change, identity: change.path });
  }

  const notes = [...groupBy(blindSpots, ({ why }) => why)].map(
    ([why, spots]) =>
      `not compared at ${someOf([...new Set(spots.map(({ path }) => path))], MAX_SHOWN)}, as ${why}`,
  );
  return {
    changes: breakingFirst(changes),
    compared: fresh.length - notCompared.length,
    notCompared,
    notes,
  };
}

/** What the new examples of each type show, if it has any. They are read with the old hints, so that the evidence a hint needs is kept. */
async function summariesOf(
  { old, fresh, added }: Pairing,
  reader: Reader,
): Promise<Map<TypeSource, Shown>> {
  reader.shareAmong([...fresh, ...added]);
  const options = {
    ...old.options,
    guess: old.options.guess === false ? false : ("eager" as const),
  };
  const summaries = new Map<TypeSource, Shown>();
  for (const [learner, types] of learnersFor({ types: fresh, options })) {
    for (const type of types) {
      const [add, isDifferent] = [
        learner.addType(type.name === undefined ? [] : [type.name]),
        newDifferenceTest(),
      ];
      await reader.feed(type, (example) => add(example, isDifferent(example)));
    }
    for (const [index, shown] of learner.shown().entries())
      if (shown.types().size > 0) summaries.set(types[index], shown);
  }
  return summaries;
}

/** A type from a snapshot has no old examples, so the new ones are held to its shape alone. */
function findingsIn({ shape, shown }: LearntType, now: Shown): RouteFindings {
  return shown ? compareExamples(shape, shown, now) : holdExamples(shape, now);
}

function changeIn(
  type: TypeSource,
  finding: RouteFinding,
  minExamples: number,
): Omit<TypeChange, "identity"> {
  const { place, kind, message, odds, isAccepted } = finding;
  // Traffic cannot show what a server demands.
  const breaking = finding.breaking && type.of !== "request";
  // Where another route has shown the same, a few examples may well differ by chance.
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
