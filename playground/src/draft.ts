import { arrayOf, oneOf, withDefault } from "../../lib/index.js";
import { stored } from "../../lib/storage/index.js";
import type { Draft } from "./messages.js";
import { PRESETS } from "./presets.js";

export const FORMAT_TITLES: Record<Draft["format"], string> = {
  ts: "TypeScript",
  guards: "Guards",
  zod: "zod",
  example: "Example",
  "json-schema": "JSON Schema",
};

/** A browser's storage holds about five million. */
const MAX_CHARACTERS = 1_000_000;

const guard = {
  files: arrayOf({ name: "example.json", text: "" }),
  name: "",
  format: withDefault(oneOf(Object.keys(FORMAT_TITLES) as Draft["format"][]), "ts"),
  each: true,
  strict: withDefault(true, false),
  hints: arrayOf({ path: "", kind: "" }),
  trial: "",
  isDemo: withDefault(true, false),
};

const store = stored("looks-like.playground", PRESETS.Orders, { guard });

export function loadDraft(): Draft {
  const draft = structuredClone(store.get());
  return draft.files.length > 0 ? draft : structuredClone(PRESETS.Orders);
}

/** Gives the reason if the draft is not kept. */
export function saveDraft(draft: Draft): string | undefined {
  // Also a HAR that does not parse.
  if (
    draft.files.some(
      ({ name, text }) => /\.har$/i.test(name) || /^\s*\{\s*"log"\s*:/.test(text.slice(0, 200)),
    )
  )
    return "a HAR may hold cookies";
  if (draft.files.reduce((sum, { text }) => sum + text.length, draft.trial.length) > MAX_CHARACTERS)
    return "it is too large";
  const result = store.set(draft);
  return result.ok ? undefined : `the browser's storage is ${result.reason}`;
}

export function clearDraft(): void {
  store.purge();
}
