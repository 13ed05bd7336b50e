// A project is a list of types, each with the files that hold its examples. The CLI builds a project from flags or
// from a configuration, and the playground from pasted text. Nothing in this folder accesses the disk or the terminal.
import type { Path } from "../../core/issue.js";
import { atPath } from "../../core/paths.js";
import type { AnyLearnOptions } from "../../infer/options.js";
import { failureAt } from "../input/failure.js";
import { ANY_DEPTH, parsePlace } from "../../introspect/patterns.js";

/** Describes where to find the examples of one type. */
export interface Source {
  readonly files: readonly string[];
  readonly each?: boolean | undefined;
  readonly at?: string | undefined;
  /** A route such as `GET /users/:id`, which selects calls from the HARs in `files`. Other files are read as plain fixtures. */
  readonly request?: string | undefined;
  readonly status?: number | readonly number[] | undefined;
  readonly of?: "request" | "reply" | undefined;
}

/** The options for reading a source's files, such as those set by `--each`, `--at` and `--request`. */
export type SourceOptions = Omit<Source, "files">;

export interface TypeSource extends Source {
  /** Undefined for the single type that is described by command-line flags rather than by a configuration. */
  readonly name: string | undefined;
  /** The paths and globs that were expanded into `files`. */
  readonly from?: readonly string[];
}

export interface Project {
  readonly types: readonly TypeSource[];
  /** A hint's path starts with the name of its type, as in `User.role`, unless the type has no name. */
  readonly options: AnyLearnOptions;
  /** The configuration's `names`, such as `{ "Order.total": "Money" }`. Paths with the same name are learnt as one type. */
  readonly names?: Readonly<Record<string, string>> | undefined;
  /** The path of the configuration file, for error messages. */
  readonly file?: string | undefined;
}

/** The advice that ends the error message when a configured type has no examples left. */
export const IF_GONE = "if it is gone, run looks-like init --update";

/** Prefixes a path with a type's name: `("User", "role")` gives `User.role`, and `("User", ".")` gives `User`. */
export function qualifiedPath(name: string | undefined, path: string): string {
  if (name === undefined) return path;
  return path === "" || path === "." ? name : name + (/^[.[]/.test(path) ? "" : ".") + path;
}

/** Returns the type name at the start of a path: `User` for `User.role`. */
export function typeNameIn(path: string): string | undefined {
  const first = parsePlace(path)?.[0];
  return typeof first === "string" ? first : undefined;
}

/** Whether a path starts with `**`, and so applies to every type. */
export function isAnywhere(path: string): boolean {
  return parsePlace(path)?.[0] === ANY_DEPTH;
}

/** Runs `work`, and prefixes any error with the configuration file and `path`: `looks-like.config.json: types.User: …`. */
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

/** Formats a type's route for a message: `GET /orders/:id`, `POST /orders 422`, or `the request of POST /orders`. */
export function routeOf({ request, status, of }: Source): string | undefined {
  if (request === undefined) return undefined;
  return of === "request"
    ? `the request of ${request}`
    : status === undefined
      ? request
      : `${request} ${String(status)}`;
}
