import { Types } from "../../codegen/types/declarations.js";
import { quote } from "../../core/preview.js";
import type { Shape } from "../../core/shape.js";
import { ENOUGH_EXAMPLES } from "../../drift/chance.js";
import type { Change } from "../../drift/change.js";
import { Failure } from "../input/failure.js";
import type { Config } from "../project/config/config.js";
import { type Drift, driftOf } from "../project/diff/drift.js";
import { withoutIgnored } from "../project/diff/ignore.js";
import { learnProject, type LearntProject } from "../project/learn-project.js";
import { rootsOf, writeProject } from "../project/output/module.js";
import { type Pairing, pairUp } from "../project/diff/pairs.js";
import { routeOf } from "../project/project.js";
import { Reader } from "../project/sources/reader.js";
import {
  footerOf,
  githubReport,
  markdownReport,
  type Report,
  textReport,
  TO_FOLLOW_THE_API,
} from "../project/diff/reports.js";
import { repeatsOldSide } from "../project/diff/repeats.js";
import { NO_EXAMPLES } from "../project/diff/route-changes.js";
import { printable, printableJson } from "../../support/printable.js";
import { isSuccess } from "../traffic/har.js";
import { type Arguments, usage } from "./arguments.js";
import { configFile, configured, withNewFiles } from "./configured.js";
import { disk } from "./disk.js";
import { EXIT } from "./exit.js";
import { tellNotes } from "./notes.js";
import { readOutput } from "./output.js";
import { sidesSince } from "./since.js";
import { ClosedPipe, paint, print } from "./terminal.js";

type Fails = (change: Change) => boolean;

const FAILS: Record<string, Fails> = {
  proven: ({ breaking, unproven }) => breaking && !unproven,
  breaking: ({ breaking }) => breaking,
  any: () => true,
  none: () => false,
};

const COLOURS = { bad: "red", good: "green", doubt: "yellow" } as const;

/** The two sides of a comparison. */
interface Sides {
  readonly pairing: Pairing;
  readonly learnt: LearntProject;
  readonly reader: Reader;
  readonly config?: Config;
  readonly notes?: () => string[];
}

export async function diffCommand(args: Arguments): Promise<number> {
  const { files, values } = args;
  const isConfigured = files.length < 2 || values.config !== undefined;
  const { failsIfAsked, minExamples } = optionsOf(args, isConfigured);
  const sides = await (isConfigured ? configuredSides(args) : givenSides(args));
  const { pairing, learnt, reader, config } = sides;

  const declared = minExamples ?? config?.minExamples;
  const repeats =
    declared === undefined ? await repeatsOldSide(learnt.types, pairing.fresh, reader) : undefined;
  const proof = { examples: declared ?? (repeats ? 1 : ENOUGH_EXAMPLES), repeats };
  // `repeats` is unset under --min-examples, which always means "proven".
  const areVersionsOfFiles = !isConfigured && repeats && learnt.calls.length === 0;
  const fails = failsIfAsked ?? (areVersionsOfFiles ? FAILS.breaking : FAILS.proven);
  const drift = await driftOf(pairing, learnt, reader, proof.examples);
  const paths = [...(config?.ignore ?? []), ...(values.ignore ?? [])];
  const nameOf = paths.length > 0 ? await declaredNames(sides) : () => undefined;
  const { changes, ignored, notes } = withoutIgnored(drift.changes, paths, learnt, nameOf);
  const allNotes = [...reader.notes(), ...(sides.notes?.() ?? []), ...drift.notes, ...notes];
  tellNotes(values, allNotes, values.verbose ? learnt.notes : [], isConfigured);

  const hasNewEndpoints = isConfigured && reader.unasked(pairing.fresh).some(isSuccess);
  // With --since, the commit may have had none of the types. They are then listed as added, which is no failure.
  if (drift.compared === 0 && (values.since === undefined || changes.length === 0))
    throw nothingCompared(drift, hasNewEndpoints);
  const listsNarrowings = !!values.verbose || !!values.json || values["fail-on"] === "any";
  const report = { ...drift, changes, ignored, listsNarrowings, hasNewEndpoints, proof, fails };
  const lines = linesOf(report, args, isConfigured);
  await print(lines.map((line) => `${line}\n`).join("")).catch((error: unknown) => {
    if (!(error instanceof ClosedPipe)) throw error;
  });
  return changes.some(fails) ? EXIT.mismatch : EXIT.fine;
}

