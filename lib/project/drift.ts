// How new examples differ from what a project has learnt.
import { quote } from "../core/preview.js";
import { describeOdds } from "../drift/chance.js";
import type { Change } from "../drift/change.js";
import { Comparison } from "../drift/comparison.js";
import { breakingFirst, changeOf } from "../drift/diff.js";
import { holdExamples } from "../drift/hold-values.js";
import type { Finding } from "../drift/holder.js";
import type { Evidence } from "../infer/evidence/evidence.js";
import { pickerFor } from "../input/at.js";
import { Failure } from "../input/failure.js";
import { shapeOfOutline } from "../notation/shapes.js";
import { ANY_DEPTH, matches, parsePlace } from "../shapes/patterns.js";
import { formatPlace, type Place } from "../shapes/places.js";
import { groupBy } from "../support/lists.js";
import { memoize, numbering } from "../support/memoize.js";
import { someOf } from "../support/words.js";
import { NOT_JSON } from "../traffic/body.js";
import { type Call, hasJson, isSuccess } from "../traffic/har.js";
import { learnersFor, type Lesson } from "./learn.js";
import type { Pairing } from "./pairs.js";
import { routeOf, type TypeSource, within } from "./project.js";
import { isWanted, Reader } from "./reader.js";

export interface TypeChange extends Change {
  /** The type that it is in. */
  readonly type: TypeSource;
  /** For an unproven change: `in 2 of 30 new examples, and none of 12 old`. */
  readonly counts?: string;
  /** Equal for one change to an object that several types hold. */
  readonly identity: string;
  readonly depth: number;
}

export interface Drift {
  readonly changes: readonly TypeChange[];
  /** How many changes `ignore` has taken out. */
  readonly ignored: number;
  readonly compared: number;
  readonly notCompared: readonly TypeSource[];
  readonly notes: readonly string[];
}

const MAX_SHOWN = 3;

/** `fresh` has the same types as the lesson, in the same order, with the new files. */
export async function driftOf(
  { old, fresh, added }: Pairing,
  { types }: Lesson,
  reader: Reader,
  ignore: readonly string[],
): Promise<Drift> {
  reader.shareAmong([...fresh, ...added]);
  // The new side is only summed up. It has the old hints, so that it keeps all that they need.
  const options = {
    ...old.options,
    guess: old.options.guess === false ? false : ("eager" as const),
  };
  const evidence = new Map<TypeSource, Evidence>();
  for (const [learner, own] of learnersFor({ types: fresh, options })) {
    for (const type of own)
      await reader.feed(type, learner.addType(type.name === undefined ? [] : [type.name]));
    learner.evidence().forEach((node, i) => evidence.set(own[i], node));
  }

  const ownerOf = numbering();
  const changes: TypeChange[] = [];
  const blindSpots: string[][] = [];
  const notCompared: TypeSource[] = [];
  const add = (type: TypeSource, finding: Finding): void => {
    const { place, owner, odds } = finding;
    const change = changeOf(finding);
    const path = within(type.name, change.path);
    changes.push({
      ...change,
      path,
      // Traffic cannot show what a server demands.
      breaking: change.breaking && type.of !== "request",
      type,
      ...(change.unproven && odds && { counts: describeOdds(odds) }),
      identity: owner ? `${ownerOf(owner.fields)} ${formatPlace(place.slice(owner.depth))}` : path,
      depth: place.length,
    });
  };
  for (const [i, type] of fresh.entries()) {
    const node = evidence.get(type);
    const snapshot = reader.snapshotIn(type);
    if (snapshot)
      for (const difference of new Comparison(true).of(
        types[i].shape,
        shapeOfOutline(snapshot, old.options.strict),
      ))
        add(type, difference);
    if (node?.count) {
      const held = holdExamples(types[i].shape, { pool: [node] });
      for (const finding of held.differences) add(type, finding);
      for (const { place, why } of held.blindSpots)
        blindSpots.push([within(type.name, formatPlace(place)) || ".", why]);
    }
    if (snapshot || node?.count) continue;
    const message = await failureOf(type, reader);
    if (message) add(type, { place: [], kind: "changed", breaking: true, message });
    else notCompared.push(type);
  }
  for (const type of added) {
    await reader.feed(type, () => {});
    add(type, {
      place: [],
      kind: "added",
      breaking: false,
      message: `added, ${routeOf(type) ?? type.files[0]}`,
    });
  }

  const { kept, unused } = withoutIgnored(changes, ignore);
  const notes = [
    ...[...groupBy(blindSpots, ([, why]) => why)].map(
      ([why, own]) =>
        `not compared at ${someOf([...new Set(own.map(([path]) => path))], MAX_SHOWN)}, as ${why}`,
    ),
    ...unused.map((path) => `the path to ignore, ${quote(path)}, matches nothing that changed`),
  ];
  const ignored = distinctChanges(changes).length - distinctChanges(kept).length;
  return {
    changes: breakingFirst(kept),
    ignored,
    compared: fresh.length - notCompared.length,
    notCompared,
    notes,
  };
}

