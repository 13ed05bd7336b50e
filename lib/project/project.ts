// A project is some types, each with where its examples are. The command makes one of its flags or of
// a configuration, and the playground of its page. Nothing in this folder knows a disk or a terminal.
import type { Path } from "../core/issue.js";
import { atPath } from "../core/paths.js";
import type { AnyLearnOptions } from "../infer/options.js";
import { failureAt } from "../input/failure.js";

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

export interface TypeSource extends Source {
  /** None, for the one type that flags describe. */
  readonly name: string | undefined;
  /** The paths and globs that gave the files. */
  readonly from?: readonly string[];
}

export interface Project {
  readonly types: readonly TypeSource[];
  /** The path of a hint starts with its type's name, if that has one. */
  readonly options: AnyLearnOptions;
  /** The configuration's file, which errors name. */
  readonly file?: string;
}

/** The remedy for a type of a configuration that has no example left. */
export const IF_GONE = "if it is gone, run looks-like init --update";

/** A type's path as a path from the top of all the types. */
export function within(name: string | undefined, path: string): string {
  if (name === undefined) return path;
  return path === "" || path === "." ? name : name + (/^[.[]/.test(path) ? "" : ".") + path;
}

/** Says which part of the configuration an error belongs to. */
export async function inPart<T>(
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
