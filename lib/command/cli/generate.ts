import { resolve } from "node:path";
import type { JsonSchemaOptions } from "../../codegen/formats/json-schema.js";
import { isMarked, writeOne } from "../../codegen/modules.js";
import { rootName } from "../../codegen/types/names.js";
import { UNKNOWN } from "../../core/kinds/leaves.js";
import type { Shape } from "../../core/shape.js";
import { type Files, findNotingYaml } from "../project/sources/files.js";
import type { Config } from "../project/config/config.js";
import { learnProject } from "../project/learn-project.js";
import { writeProject } from "../project/output/module.js";
import { Reader } from "../project/sources/reader.js";
import { changedProperties, isEquivalentModule } from "../project/previous/same.js";
import { type Arguments, formatNamed, projectFormatNamed, usage } from "./arguments.js";
import { configFile, projectIn, readConfig, withGuessFlag } from "./configured.js";
import { disk } from "./disk.js";
import { EXIT } from "./exit.js";
import { tellNotes } from "./notes.js";
import { readOutput, refuseInputAsOutput, writeOutput } from "./output.js";
import { print, streamNamed, tell } from "./terminal.js";
import { watch } from "./watch.js";

/** One way to make a module: from flags, or from a configuration. */
interface Job {
  /** The files that it reads. One that is missing just now is left out. */
  readonly inputs: () => Promise<string[]>;
  readonly run: () => Promise<Module>;
}

interface Module {
  readonly text: string;
  readonly out: string;
  /** The names of the types that the user named. */
  readonly chosen: readonly string[];
}

export async function generate(args: Arguments): Promise<number> {
  const job = args.files.length > 0 ? flagJob(args) : projectJob(args);
  if (args.values.watch) {
    return watch(job.inputs, async () => {
      const { text, out } = await job.run();
      if ((await readOutput(out)) === text) return `${out} is up to date`;
      await writeOutput(out, text);
      return `wrote ${out}`;
    });
  }
  const module = await job.run();
  const { text, out } = module;
  const stream = streamNamed(out);
  if (args.values.check) return compare(module, args);
  await (stream ? print(text, stream) : writeOutput(out, text));
  return EXIT.fine;
}

async function existing(files: Files, patterns: Iterable<string>): Promise<string[]> {
  const found = Array.from(patterns, (pattern) => files.find(pattern, "all").catch(() => []));
  return (await Promise.all(found)).flat();
}

function flagJob(args: Arguments): Job {
  const { out = "-", check, watch, name, target } = args.values;
  const ownFiles = streamNamed(out) ? [] : [out];
  if ((check || watch) && streamNamed(out))
    throw usage(
      check
        ? "--check needs --out, the file to compare with"
        : "--watch needs --out, the file to write",
    );
  if (watch && args.files.includes("-")) throw usage("--watch cannot read standard input");
  const format = formatNamed(args.values.format);
  if (watch && format === "example")
    throw usage("--watch cannot replace the format example, which is yours to edit");
  refuseStrayTarget(target, format);
  const write = (shape: Shape): string =>
    writeOne(format, shape, name, target as JsonSchemaOptions["target"]);
  // A bad name or target is refused before any long input is read.
  write(UNKNOWN);
  return {
    inputs: () => existing(disk(ownFiles), args.files),
    async run() {
      await refuseInputAsOutput({ out, format, sources: args.files });
      const reader = new Reader(disk(ownFiles));
      const files = await findNotingYaml(
        reader.files,
        args.files,
        args.sourceOptions.request === undefined ? "json" : "traffic",
        reader.remarks.lines,
      );
      const types = [{ ...args.sourceOptions, name: undefined, files }];
      const learnt = await learnProject({ types, options: args.learning }, reader);
      tellNotes(args.values, reader.notes(), learnt.notes);
      const [{ shape }] = learnt.types;
      return { text: write(shape), out, chosen: [rootName(name)] };
    },
  };
}

function projectJob(args: Arguments): Job {
  const file = configFile(args, "generate needs a file, a folder, a glob, - for standard input");
  const output = outputIn(args);
  return {
    async inputs() {
      const config = await readConfig(file).catch(() => undefined);
      const patterns = config ? sourcesOf(config) : [];
      return [file, ...(await existing(disk([file, config?.out, output.out]), patterns))];
    },
    async run() {
      const asConfigured = withGuessFlag(await readConfig(file), args);
      const config = withOutput(asConfigured, output);
      const mayBeOurs = await refuseInputAsOutput({
        ...config,
        sources: sourcesOf(config),
        configFile: file,
      });
      const { project, reader } = await projectIn(asConfigured, file, output.out);
      const learnt = await learnProject(project, reader);
      const previous = mayBeOurs ? await readOutput(config.out) : undefined;
      // A second module takes its names from the configured one, so that both have the same types.
      const namesFrom = output.out === undefined ? undefined : await readOutput(asConfigured.out);
      const written = await writeProject(config, project, learnt, previous, namesFrom);
      tellNotes(args.values, [...reader.notes(), ...written.notes], learnt.notes, true);
      // These can break a build, so they are told even under --quiet.
      if (written.hasLostNames)
        tell(
          "note",
          `${config.out} could not be parsed, so its inner types could not keep their names`,
        );
      if (written.gone.length > 0)
        tell("note", `${config.out} no longer exports ${written.gone.join(", ")}`);
      return { ...written, out: config.out, chosen: written.roots.map(({ name }) => name) };
    },
  };
}

function refuseStrayTarget(target: string | undefined, format: Config["format"]): void {
  if (target !== undefined && format !== "json-schema")
    throw usage("--target goes with --format json-schema");
}

function sourcesOf({ types }: Config): string[] {
  return [...new Set(Object.values(types).flatMap(({ from }) => from))];
}

/** What the flags put in place of a configuration's own output. */
function outputIn({ values: { out, format, target } }: Arguments): Partial<Config> {
  if (out === undefined && (format ?? target) !== undefined)
    throw usage(
      `with a configuration, --${format ? "format" : "target"} needs --out, the file for the second module`,
    );
  return {
    ...(out !== undefined && { out }),
    ...(format !== undefined && { format: projectFormatNamed(format) }),
    ...(target !== undefined && { target: target as Config["target"] }),
  };
}

function withOutput(config: Config, output: Partial<Config>): Config {
  const { format: ownFormat = "ts" } = config;
  const { out = config.out, format = ownFormat, target } = output;
  refuseStrayTarget(target, format);
  if (format !== ownFormat && resolve(out) === resolve(config.out))
    throw usage(
      `${out} is the configuration's own module, as ${ownFormat}; give --out another file`,
    );
  return { ...config, ...output };
}

const MAX_CHANGES_SHOWN = 20;

async function compare({ out, text, chosen }: Module, { values }: Arguments): Promise<number> {
  const old = await readOutput(out);
  if (old !== undefined && (await isEquivalentModule(old, text, chosen))) {
    if (!values.quiet) tell("done", `${out} is up to date`);
    return EXIT.fine;
  }
  const [oldLines, lines] = [old ?? "", text].map((side) => side.split(/\r?\n/));
  const differs = lines.findIndex((line, index) => line !== oldLines[index]);
  const why =
    old === undefined
      ? "does not exist"
      : `differs from line ${differs < 0 ? lines.length : differs + 1} on`;
  for (const change of (await changedProperties(old ?? "", text)).slice(0, MAX_CHANGES_SHOWN))
    tell("stale", change);
  tell(
    "stale",
    `${out} ${why}; ${old && !isMarked(old) ? "delete it, and " : ""}run the command again without --check`,
  );
  return EXIT.mismatch;
}