/** What is wrong with a type that has no new example, if it is more than that it was not recorded. */
async function failureOf(type: TypeSource, reader: Reader): Promise<string | undefined> {
  if (type.at !== undefined) {
    // An empty list is no change, but the list has to be there.
    const pattern = parsePlace(type.at) ?? [];
    const container = formatPlace(
      pattern.slice(
        0,
        Math.max(
          pattern.findIndex((step) => typeof step === "symbol"),
          0,
        ),
      ) as Place,
    );
    let [wholes, empties] = [0, 0];
    await reader.feed({ ...type, at: undefined }, (value) => {
      wholes++;
      const isEmpty = (part: unknown): boolean =>
        typeof part === "object" &&
        part !== null &&
        (Array.isArray(part) || Object.keys(part).length === 0);
      if (
        pattern.some((step) => typeof step === "symbol") &&
        pickerFor(container)(value).some(isEmpty)
      )
        empties++;
    });
    if (wholes > 0)
      return empties > 0 ? undefined : `there is nothing at ${quote(type.at)} any more`;
  }
  const expectsSuccess = [type.status ?? 200].flat().some((status) => isSuccess({ status }));
  if (type.request === undefined || type.of === "request" || !expectsSuccess) return undefined;
  const calls = [...(await reader.callsFor(type)).values()].flat();
  // A call that was cut short, or whose body the recorder left out, shows nothing.
  const isUnrecorded = (call: Call): boolean =>
    "skip" in call.body &&
    (call.status === 304 ||
      (isSuccess(call) && call.status !== 204 && call.body.skip !== NOT_JSON));
  const answered = calls.filter(({ status }) => status >= 200);
  if (answered.length === 0 || answered.some((call) => isUnrecorded(call) || isWanted(type, call)))
    return undefined;
  reader.take(answered);
  const answers = answered.map((call) =>
    isSuccess(call) && !hasJson(call) ? `${call.status} with no JSON` : String(call.status),
  );
  return `${type.request} gave JSON with status ${type.status ?? "2xx"}, now only ${[...new Set(answers)].join(" or ")}`;
}

/** A path also ignores what lies below it, and the same key of that object wherever else it stands. */
function withoutIgnored(
  changes: readonly TypeChange[],
  paths: readonly string[],
): { kept: TypeChange[]; unused: string[] } {
  const placeOf = memoize((change: TypeChange) => (parsePlace(change.path) ?? []) as Place);
  const hits = paths.map((path) => {
    const pattern = parsePlace(path);
    if (!pattern)
      throw new Failure(
        `${quote(path)} is not a path to ignore: write it like User.etag or **.debug`,
      );
    return changes.filter((change) => matches([...pattern, ANY_DEPTH], placeOf(change)));
  });
  const ignored = new Set(hits.flat().map(({ identity }) => identity));
  return {
    kept: changes.filter(({ identity }) => !ignored.has(identity)),
    unused: paths.filter((_, i) => hits[i].length === 0),
  };
}

/** Each change with its echoes in other types. The first is the surest, and of those the nearest to the top. */
export function distinctChanges(changes: readonly TypeChange[]): TypeChange[][] {
  const groups = groupBy(
    changes,
    ({ identity, message, breaking }) => `${identity}\n${message}\n${breaking}`,
  );
  return [...groups.values()].map((echoes) =>
    echoes.toSorted((a, b) => Number(!!a.unproven) - Number(!!b.unproven) || a.depth - b.depth),
  );
}
