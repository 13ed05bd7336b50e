export const EXIT = { fine: 0, mismatch: 1, failure: 2 } as const;

/** Bad usage or unreadable input. The message is all that the user is shown. */
export class Failure extends Error {}

/** A place in a file. Lines and columns count from 1. */
export interface FileLine {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export function formatFileLine({ file, line, column }: FileLine): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function failureAt(where: FileLine, cause: string): Failure {
  return new Failure(`${formatFileLine(where)}: ${cause}`);
}

const SYSTEM_CAUSES: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** An error of the file system, in words. */
export function fileFailure(file: string, verb: "read" | "write", error: unknown): Failure {
  if (error instanceof Failure) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return failureAt({ file }, `cannot ${verb} it: ${SYSTEM_CAUSES[code] ?? message}`);
}
