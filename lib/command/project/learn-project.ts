// Learns the shape of each type in a project from its examples.
import { UNKNOWN } from "../../core/kinds/leaves.js";
import { quote } from "../../core/preview.js";
import type { Shape } from "../../core/shape.js";
import { needsValues } from "../../infer/hints.js";
import { type Learner, newLearner } from "../../infer/learner.js";
import type { CodedNote } from "../../infer/note.js";
import { withoutPrivateKeys } from "../../infer/private-keys.js";
import type { Learning } from "../../infer/shaping/rounds.js";
import type { NamedPaths } from "../../infer/shaping/things.js";
import type { Shown } from "../../infer/shown.js";
import { Failure } from "../input/failure.js";
import { joinOutlines } from "../../snapshot-format/join.js";
import type { Outline } from "../../snapshot-format/outline.js";
import { outlineOf, shapeOfOutline } from "../../snapshot-format/shapes.js";
import { ANY, parseRoute } from "../../routes/route.js";
import { parsePlace, type Pattern } from "../../introspect/patterns.js";
import { addTo, groupBy } from "../../support/lists.js";
import { once } from "../../core/once.js";
import { closestTo } from "../../support/spelling.js";
import { someOf } from "../../support/words.js";
import { findEndpoints } from "../traffic/endpoints.js";
import { type Call, isFailure } from "../traffic/har.js";
import { type Routing, routingAmong } from "../traffic/match.js";
import {
  IF_GONE,
  isAnywhere,
  withConfigPath,
  type Project,
  type Source,
  type TypeSource,
  typeNameIn,
} from "./project.js";
import { isExampleOf, Reader } from "./sources/reader.js";
import { newDistinctnessTest } from "./distinct.js";

export interface LearntType extends TypeSource {
  /** As it may be written down, in a module or a report. */
  readonly shape: Shape;
  /** With the keys that look private, too. */
  readonly wholeShape: Shape;
  readonly examples: number;
  /** A summary of the values in the type's examples. Undefined if one of the type's files is a snapshot. */
  readonly shown: Shown | undefined;
  /** The HTTP statuses of the replies that the type was learnt from. */
  readonly statuses: readonly number[];
  /** How often its route was called, with any status. */
  readonly calls: number;
  /** Whether the type's route also replied with a 5xx status, or with a 2xx body that is not JSON, such as an HTML page. */
  readonly hasFailures: boolean;
}

export interface LearntProject {
  readonly types: readonly LearntType[];
  readonly notes: readonly CodedNote[];
  /** All the calls in the recordings that the types were learnt from. */
  readonly calls: readonly Call[];
}

/**
 * Creates one learner for the request bodies and one for all other types, each with the hints that apply to it.
 * The values of request bodies have been replaced with placeholders for privacy, so no type is learnt from both.
 */
export function learnersFor({ types, options }: Project): Map<Learner, TypeSource[]> {
  const requests = new Set<unknown>(
    types.flatMap(({ name, of }) => (of === "request" ? [name] : [])),
  );
  const groups = [...groupBy(types, ({ of }) => of === "request")];
  return new Map(
    groups.map(([areRequests, own]) => {
      const fits = (path: string, hint: unknown): boolean =>
        isAnywhere(path)
          ? !areRequests || !needsValues(hint)
          : requests.has(typeNameIn(path)) === areRequests;
      const hints = Object.entries(options.hints ?? {}).flatMap(([path, given]) => {
        const own = [given].flat().filter((hint) => fits(path, hint));
        return own.length > 0 ? [[path, own] as const] : [];
      });
      return [newLearner({ ...options, hints: Object.fromEntries(hints) }), own];
    }),
  );
}

/**
 * Learns every type in the project. With `countsExamples`, also counts how many distinct examples
 * have each key and each value type, which only `diff` needs.
 */
export async function learnProject(
  project: Project,
  reader: Reader,
  countsExamples = false,
): Promise<LearntProject> {
  const routing = routingAmong(project.types);
  const learnt = new Map<TypeSource, LearntType>();
  const notes: CodedNote[] = [];
  const errorsOfHints = new Map<string, (Error | undefined)[]>();
  for (const [learner, types] of await withConfigPath(project, [], () => learnersFor(project))) {
    const counts = await feedLearner(
      learner,
      { ...project, types },
      reader,
      routing,
      countsExamples,
    );
    const result: Learning =
      counts.size > 0
        ? await withConfigPath(project, [], () => learner.finish(pathsByName(project)))
        : { shapes: [], notes: [], anyDepthHintErrors: new Map() };
    for (const [path, error] of result.anyDepthHintErrors) addTo(errorsOfHints, path, error);
    const shown = learner.shown();
    const indices = new Map([...counts.keys()].map((type, i) => [type, i]));
    for (const type of types) {
      const index = indices.get(type) ?? -1;
      const snapshot = reader.snapshotIn(type);
      const wholeShape = withSnapshot(result.shapes[index], snapshot, project.options.strict);
      const calls = await reader.callsTo(type, routing);
      learnt.set(type, {
        ...type,
        shape: withoutPrivateKeys(wholeShape),
        wholeShape,
        examples: counts.get(type) ?? 0,
        shown: snapshot ? undefined : shown[index],
        statuses: await reader.statusesOf(type, routing),
        calls: calls.length,
        hasFailures: calls.some(isFailure),
      });
    }
    for (const note of result.notes) notes.push(note);
  }
  // Replies and request bodies have separate learners, and a hint whose path starts with `**` can go to both. Throw
  // only if the hint matched nothing in every learner.
  const unmatched = [...errorsOfHints.values()].find((errors) => errors.every(Boolean))?.[0];
  if (unmatched) await withConfigPath(project, [], () => Promise.reject(unmatched));
  const types = project.types.flatMap((type) => learnt.get(type) ?? []);
  return { types, notes, calls: await recordedCalls(project, reader) };
}

