// From a project's examples to the shapes of its types.
import { UNKNOWN } from "../core/kinds/leaves.js";
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { type Learner, newLearner } from "../infer/learner.js";
import type { CodedNote } from "../infer/note.js";
import type { Shown } from "../infer/shown.js";
import { Failure } from "../input/failure.js";
import { joinOutlines } from "../notation/join.js";
import type { Outline } from "../notation/outline.js";
import { outlineOf, shapeOfOutline } from "../notation/shapes.js";
import { ANY, parseRoute } from "../routes/route.js";
import { parsePlace } from "../shapes/patterns.js";
import { groupBy } from "../support/lists.js";
import { once } from "../support/memoize.js";
import { closestTo } from "../support/spelling.js";
import { someOf } from "../support/words.js";
import { findEndpoints } from "../traffic/endpoints.js";
import { type Call, isFailure } from "../traffic/har.js";
import { IF_GONE, inPart, type Project, type Source, type TypeSource } from "./project.js";
import { isWanted, Reader } from "./reader.js";
import { newDifferenceTest } from "./repeats.js";

export interface LearntType extends TypeSource {
  readonly shape: Shape;
  readonly examples: number;
  /** What its own examples showed. None, if it has a snapshot among them. */
  readonly shown: Shown | undefined;
  /** Those of the replies that it was learnt from. */
  readonly statuses: readonly number[];
  /** Whether its route has also answered with a 5xx, or with a page in place of JSON. */
  readonly hasFailures: boolean;
}

export interface Lesson {
  readonly types: readonly LearntType[];
  readonly notes: readonly CodedNote[];
  /** All the calls in the recordings that the types were learnt from. */
  readonly calls: readonly Call[];
}

/** A learner for each type. Request bodies have no values to guess from, and share nothing with replies. */
export function learnersFor({ types, options }: Project): Map<Learner, TypeSource[]> {
  const requests = new Set(types.flatMap(({ name, of }) => (of === "request" ? [name] : [])));
  const groups = [...groupBy(types, ({ of }) => of === "request")];
  return new Map(
    groups.map(([areRequests, own]) => {
      const hints = Object.entries(options.hints ?? {}).filter(
        ([path]) => requests.has(parsePlace(path)?.[0] as string) === areRequests,
      );
      const guess = areRequests ? options.guess !== false : options.guess;
      return [newLearner({ ...options, guess, hints: Object.fromEntries(hints) }), own];
    }),
  );
}

/** Only `diff` needs to know how many different examples show each thing, and so sets `countsExamples`. */
export async function learnProject(
  project: Project,
  reader: Reader,
  countsExamples = false,
): Promise<Lesson> {
  reader.shareAmong(project.types);
  const learnt = new Map<TypeSource, LearntType>();
  const notes: CodedNote[] = [];
  for (const [learner, types] of await inPart(project, [], () => learnersFor(project))) {
    const counts = new Map<TypeSource, number>();
    for (const type of types) {
      // A type may have only snapshots, and so nothing to learn from.
      const observer = once(() => learner.addType(type.name === undefined ? [] : [type.name]));
      const isDifferent = newDifferenceTest();
      const take = (example: unknown): void =>
        observer()(example, countsExamples && isDifferent(example));
      const count = await inPart(project, ["types", type.name ?? ""], () =>
        feedSome(type, reader, take, project.file !== undefined),
      );
      if (count > 0) counts.set(type, count);
    }
    const result =
      counts.size > 0 ? await inPart(project, [], learner.finish) : { shapes: [], notes: [] };
    const [indices, shown] = [
      new Map([...counts.keys()].map((type, i) => [type, i])),
      learner.shown(),
    ];
    for (const type of types) {
      const [index, snapshot] = [indices.get(type) ?? -1, reader.snapshotIn(type)];
      learnt.set(type, {
        ...type,
        shape: withSnapshot(result.shapes[index], snapshot, project.options.strict),
        examples: counts.get(type) ?? 0,
        shown: snapshot ? undefined : shown[index],
        statuses: await reader.statusesOf(type),
        hasFailures: (await reader.callsTo(type)).some(isFailure),
      });
    }
    for (const note of result.notes) notes.push(note);
  }
  const files = project.types.flatMap(({ request, files }) => (request === undefined ? [] : files));
  const calls = (await reader.recordingsIn([...new Set(files)])).flat();
  return { types: project.types.flatMap((type) => learnt.get(type) ?? []), notes, calls };
}

function withSnapshot(
  learnt: Shape | undefined,
  snapshot: Outline | undefined,
  strict?: boolean,
): Shape {
  if (!snapshot) return learnt ?? UNKNOWN;
  return shapeOfOutline(learnt ? joinOutlines(snapshot, outlineOf(learnt)) : snapshot, strict);
}

/** Hands over a source's examples. It must have one. */
async function feedSome(
  source: Source,
  reader: Reader,
  add: (example: unknown) => void,
  isConfigured: boolean,
): Promise<number> {
  // A request all of whose calls fit others better, as `/users/:id` beside `/users/7`, takes them too.
  const count =
    (await reader.feed(source, add)) ||
    (source.request !== undefined && (await reader.feed(source, add, true)));
  if (count || reader.snapshotIn(source)) return count || 0;
  const { files, request, at } = source;
  const calls = await reader.callsTo(source, true);
  if (request !== undefined && !calls.some((call) => isWanted(source, call)))
    throw new Failure(
      (await whyNoReply(source, request, reader)) + (isConfigured ? `; ${IF_GONE}` : ""),
    );
  const why =
    at === undefined ? "the array at the top is empty" : `there is nothing at ${quote(at)}`;
  throw new Failure(`${files.slice(0, 3).join(", ")}: no examples, as ${why}`);
}

async function whyNoReply(
  { files, status, of }: Source,
  request: string,
  reader: Reader,
): Promise<string> {
  const recordings = await reader.recordingsIn(files);
  const { endpoints } = findEndpoints(recordings.flat(), parseRoute(request)[1] !== ANY);
  const known = endpoints.map((endpoint) => endpoint.request).filter((other) => other !== request);
  const near = closestTo(request, known);
  const help = near ? `did you mean ${quote(near)}?` : `there are: ${someOf(known, 10) || "none"}`;
  const what = of === "request" ? "body sent" : "reply";
  const skipped = known.length > 0 ? "" : `; ${reader.skippedIn() ?? "it has no entries"}`;
  return `${someOf(files, 3)}: no JSON ${what} to ${quote(request)} with status ${status ?? "2xx"}; ${help}${skipped}`;
}
