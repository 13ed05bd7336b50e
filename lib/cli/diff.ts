import { accepts } from "../core/guard.js";
import { objectShape } from "../core/kinds/object.js";
import type { Shape } from "../core/shape.js";
import { type Change, formatChange } from "../drift/change.js";
import { diffShapes } from "../drift/diff.js";
import { newLearner } from "../infer/learner.js";
import { nameEndpoints } from "../input/endpoints.js";
import { Failure } from "../input/failure.js";
import { isHarFile, isSuccess, type Reply } from "../input/har.js";
import { fingerprints } from "../shapes/fingerprint.js";
import { facetsAt } from "../shapes/inspect.js";
import { parsePlace } from "../shapes/patterns.js";
import { type Arguments, usage } from "./arguments.js";
import { EXIT } from "./exit.js";
import { findFiles } from "./files.js";
import { sourceOf, tellNotes } from "./learn.js";
import { within } from "./project.js";
import { Reader, type Source } from "./source.js";
import { ClosedPipe, paint, print, printable } from "./terminal.js";

/** A type's examples before and after. It has no name if it is the only one. */
interface Pair {
  readonly name: string | undefined;
  readonly old: Source;
  readonly fresh: Source;
}

export async function diffCommand(args: Arguments): Promise<number> {
  if (args.files.length !== 2)
    throw usage("diff needs two arguments: the old examples, and the new");
  const [olds, news] = [
    await findFiles([args.files[0]], { withYaml: true }),
    await findFiles([args.files[1]], { withYaml: true }),
  ];
  const reader = new Reader();
  const isTraffic = args.values.request === undefined && [...olds, ...news].some(isHarFile);
  const { pairs, added } = isTraffic
    ? await pairEndpoints(olds, news, reader)
    : {
        pairs: [{ name: undefined, old: sourceOf(olds, args), fresh: sourceOf(news, args) }],
        added: [],
      };

  const options = { ...args.learning, guess: args.values["no-guess"] ? false : ("eager" as const) };
  const learner = newLearner(options);
  for (const { name, old } of pairs) await reader.feed(old, learner.addType(name ? [name] : []));
  const before = pairs.length > 0 ? learner.finish().shapes : [];
  // The hints are about the old examples: new ones that contradict them have drifted.
  const newer = newLearner({ ...options, hints: {} });
  const fits = pairs.map(() => true);
  for (const [i, { name, fresh }] of pairs.entries()) {
    const add = newer.addType(name ? [name] : []);
    await reader.feed(fresh, (example) => {
      fits[i] &&= accepts(before[i], example);
      add(example);
    });
  }
  const after = pairs.length > 0 ? newer.finish().shapes : [];

  const found = pairs.flatMap(({ name }, i) =>
    diffShapes(before[i], after[i]).map((change) =>
      name ? { ...change, path: within(name, change.path) } : change,
    ),
  );
  const changes = [...found, ...added].sort((a, b) => Number(b.breaking) - Number(a.breaking));
  tellNotes(reader.remarks, [], args.values, String);
  const lines = withoutEchoes(
    changes,
    objectShape(pairs.flatMap(({ name }, i) => (name ? { key: name, shape: before[i] } : []))),
  ).map(
    (change) =>
      `${paint(process.stdout, change.breaking ? "red" : "green", printable(formatChange(change)))}\n`,
  );
  await print(
    args.values.json
      ? `${JSON.stringify(changes, undefined, 2)}\n`
      : lines.join("") || "no changes\n",
  ).catch((error: unknown) => {
    if (!(error instanceof ClosedPipe)) throw error;
  });
  return changes.some(({ breaking }) => breaking) ? EXIT.mismatch : EXIT.fine;
}

/** A change to an object that several endpoints hold is told once, where it stands nearest the top. */
function withoutEchoes(changes: readonly Change[], types: Shape): Change[] {
  const print = fingerprints();
  const nearest = new Map<string, { change: Change; depth: number }>();
  for (const change of changes) {
    const place = parsePlace(change.path) ?? [];
    const owners = facetsAt(types, place.slice(0, -1)).filter(({ kind }) => kind === "object");
    const id = JSON.stringify([
      owners.length > 0 ? owners.map(print) : change.path,
      String(place.at(-1)),
      change.message,
    ]);
    if (place.length < (nearest.get(id)?.depth ?? Infinity))
      nearest.set(id, { change, depth: place.length });
  }
  return [...nearest.values()].map(({ change }) => change);
}

async function pairEndpoints(
  olds: string[],
  news: string[],
  reader: Reader,
): Promise<{ pairs: Pair[]; added: Change[] }> {
  const repliesIn = async (files: string[]): Promise<Reply[]> =>
    (await Promise.all(files.map(reader.traffic)))
      .flatMap(({ replies }) => replies)
      .filter(isSuccess);
  const [before, after] = [await repliesIn(olds), await repliesIn(news)];
  const [had, has] = [before, after].map(
    (replies) => new Set(replies.map(({ endpoint }) => endpoint)),
  );
  if (![...had].some((endpoint) => has.has(endpoint)))
    throw new Failure("the two recordings have no endpoint with a JSON reply in common");
  const names = [...nameEndpoints([...before, ...after])];
  const unseen = [...had].filter((endpoint) => !has.has(endpoint));
  if (unseen.length > 0)
    reader.remarks.lines.push(
      `not compared, as the new recording has no reply to them: ${unseen.join(", ")}`,
    );
  return {
    pairs: names
      .filter(([request]) => had.has(request) && has.has(request))
      .map(([request, name]) => ({
        name,
        old: { files: olds, request },
        fresh: { files: news, request },
      })),
    added: names
      .filter(([request]) => !had.has(request))
      .map(([request, path]) => ({
        path,
        kind: "added",
        breaking: false,
        message: `added, ${request}`,
      })),
  };
}
