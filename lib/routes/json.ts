// Whether a body is JSON, for the command and for `checkedFetch`. A "label" is a content type.

/** A body under such a label has to be JSON. Under any other it may be. */
export function isJsonLabel(contentType: string): boolean {
  return /[/+]json *(?:;|$)/i.test(contentType);
}

export function isMediaLabel(contentType: string): boolean {
  return /^(?:image|audio|video|font|multipart)\//i.test(contentType);
}

/** Such a body is one value after another, and may never end. */
export function isStreamLabel(contentType: string): boolean {
  return /event-stream|ndjson|jsonl|json-?(?:seq|lines)|stream\+json|; *stream=/i.test(contentType);
}

/** Some servers put one of these first, so that no page can run the reply as a script. */
const SCRIPT_GUARD = /^\s*(?:\)\]\}',?|for ?\(;;\);|while ?\((?:1|true)\);)/;

/** Parses JSON, or gives `undefined` for anything else. The value is wrapped, as it may be `null`. */
export function jsonIn(text: unknown): { readonly value: unknown } | undefined {
  try {
    return { value: JSON.parse((text as string).replace(/^\uFEFF/, "").replace(SCRIPT_GUARD, "")) };
  } catch {
    return undefined;
  }
}

/** Whether a label says JSON in any way, or plain text, or nothing. */
export function isDataLabel(contentType: string): boolean {
  return /json|^$|^x-unknown|^text\/plain/i.test(contentType);
}

/** Whether a body that parses was meant as JSON. `42` counts under `text/plain`, but not under `text/html`. */
export function countsAsJson(value: unknown, contentType: string): boolean {
  return typeof value === "object" || isDataLabel(contentType);
}

const START_OF_JSON =
  /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[[\]{"\d-]|true|false|null|\w{0,4}$)|\)|for ?\(|while ?\(|"(?:[^"\\]|\\.)*\\?"?\s*$|[\w.+-]{0,30}\s*$)/;
/** In JSON a comma would stand between these. */
const NEXT_LINE_OF_JSON = /[}\]]\s*\n[{[]/;

/** Whether a text could still turn out to be JSON, now that `latest` has come. `<html>`, `[info] up` and JSON Lines could not. */
export function mayBecomeJson(start: string, latest: string): boolean {
  return START_OF_JSON.test(start) && !NEXT_LINE_OF_JSON.test(latest);
}
