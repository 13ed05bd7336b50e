import { readFile } from "node:fs/promises";
import type { JsonSchemaOptions } from "../codegen/formats/json-schema.js";
import { writeOne } from "../codegen/modules.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import type { Shape } from "../core/shape.js";
import { type Arguments, formatNamed, usage } from "./arguments.js";
import { changedProperties } from "./compare/properties.js";
import { saysTheSame } from "./compare/same.js";
import { CONFIG_FILE, readConfig } from "./config.js";
import { EXIT, fileFailure } from "./exit.js";
import { findFiles, type FindOptions, replaceFile, streamNamed } from "./files.js";
import { learnFrom } from "./learn.js";
import { generateProject } from "./project.js";
import { print, tell } from "./terminal.js";
import { watch } from "./watch.js";

/** One way to make a module: from flags, or from a configuration. */
interface Job {
  /** The files that it reads. One that is missing just now is left out. */
  readonly inputs: () => Promise<string[]>;
  readonly run: () => Promise<{ text: string; out: string }>;
}

export async function generate(args: Arguments): Promise<number> {
  const job = args.files.length > 0 ? flagJob(args) : await projectJob(args);
  if (args.values.watch) {
    return watch(job.inputs, async () => {
      const { text, out } = await job.run();
      if ((await readOld(out)) === text) return `${out} is up to date`;
      await replaceFile(out, text);
      return `wrote ${out}`;
    });
  }
  const { text, out } = await job.run();
  const stream = streamNamed(out);
  if (args.values.check) return compare(out, text);
  await (stream ? print(text, stream) : replaceFile(out, text));
  return EXIT.fine;
}

async function existing(patterns: readonly string[], options: FindOptions): Promise<string[]> {
  return (
    await Promise.all(patterns.map((pattern) => findFiles([pattern], options).catch(() => [])))
  ).flat();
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
    inputs: () => existing(args.files, options),
    run: async () => ({
      text: write(await learnFrom(await findFiles(args.files, options), args)),
      out,
    }),
  };
}

async function projectJob({ values }: Arguments): Promise<Job> {
  const file = values.config ?? CONFIG_FILE;
  if (values.config === undefined && (await readOld(file)) === undefined)
    throw usage(
      `generate needs a file, a folder, a glob, - for standard input, or the ${CONFIG_FILE} that init writes`,
    );
  const stray = Object.keys(values).find(
    (name) => !["config", "check", "watch", "verbose", "quiet"].includes(name),
  );
  if (stray) throw usage(`--${stray} goes with files; with none, all comes from ${file}`);
  return {
    async inputs() {
      const config = await readConfig(file).catch(() => undefined);
      const patterns = new Set(Object.values(config?.types ?? {}).flatMap(({ from }) => from));
      return [file, ...(await existing([...patterns], { out: config?.out, config: file }))];
    },
    async run() {
      const config = await readConfig(file);
      return { text: await generateProject(file, config, values), out: config.out };
    },
  };
}

async function readOld(file: string): Promise<string | undefined> {
  return readFile(file, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw fileFailure(file, "read", error);
    return undefined;
  });
}

const MAX_CHANGES_SHOWN = 20;

async function compare(out: string, text: string): Promise<number> {
  const old = await readOld(out);
  if (old !== undefined && saysTheSame(old, text)) return EXIT.fine;
  const [oldLines, lines] = [old ?? "", text].map((side) =>
    side.replace(/^\uFEFF/, "").split(/\r?\n/),
  );
  const differs = lines.findIndex((line, index) => line !== oldLines[index]);
  const why =
    old === undefined
      ? "does not exist"
      : `differs from line ${differs < 0 ? lines.length : differs + 1} on`;
  for (const change of changedProperties(old ?? "", text).slice(0, MAX_CHANGES_SHOWN))
    tell("stale", change);
  tell("stale", `${out} ${why}; run the command again without --check`);
  return EXIT.mismatch;
}