/**
 * Inverts the configuration's `names`, to list the paths for each name. `{ "Order.buyer": "User" }` gives `User` the
 * paths `User` and `Order.buyer`. The first path is included in case a top-level type is called `User`.
 */
function pathsByName({ names = {} }: Project): NamedPaths {
  const paths = new Map(Object.values(names).map((name): [string, Pattern[]] => [name, [[name]]]));
  for (const [path, name] of Object.entries(names)) addTo(paths, name, parsePlace(path) ?? [path]);
  return paths;
}

/**
 * Feeds each type's examples to the learner. Returns the number of examples per type, in the order
 * in which the learner got the types. A type with only snapshots is left out.
 */
async function feedLearner(
  learner: Learner,
  project: Project,
  reader: Reader,
  routing: Routing,
  countsExamples: boolean,
): Promise<Map<TypeSource, number>> {
  const counts = new Map<TypeSource, number>();
  for (const type of project.types) {
    // Register the type lazily, at its first example, because a type with only snapshots has no examples to learn from.
    const observer = once(() => learner.addType(type.name === undefined ? [] : [type.name]));
    const isDistinct = newDistinctnessTest();
    const add = (example: unknown): void =>
      observer()(example, countsExamples && isDistinct(example));
    await withConfigPath(project, ["types", type.name ?? ""], async () => {
      const count = await feedExamples(type, reader, routing, add);
      if (count > 0) counts.set(type, count);
      else if (!reader.snapshotIn(type))
        throw new Failure(await whyNoExamples(type, reader, project.file !== undefined));
    });
  }
  return counts;
}

async function recordedCalls({ types }: Project, reader: Reader): Promise<Call[]> {
  const files = types.flatMap(({ request, files }) => (request === undefined ? [] : files));
  return reader.callsIn([...new Set(files)]);
}

function withSnapshot(
  learnt: Shape | undefined,
  snapshot: Outline | undefined,
  strict?: boolean,
): Shape {
  if (!snapshot) return learnt ?? UNKNOWN;
  return shapeOfOutline(learnt ? joinOutlines(snapshot, outlineOf(learnt)) : snapshot, strict);
}

/**
 * Passes a source's examples to `add` and returns their count. A route like `/users/:id` can lose all its calls to more
 * specific routes like `/users/7`. If no example is found, this retries with only the source's own route.
 */
async function feedExamples(
  source: Source,
  reader: Reader,
  routing: Routing,
  add: (example: unknown) => void,
): Promise<number> {
  const count = await reader.feed(source, routing, add);
  return count > 0 || source.request === undefined
    ? count
    : reader.feed(source, routingAmong([source]), add);
}

async function whyNoExamples(
  source: Source,
  reader: Reader,
  isConfigured: boolean,
): Promise<string> {
  const { files, request, at } = source;
  const calls = await reader.callsTo(source, routingAmong([source]));
  if (request !== undefined && !calls.some((call) => isExampleOf(source, call)))
    return (await whyNoReply(source, request, reader)) + (isConfigured ? `; ${IF_GONE}` : "");
  const why =
    at === undefined ? "the array at the top is empty" : `there is nothing at ${quote(at)}`;
  return `${files.slice(0, 3).join(", ")}: no examples, as ${why}`;
}

async function whyNoReply(
  { files, status, of }: Source,
  request: string,
  reader: Reader,
): Promise<string> {
  const { endpoints } = findEndpoints(
    await reader.callsIn(files),
    parseRoute(request).host !== ANY,
  );
  const known = endpoints.map((endpoint) => endpoint.request).filter((other) => other !== request);
  const near = closestTo(request, known);
  const help = near ? `did you mean ${quote(near)}?` : `there are: ${someOf(known, 10) || "none"}`;
  const what = of === "request" ? "body sent" : "reply";
  const skipped = known.length > 0 ? "" : `; ${reader.skippedIn() ?? "it has no entries"}`;
  return `${someOf(files, 3)}: no JSON ${what} to ${quote(request)} with status ${status ?? "2xx"}; ${help}${skipped}`;
}
