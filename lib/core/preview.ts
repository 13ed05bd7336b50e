import { isPlain } from "./objects.js";

const MAX_CHARACTERS = 40;
const MAX_KEYS = 3;

export function quote(text: string): string {
  return JSON.stringify(text);
}

function clip(text: string): string {
  return text.length > MAX_CHARACTERS ? text.slice(0, MAX_CHARACTERS) + "…" : text;
}

/** A few words on any value. Never throws, and does not look inside keys or items. */
export function preview(value: unknown): string {
  try {
    if (typeof value === "string") return quote(clip(value));
    if (typeof value === "function") return "a function";
    if (Object(value) !== value)
      return clip(String(value)) + (typeof value === "bigint" ? "n" : "");
    if (Array.isArray(value)) return `an array of ${value.length}`;
    if (!isPlain(value)) {
      const name = (value as object).constructor.name;
      return name === "Date" && isNaN(value as number)
        ? "an invalid Date"
        : `an instance of ${clip(name || "a class")}`;
    }
    const keys = Object.keys(value).slice(0, MAX_KEYS + 1);
    return `{${keys.map((key, index) => (index < MAX_KEYS ? preview(key) + ": …" : "…")).join(", ")}}`;
  } catch {
    return "an unreadable object";
  }
}