function optionsOf(
  { files, values }: Arguments,
  isConfigured: boolean,
): { failsIfAsked: Fails | undefined; minExamples: number | undefined } {
  const { report, since, "min-examples": least, "fail-on": failOn } = values;
  if (failOn !== undefined && !Object.hasOwn(FAILS, failOn))
    throw usage(`--fail-on is proven, breaking, any or none, not ${quote(failOn)}`);
  if (report !== undefined && report !== "markdown" && report !== "github")
    throw usage(`--report is markdown or github, not ${quote(report)}`);
  if (least !== undefined && !/^[1-9]\d*$/.test(least))
    throw usage(`--min-examples is a whole number from 1 up, not ${quote(least)}`);
  if (since !== undefined && files.length > 0)
    throw usage("--since takes no files: the new side is the working tree");
  if (!isConfigured && files.length > 2)
    throw usage(
      "diff needs two arguments: the old examples, and the new. For several files on a side, name their folder, or put a glob in quotes",
    );
  return {
    failsIfAsked: failOn === undefined ? undefined : FAILS[failOn],
    minExamples: least === undefined ? undefined : Number(least),
  };
}

/** The name that the module gives a type, inner types included. */
async function declaredNames({
  config,
  pairing,
  learnt,
}: Sides): Promise<(shape: Shape) => string | undefined> {
  // Under --since, `names` may not fit the old examples. The types then get their default names.
  const written =
    config &&
    (await writeProject(config, pairing.old, learnt, await readOutput(config.out)).catch(
      () => undefined,
    ));
  const roots = written?.roots ?? rootsOf(learnt.types);
  const types = new Types(roots, written?.renames);
  return (shape) => types.nameOf(shape);
}

function nothingCompared({ notCompared }: Drift, hasNewEndpoints: boolean): Failure {
  const fault = notCompared.find(({ why }) => why !== NO_EXAMPLES);
  if (fault) return new Failure(`nothing was compared, ${fault.why}: ${routeOf(fault.type)}`);
  const cause = notCompared.some(({ type }) => type.request !== undefined)
    ? "the two sides have no endpoint with a JSON reply in common"
    : "the new side has no examples of the old side's types";
  const remedy = hasNewEndpoints ? `; ${TO_FOLLOW_THE_API}` : "";
  return new Failure(`nothing was compared: ${cause}${remedy}`);
}

function linesOf(report: Report, { values }: Arguments, isConfigured: boolean): string[] {
  if (values.report === "markdown") return markdownReport(report);
  if (values.report === "github") return githubReport(report);
  if (!values.json)
    return textReport(report, isConfigured).map(({ text, tone }) =>
      tone ? paint(process.stdout, COLOURS[tone], printable(text)) : printable(text),
    );
  tellNotes(values, footerOf(report));
  const changes = report.changes.map(
    ({ path, kind, breaking, message, unproven, counts, type }) => {
      const route = isConfigured ? routeOf(type) : undefined;
      return { path, kind, breaking, message, unproven, counts: unproven && counts, route };
    },
  );
  return [printableJson(changes, 2)];
}

async function givenSides({
  files: [old, fresh],
  sourceOptions,
  learning,
}: Arguments): Promise<Sides> {
  const reader = new Reader(disk(), true);
  const pairing = await pairUp([[old], [fresh]], sourceOptions, learning, reader);
  return { pairing, reader, learnt: await learnProject(pairing.old, reader, true) };
}

async function configuredSides(args: Arguments): Promise<Sides> {
  const file = configFile(args, "diff needs two arguments, the old examples and the new");
  const known = await configured(file, args, true);
  const { config, project, reader } = known;
  if (args.values.since !== undefined)
    return { ...(await sidesSince(args.values.since, file, known)), reader, config };
  const { fresh, notes } = await withNewFiles(known, args.files);
  const learnt = await learnProject(project, reader, true);
  return { pairing: { old: project, fresh, added: [] }, learnt, reader, config, notes };
}
