// Compares new examples with a project's learnt types, and lists the changes.
import { describeOdds, ENOUGH_EXAMPLES, fewestIn, isProven } from "../../../drift/chance.js";
import type { Change } from "../../../drift/change.js";
import { Comparison } from "../../../drift/comparison.js";
import { breakingFirst } from "../../../drift/diff.js";
import { compareExamples, type RouteFinding, type RouteFindings } from "../../../drift/observed.js";
import { checkExamples } from "../../../drift/check-examples.js";
import type { Shown } from "../../../infer/shown.js";
import { shapeOfOutline } from "../../../snapshot-format/shapes.js";
import { facetsAt, fieldOf } from "../../../introspect/inspect.js";
import { formatPlace, type Place } from "../../../introspect/places.js";
import { groupBy } from "../../../support/lists.js";
import { numbering } from "../../../support/memoize.js";
import { someOf } from "../../../support/words.js";
import { learnersFor, type LearntType, type LearntProject } from "../learn-project.js";
import type { Pairing } from "./pairs.js";
import { routeOf, type TypeSource, qualifiedPath } from "../project.js";
import type { Reader } from "../sources/reader.js";
import { newDistinctnessTest } from "../distinct.js";
import { changesOfStatus, explainNoNewExamples } from "./route-changes.js";
import { type Routing, routingAmong } from "../../traffic/match.js";

export interface TypeChange extends Change {
  /** The type that the change is in. `place` starts at that type. */
  readonly type: TypeSource;
  readonly place: Place;
  /** Text such as `in 2 of 30 new examples, and none of 12 old`. Set if the change could be chance, or is based on few examples. */
  readonly counts?: string | undefined;
  /** True if the change is proven by enough old and new examples that the report need not show `counts`. */
  readonly isWellFounded: boolean;
  /** True if `message` already mentions the route, so that a report need not add it. */
  readonly namesRoute: boolean;
  /** A key for the change's location. It is equal for `Order.box.width` and `Cart.box.width` if both use the same `box` type. */
  readonly identity: string;
}

export interface Drift {
  readonly changes: readonly TypeChange[];
  readonly compared: number;
  readonly notCompared: readonly { readonly type: TypeSource; readonly why: string }[];
  readonly notes: readonly string[];
}

/** A path inside a type where the old and new examples could not be compared. */
interface BlindSpot {
  readonly path: string;
  readonly why: string;
}

const MAX_SHOWN = 3;

/**
 * Compares each learnt type with its new examples. `pairing.fresh` must list the same types in the
 * same order, with the new files.
 */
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
      blindSpots.push({ path: qualifiedPath(type.name, formatPlace(place)) || ".", why });
    for (const finding of result.differences)
      changes.push({
        ...changeIn(type, finding, minExamples),
        identity: identityOf(learnt, finding.place, numberOf),
      });
  }
  for (const type of added) {
    // An added type has nothing to be compared with. Read it anyway, to mark its calls as used and to
    // throw on a broken file.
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

/**
 * Compares a learnt type with the new data: a summary of new examples (`now`), a snapshot file, or both.
 * Returns the differences, or a string that says why the type could not be compared.
 */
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
    const cause = await explainNoNewExamples(learnt, type, reader, routing);
    return typeof cause === "string" ? cause : { differences: [cause], blindSpots: [] };
  }
  const inSnapshot = snapshot
    ? new Comparison(true).of(shape, shapeOfOutline(snapshot, strict))
    : [];
  if (!now) return { differences: inSnapshot, blindSpots: [] };
  // A type that was learnt from a snapshot has no old examples, so the new ones are checked against its shape.
  const { differences, blindSpots } = shown
    ? compareExamples(shape, shown, now)
    : checkExamples(shape, now);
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

/**
 * Summarises the new examples of each type that has any. Uses the same hints as for the old examples, because a hint
 * can make a summary keep values that it would otherwise drop.
 */
async function summariesOf(
  { old, fresh }: Pairing,
  reader: Reader,
  routing: Routing,
): Promise<Map<TypeSource, Shown>> {
  const { options } = old;
  const summaries = new Map<TypeSource, Shown>();
  for (const [learner, types] of learnersFor({ types: fresh, options })) {
    for (const type of types) {
      const add = learner.addType(type.name === undefined ? [] : [type.name]);
      const isDistinct = newDistinctnessTest();
      await reader.feed(type, routing, (example) => add(example, isDistinct(example)));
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
  // A change in a request body is never breaking: a recording shows what the client sent, not what the server requires.
  const breaking = finding.breaking && type.of !== "request";
  // `isAccepted` means that the old guard still accepts the new values, perhaps because another route shares the type
  // and had such values. A break is then less certain, so it needs at least `ENOUGH_EXAMPLES` old and new examples.
  const requiredExamples =
    isAccepted && finding.breaking ? Math.max(minExamples, ENOUGH_EXAMPLES) : minExamples;
  const isUnproven = odds && !isProven(odds, requiredExamples);
  const hasCounts = odds && (isUnproven || fewestIn(odds) < ENOUGH_EXAMPLES);
  return {
    path: qualifiedPath(type.name, formatPlace(place)),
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

/**
 * Returns a key for spotting one change in several types. `Order.box.width` and `Cart.box.width` get the same key if
 * both types share one `box` shape. The key is made from the old shape that holds the path's last property.
 */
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
    : qualifiedPath(name, formatPlace(place));
}

/**
 * Groups the duplicates of a change that appears in several types. Each group is sorted by
 * strongest evidence first, then by shortest path.
 */
export function distinctChanges(changes: readonly TypeChange[]): TypeChange[][] {
  const groups = groupBy(
    changes,
    ({ identity, message, breaking }) => `${identity}\n${message}\n${breaking}`,
  );
  const uncertaintyOf = ({ unproven, counts }: TypeChange): number =>
    unproven ? 2 : counts ? 1 : 0;
  return [...groups.values()].map((group) =>
    group.toSorted(
      (a, b) => uncertaintyOf(a) - uncertaintyOf(b) || a.place.length - b.place.length,
    ),
  );
}
