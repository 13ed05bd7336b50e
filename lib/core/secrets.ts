// The one rule for which values an issue may quote. Issues end up in replies and logs.
import type { Path } from "./issue.js";
import { isPlain } from "./objects.js";
import { preview } from "./preview.js";

/** `password` but not `passenger`, `authorization` but not `author`, `apiKey` but not `key`. */
const SECRET_KEY =
  /pass(?!e)|pw|secret|token|card|cv[cv]|auth(?!or(?!iz))|cookie|cred|session|iban|(.key|pin|otp|ssn|jwt)(s|code)?$/i;

/** Whether some key on the way names a secret, as in `card.number`. */
export function leadsToSecret(path: Path): boolean {
  return path.some((key) => SECRET_KEY.test(String(key)));
}

/** As `preview`, but only the type of what could be a secret. */
export function typeOnly(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return `a ${typeof value}`;
  return isPlain(value) ? "an object" : preview(value);
}

/** Puts the type where another library's message repeats the value, as in `Received "hunter2"`. */
export function withoutEcho(message: string | undefined, type: string): string | undefined {
  return message?.replace(/(received|\(was) (".*"|\d+)/is, `$1 ${type}`);
}
