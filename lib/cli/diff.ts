import { quote } from "../core/preview.js";
import type { Change } from "../drift/change.js";
import { Failure } from "../input/failure.js";
import { driftOf } from "../project/drift.js";
import { learnProject, type Lesson } from "../project/learn.js";
import { type Pairing, pairUp } from "../project/pairs.js";
import { routeOf } from "../project/project.js";
import { Reader } from "../project/reader.js";
import { githubReport, leftOut, markdownReport, textReport } from "../project/reports.js";
import { printable, printableJson } from "../support/printable.js";
import { type Arguments, usage } from "./arguments.js";
import { configFile, configured, withNewFiles } from "./configured.js";
import { disk } from "./disk.js";
import { EXIT } from "./exit.js";
import { tellNotes } from "./notes.js";
import { sidesSince } from "./since.js";
import { ClosedPipe, paint, print, tell } from "./terminal.js";

const FAILS: Partial<Record<string, (change: Change) => boolean>> = {
  proven: ({ breaking, unproven }) => breaking && !unproven,
  breaking: ({ breaking }) => breaking,
  any: () => true,
  none: () => false,
};

const COLOURS = { bad: "red", good: "green", doubt: "yellow" } as const;

/** The two sides of a comparison. */
interface Sides {
  readonly pairing: Pairing;
  readonly lesson: Lesson;
  readonly reader: Reader;
  readonly ignore?: readonly string[] | undefined;
  readonly notes?: () => string[];
}

export async function diffCommand(args: Arguments): Promise<number> {
  const { files, values } = args;
  const isConfigured = files.length < 2 || values.config !== undefined;
  const { "fail-on": failOn = isConfigured ? "proven" : "breaking", report } = values;
  const fails = Object.hasOwn(FAILS, failOn) && FAILS[failOn];
  if (!fails) throw usage(`--fail-on is proven, breaking, any or none, not ${quote(failOn)}`);
  if (report !== undefined && report !== "markdown" && report !== "github")
    throw usage(`--report is markdown or github, not ${quote(report)}`);
  if (values.since !== undefined && files.length > 0)
    throw usage("--since takes no files: the new side is the working tree");
  if (!isConfigured && files.length > 2)
    throw usage(
      "diff needs two arguments: the old examples, and the new. For several files on a side, name their folder, or put a glob in quotes",
    );

  const {
    pairing,
    lesson,
    reader,
    ignore = [],
    notes,
  } = await (isConfigured ? configuredSides(args) : givenSides(args));
  const drift = await driftOf(pairing, lesson, reader, [...ignore, ...(values.ignore ?? [])]);
  tellNotes(
    values,
    [...reader.notes(), ...(notes?.() ?? []), ...drift.notes],
    values.verbose ? lesson.notes : [],
    isConfigured,
  );
  if (drift.compared === 0 && (values.since === undefined || drift.changes.length === 0))
    throw new Failure(
      pairing.fresh.some(({ request }) => request !== undefined)
        ? "nothing was compared: the two sides have no endpoint with a JSON reply in common"
        : "nothing was compared: the new side has no examples of the old side's types",
    );

  let lines: string[];
  if (values.json) {
    for (const line of leftOut(drift)) tell("note", line);
    const changes = drift.changes.map(
      ({ path, kind, breaking, message, unproven, counts, type }) => {
        return {
          path,
          kind,
          breaking,
          message,
          unproven,
          counts,
          route: isConfigured ? routeOf(type) : undefined,
        };
      },
    );
    lines = [printableJson(changes, 2)];
  } else if (report)
    lines = report === "markdown" ? markdownReport(drift) : githubReport(drift, fails);
  else
    lines = textReport(drift, isConfigured).map(({ text, tone }) =>
      tone ? paint(process.stdout, COLOURS[tone], printable(text)) : printable(text),
    );
  await print(lines.map((line) => `${line}\n`).join("")).catch((error: unknown) => {
    if (!(error instanceof ClosedPipe)) throw error;
  });
  return drift.changes.some(fails) ? EXIT.mismatch : EXIT.fine;
}

async function givenSides({ files: [old, fresh], reading, learning }: Arguments): Promise<Sides> {
  const reader = new Reader(disk());
  const options = { ...learning, guess: learning.guess && ("eager" as const) };
  const pairing = await pairUp([[old], [fresh]], reading, options, reader);
  return { pairing, reader, lesson: await learnProject(pairing.old, reader) };
}

async function configuredSides(args: Arguments): Promise<Sides> {
  const file = configFile(args, "diff needs two arguments, the old examples and the new");
  const known = await configured(file);
  const { config, project, reader } = known;
  if (args.values.since !== undefined)
    return { ...(await sidesSince(args.values.since, file, known)), reader, ignore: config.ignore };
  const { fresh, notes } = await withNewFiles(known, args.files);
  const lesson = await learnProject(project, reader);
  return {
    pairing: { old: project, fresh, added: [] },
    lesson,
    reader,
    ignore: config.ignore,
    notes,
  };
}
