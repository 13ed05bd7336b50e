/** Bad usage or unreadable input. The message is all that the user is shown. */
export class Failure extends Error {
  /** Where the fault is, if it is in a file. */
  at?: FileLine;
}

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
  return Object.assign(new Failure(`${formatFileLine(where)}: ${cause}`), { at: where });
}
