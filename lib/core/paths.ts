import type { Path } from "./issue.js";
import { quote } from "./preview.js";

/** Writes a path as code would: `items[2].price`, `headers["content-type"]`. */
export function formatPath(path: Path): string {
  return path
    .map((key, index) => {
      if (typeof key !== "string") return `[${String(key)}]`;
      return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? (index ? "." : "") + key : `[${quote(key)}]`;
    })
    .join("");
}

/** Puts the path, if there is one, before a message. */
export function atPath(path: Path, message: string): string {
  return path.length ? `${formatPath(path)}: ${message}` : message;
}
