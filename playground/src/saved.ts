// The draft in localStorage, and those that it has taken the place of.
import { arrayOf, maybeNull, oneOf, optional, withDefault } from "../../lib/index.js";
import { stored, type WriteResult } from "../../lib/storage/index.js";
import { harEntriesIn } from "../../lib/command/traffic/har.js";
import { FORMAT_TITLES, hasOwnExamples, hasTypedTrial, hasWorkOf } from "./draft.js";
import type { Draft } from "./messages.js";

/** A browser's storage holds about five million. */
const MAX_CHARACTERS = 1_000_000;
const MAX_EARLIER = 50;

const DRAFT = {
  files: arrayOf({ name: "example.json", text: "", isOfDemo: optional(true) }),
  name: "",
  format: withDefault(oneOf(Object.keys(FORMAT_TITLES) as Draft["format"][]), "ts"),
  each: true,
  strict: withDefault(true, false),
  hints: arrayOf({ path: "", kind: "" }),
  trial: "",
  isTrialTyped: withDefault(true),
  isDemo: withDefault(true, false),
};

const latest = stored("looks-like.playground", null, { guard: maybeNull(DRAFT) });
/** The newest is first. */
const earlier = stored("looks-like.playground-earlier", [], { guard: arrayOf(DRAFT) });

/** As JSON, the saved draft that the page is editing. A save replaces this one, wherever another tab has moved it, and no other. */
let beingEdited: string | undefined;

/** The draft to show, and those to offer back. */
export function loadDrafts(): { shown: Draft | undefined; offered: readonly Draft[] } {
  const found = latest.get();
  beingEdited = JSON.stringify(found);
  return { shown: found ?? undefined, offered: earlier.get() };
}

/** The page now shows something that does not come from the saved draft. */
export function detachFromSavedDraft(): void {
  beingEdited = undefined;
}

/** Saves what the user typed or dropped, apart from a HAR. Gives the reason if something of theirs is not kept. */
export function saveDraft(draft: Draft): string | undefined {
  const kept = withoutHars(draft);
  if (sizeOf(kept) > MAX_CHARACTERS) return "it is too large";
  const result = hasOwnExamples(kept)
    ? storeAsLatest(kept)
    : hasTypedTrial(kept) && storeAmongEarlier(kept);
  if (result && !result.ok) return `the browser's storage is ${result.reason}`;
  const hadHar = kept.files.length < draft.files.length || kept.trial !== draft.trial;
  return hadHar ? "a HAR may hold cookies" : undefined;
}

function storeAsLatest(draft: Draft): WriteResult {
  const others = notSupersededBy(draft, [latest.get() ?? [], earlier.get()].flat());
  const moved = earlier.set(thoseThatFit(others));
  const result = moved.ok ? latest.set(draft) : moved;
  if (result.ok) beingEdited = JSON.stringify(latest.get());
  return result;
}

/** For a demo with a value of the user's, so that a reload still shows their own examples. */
function storeAmongEarlier(draft: Draft): WriteResult {
  const result = earlier.set(thoseThatFit([draft, ...notSupersededBy(draft, earlier.get())]));
  if (result.ok) beingEdited = JSON.stringify(earlier.get()[0]);
  return result;
}

function notSupersededBy(draft: Draft, others: readonly Draft[]): Draft[] {
  return others.filter(
    (other) => JSON.stringify(other) !== beingEdited && !hasWorkOf(draft, other),
  );
}

export function clearDrafts(): void {
  latest.remove();
  earlier.remove();
}

function sizeOf({ files, trial }: Draft): number {
  return files.reduce((sum, { text }) => sum + text.length, trial.length);
}

/** The earlier drafts together get the room of one, so that they never crowd out the latest. */
function thoseThatFit(drafts: readonly Draft[]): Draft[] {
  let size = 0;
  return drafts.slice(0, MAX_EARLIER).filter((draft) => (size += sizeOf(draft)) <= MAX_CHARACTERS);
}

function withoutHars(draft: Draft): Draft {
  const files = draft.files.filter(({ text }) => !mayBeHar(text));
  return { ...draft, files, trial: mayBeHar(draft.trial) ? "" : draft.trial };
}

/** A HAR by the command's test, or a text with a HAR's keys: with one stray character, it still holds its cookies. */
function mayBeHar(text: string): boolean {
  const has = (key: string, start: string): boolean =>
    RegExp(`\\b(?:${key})["']?\\s*:\\s*${start}`).test(text);
  const hasCall = has("entries", "[[-]") && has("url", "") && has("response", "");
  return (
    (has("request", "") && (hasCall || has("cookies|headers", "[[-]"))) || !!harEntriesIn(text)
  );
}
