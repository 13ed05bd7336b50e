import { findNodeAtLocation, parseTree } from "jsonc-parser";
import type { Issue } from "../../lib/index.js";
import { Failure } from "../../lib/command/input/failure.js";
import { formatIssues } from "../../lib/verify/issues.js";
import type { Mark } from "./messages.js";

/** Where the command's parser says that a text is at fault. */
export function markOfFailure(text: string, error: unknown): Mark {
  const { line = 1, column = 1 } = (error instanceof Failure && error.at) || {};
  let start = 0;
  for (let n = 1; n < line && start >= 0; n++) start = text.indexOf("\n", start) + 1 || -1;
  const from = Math.max(0, Math.min(start < 0 ? text.length : start + column - 1, text.length - 1));
  return { from, to: Math.min(from + 1, text.length), message: (error as Error).message };
}

/** A missing key, and an object or array that is wrong as a whole, are marked at the opening bracket. */
export function marksOfIssues(text: string, issues: readonly Issue[]): Mark[] {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return issues.map((issue) => {
    const path = issue.path.filter((step) => typeof step !== "symbol");
    const node =
      root &&
      (findNodeAtLocation(root, path) ?? findNodeAtLocation(root, path.slice(0, -1)) ?? root);
    const isKey = issue.code === "extra_key" || issue.code === "bad_key";
    const { offset = 0, length = 0, children } = (isKey ? node?.parent?.children?.[0] : node) ?? {};
    return { from: offset, to: offset + (children ? 1 : length), message: formatIssues([issue]) };
  });
}
