// The project that a configuration on the disk describes.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { type Config, parseConfig, projectOf } from "../project/config/config.js";
import { CONFIG_FILE, findAll, readWhole } from "../project/sources/files.js";
import { assignFilesToTypes } from "../project/sources/new-files.js";
import type { Project, TypeSource } from "../project/project.js";
import { noteOnUnasked, Reader } from "../project/sources/reader.js";
import { counted, someOf } from "../../support/words.js";
import { type Arguments, FLAGS_OF_A_TYPE, usage } from "./arguments.js";
import { disk } from "./disk.js";

export interface Configured {
  readonly config: Config;
  readonly project: Project;
  readonly reader: Reader;
}

/** The configuration's path. If there is none, the error starts with `without`, which says what else would do. */
export function configFile({ values }: Arguments, without: string): string {
  if (values.config === undefined && !existsSync(CONFIG_FILE))
    throw usage(`${without}, or the ${CONFIG_FILE} that init writes`);
  const file = values.config ?? CONFIG_FILE;
  const stray = Object.keys(values).find((name) => FLAGS_OF_A_TYPE.includes(name));
  if (stray)
    throw usage(`--${stray} goes with files; with a configuration, all comes from ${file}`);
  return file;
}

/** Its paths come back relative to the working folder. */
export async function readConfig(file: string): Promise<Config> {
  return parseConfig(await readWhole(disk(), file), file, besideConfig(file));
}

export function besideConfig(file: string): (path: string) => string {
  return (path) => (isAbsolute(path) ? path : join(dirname(file), path));
}

export async function configured(
  file: string,
  args: Arguments,
  wantsReplies = false,
): Promise<Configured> {
  const known = await projectIn(withGuessFlag(await readConfig(file), args), file);
  return { ...known, reader: new Reader(known.reader.files, wantsReplies) };
}

/** `--eager` turns guesses on, whatever the configuration says. */
export function withGuessFlag(config: Config, { values }: Arguments): Config {
  return values.eager ? { ...config, guess: true } : config;
}

/** `config` was read from `file`. `secondOut` is a further file to write, which is no source either. */
export async function projectIn(
  config: Config,
  file: string,
  secondOut?: string,
): Promise<Configured> {
  const files = disk([file, config.out, secondOut]);
  return { config, project: await projectOf(config, file, files), reader: new Reader(files) };
}

/** The types of a configuration, with the files that the arguments stand for in place of their own. */
export async function withNewFiles(
  { project, reader }: Configured,
  patterns: readonly string[],
): Promise<{ fresh: TypeSource[]; notes: () => string[] }> {
  const files = await findAll(reader.files, patterns, "all");
  const { types, unasked } = assignFilesToTypes(project.types, files);
  const stray =
    unasked.length > 0
      ? [`no type asks for ${counted(unasked.length, "file")}: ${someOf(unasked, 5)}`]
      : [];
  return { fresh: types, notes: () => [...stray, ...noteOnUnasked(reader.unasked([{ files }]))] };
}
