import type { JsonSchemaOptions } from "../codegen/formats/json-schema.js";
import { writeOne } from "../codegen/modules.js";
import { rootName } from "../codegen/types/names.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import type { Shape } from "../core/shape.js";
import { type Files, findAll } from "../project/files.js";
import { learnProject } from "../project/learn.js";
import { writeProject } from "../project/module.js";
import { Reader } from "../project/reader.js";
import { changedProperties, saysTheSame } from "../project/written/same.js";
import { type Arguments, formatNamed, usage } from "./arguments.js";
import { configFile, configured, previousModule, readConfig } from "./configured.js";
import { disk, readIfThere, save } from "./disk.js";
import { EXIT } from "./exit.js";
import { tellNotes } from "./notes.js";
import { print, streamNamed, tell } from "./terminal.js";
import { watch } from "./watch.js";

/** One way to make a module: from flags, or from a configuration. */
interface Job {
  /** The files that it reads. One that is missing just now is left out. */
  readonly inputs: () => Promise<string[]>;
  /** `chosen` are the names of the types that the user named. */
  readonly run: () => Promise<{ text: string; out: string; chosen: string[] }>;
}

export async function generate(args: Arguments): Promise<number> {
  const job = args.files.length > 0 ? flagJob(args) : projectJob(args);
  if (args.values.watch) {
    return watch(job.inputs, async () => {
      const { text, out } = await job.run();
      if ((await readIfThere(out)) === text) return `${out} is up to date`;
      await save(out, text);
      return `wrote ${out}`;
    });
  }
  const { text, out, chosen } = await job.run();
  const stream = streamNamed(out);
  if (args.values.check) return compare(out, text, chosen);
  await (stream ? print(text, stream) : save(out, text));
  return EXIT.fine;
}

async function existing(files: Files, patterns: Iterable<string>): Promise<string[]> {
  const found = Array.from(patterns, (pattern) => files.find(pattern, "all").catch(() => []));
  return (await Promise.all(found)).flat();
}

function flagJob(args: Arguments): Job {
  const { out = "-", check, watch, name, target } = args.values;
  const options = streamNamed(out) ? {} : { out };
  if ((check || watch) && !options.out)
    throw usage(
      check
        ? "--check needs --out, the file to compare with"
        : "--watch needs --out, the file to write",
    );
  if (watch && args.files.includes("-")) throw usage("--watch cannot read standard input");
  const format = formatNamed(args.values.format);
  if (target !== undefined && format !== "json-schema")
    throw usage("--target goes with --format json-schema");
  const write = (shape: Shape): string =>
    writeOne(format, shape, name, target as JsonSchemaOptions["target"]);
  // A bad name or target is refused before any long input is read.
  write(UNKNOWN);
  return {
    inputs: () => existing(disk(options), args.files),
    async run() {
      const reader = new Reader(disk(options));
      const files = await findAll(
        reader.files,
        args.files,
        args.sourceOptions.request === undefined ? "json" : "traffic",
      );
      const types = [{ ...args.sourceOptions, name: undefined, files }];
      const learnt = await learnProject({ types, options: args.learning }, reader);
      tellNotes(args.values, reader.notes(), learnt.notes);
      return { text: write(learnt.types[0].shape), out, chosen: [rootName(name)] };
    },
  };
}

function projectJob(args: Arguments): Job {
  const file = configFile(args, "generate needs a file, a folder, a glob, - for standard input");
  return {
    async inputs() {
      const config = await readConfig(file).catch(() => undefined);
      const patterns = new Set(Object.values(config?.types ?? {}).flatMap(({ from }) => from));
      return [file, ...(await existing(disk({ out: config?.out, config: file }), patterns))];
    },
    async run() {
      const { config, project, reader } = await configured(file);
      const learnt = await learnProject(project, reader);
      const previous = await previousModule(config);
      const { text, roots, notes, gone } = await writeProject(config, project, learnt, previous);
      tellNotes(args.values, [...reader.notes(), ...notes], learnt.notes, true);
      // This can break a build, so it is told even under --quiet.
      if (gone.length > 0) tell("note", `${config.out} no longer exports ${gone.join(", ")}`);
      return { text, out: config.out, chosen: roots.map(({ name }) => name) };
    },
  };
}

const MAX_CHANGES_SHOWN = 20;

async function compare(out: string, text: string, chosen: readonly string[]): Promise<number> {
  const old = await readIfThere(out);
  if (old !== undefined && (await saysTheSame(old, text, chosen))) return EXIT.fine;
  const [oldLines, lines] = [old ?? "", text].map((side) =>
    side.replace(/^\uFEFF/, "").split(/\r?\n/),
  );
  const differs = lines.findIndex((line, index) => line !== oldLines[index]);
  const why =
    old === undefined
      ? "does not exist"
      : `differs from line ${differs < 0 ? lines.length : differs + 1} on`;
  for (const change of (await changedProperties(old ?? "", text)).slice(0, MAX_CHANGES_SHOWN))
    tell("stale", change);
  tell("stale", `${out} ${why}; run the command again without --check`);
  return EXIT.mismatch;
}
