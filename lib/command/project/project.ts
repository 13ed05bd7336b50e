// A project is a list of types, each with the files that hold its examples. The command builds one from its flags
// or from a configuration, and the playground from its page. Nothing in this folder uses a disk or a terminal.
import type { Path } from "../../core/issue.js";
import { atPath } from "../../core/paths.js";
import type { AnyLearnOptions } from "../../infer/options.js";
import { failureAt } from "../input/failure.js";
import { ANY_DEPTH, parsePlace } from "../../introspect/patterns.js";

/** Where the examples of one type are. */
export interface Source {
  readonly files: readonly string[];
  readonly each?: boolean | undefined;
  readonly at?: string | undefined;
  /** Picks calls from the HARs among the files. Any other file is an example as it is. */
  readonly request?: string | undefined;
  readonly status?: number | readonly number[] | undefined;
  readonly of?: "request" | "reply" | undefined;
}

/** How a source's files are read, as `--each`, `--at` and `--request` say. */
export type SourceOptions = Omit<Source, "files">;

export interface TypeSource extends Source {
  /** None, for the one type that flags describe. */
  readonly name: string | undefined;
  /** The paths and globs that gave the files. */
  readonly from?: readonly string[];
}

export interface Project {
  readonly types: readonly TypeSource[];
  /** A hint's path starts with the name of its type, as in `User.role`, unless the type has no name. */
  readonly options: AnyLearnOptions;
  /** The configuration's `names`. Places with one name are learnt together. */
  readonly names?: Readonly<Record<string, string>> | undefined;
  /** The configuration's file, which errors name. */
  readonly file?: string | undefined;
}

/** The remedy for a type of a configuration that has no example left. */
export const IF_GONE = "if it is gone, run looks-like init --update";

/** Puts a type's name before a path in it: `User` and `role` give `User.role`, and `User` and `.` give `User`. */
export function within(name: string | undefined, path: string): string {
  if (name === undefined) return path;
  return path === "" || path === "." ? name : name + (/^[.[]/.test(path) ? "" : ".") + path;
}

/** The type that a path starts in: `User`, for `User.role`. */
export function typeNameIn(path: string): string | undefined {
  const first = parsePlace(path)?.[0];
  return typeof first === "string" ? first : undefined;
}

/** Whether a path starts with `**`, and so in every type. */
export function isAnywhere(path: string): boolean {
  return parsePlace(path)?.[0] === ANY_DEPTH;
}

/** The options with eager guessing, unless guessing is off. */
export function withEagerGuess(options: AnyLearnOptions): AnyLearnOptions {
  return { ...options, guess: options.guess === false ? false : "eager" };
}

/** Runs `work`. Its error gets the configuration's file and `path` before it: `looks-like.config.json: types.User: …`. */
export async function withConfigPath<T>(
  { file }: Pick<Project, "file">,
  path: Path,
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (file === undefined) throw error;
    throw failureAt({ file }, atPath(path, (error as Error).message));
  }
}

/** A type's route in a message: `GET /orders/:id`, `POST /orders 422`, or `the request of POST /orders`. */
export function routeOf({ request, status, of }: Source): string | undefined {
  if (request === undefined) return undefined;
  return of === "request"
    ? `the request of ${request}`
    : status === undefined
      ? request
      : `${request} ${String(status)}`;
}
