/** The keys and indices that lead from a value to a place inside it. */
export type Path = readonly PropertyKey[];

/** What kind of fault an issue reports. */
export type IssueCode =
  | "mismatch"
  | "missing_key"
  | "extra_key"
  | "bad_key"
  | "custom"
  | "unreadable"
  | "too_deep"
  | "bad_json";

/** One way in which a value fails a guard. */
export interface Issue {
  readonly code: IssueCode;
  /** Where: `["items", 2, "price"]`. Empty for the value itself. */
  readonly path: PropertyKey[];
  /** What the guard wanted: `number`. */
  readonly expected: string;
  /** A short preview of what came: `"12"`. */
  readonly received: string;
  /** Both in a sentence, without the path, or your own message from `where`. */
  readonly message: string;
}

export function issueOf(
  code: IssueCode,
  path: PropertyKey[],
  expected: string,
  received: string,
  message?: string,
): Issue {
  return {
    code,
    path,
    expected,
    received,
    message: message || `expected ${expected}, got ${received}`,
  };
}
