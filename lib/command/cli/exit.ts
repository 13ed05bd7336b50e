import { Failure, failureAt } from "../input/failure.js";

export const EXIT = { fine: 0, mismatch: 1, failure: 2 } as const;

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
