// The draft in localStorage, and those that it has taken the place of.
import { arrayOf, maybeNull, oneOf, withDefault } from "../../lib/index.js";
import { stored } from "../../lib/storage/index.js";
import { harEntriesIn } from "../../lib/command/traffic/har.js";
import { FORMAT_TITLES, hasOwnExamples, hasWorkOf } from "./draft.js";
import type { Draft } from "./messages.js";

/** A browser's storage holds about five million. */
const MAX_CHARACTERS = 1_000_000;
const MAX_EARLIER = 10;

const DRAFT = {
  files: arrayOf({ name: "example.json", text: "" }),
  name: "",
  format: withDefault(oneOf(Object.keys(FORMAT_TITLES) as Draft["format"][]), "ts"),
  each: true,
  strict: withDefault(true, false),
  hints: arrayOf({ path: "", kind: "" }),
  trial: "",
  isDemo: withDefault(true, false),
};

const latest = stored("looks-like.playground", null, { guard: maybeNull(DRAFT) });
/** The newest is first. */
const earlier = stored("looks-like.playground-earlier", [], { guard: arrayOf(DRAFT) });

/** As JSON, the saved draft that the page is editing. A save may write over this one, and over no other. */
let beingEdited: string | undefined;

/** The draft to show, and those to offer back. */
export function loadDrafts(): { shown: Draft | undefined; offered: readonly Draft[] } {
  const found = latest.get();
  beingEdited = JSON.stringify(found);
  // An earlier version of the page may have saved a HAR. Saving again takes it out.
  if (found && hasHar(found)) saveDraft(found);
  return { shown: latest.get() ?? undefined, offered: earlier.get() };
}

/** The page now shows something that does not come from the saved draft. */
export function detachFromSavedDraft(): void {
  beingEdited = undefined;
}

/** Saves what is the user's own, apart from a HAR. Gives the reason if something of theirs is not kept. */
export function saveDraft(draft: Draft): string | undefined {
  const kept = withoutHars(draft);
  if (sizeOf(kept) > MAX_CHARACTERS) return "it is too large";
  const old = latest.get();
  const isEditOfOld = JSON.stringify(old) === beingEdited;
  if (hasOwnExamples(kept)) {
    const replaced = old && !isEditOfOld ? [old] : [];
    const others = [...replaced, ...earlier.get()].filter((other) => !hasWorkOf(kept, other));
    const moved = earlier.set(thoseThatFit(others));
    const result = moved.ok ? latest.set(kept) : moved;
    if (!result.ok) return `the browser's storage is ${result.reason}`;
    beingEdited = JSON.stringify(latest.get());
  } else if (isEditOfOld) latest.remove();
  const hadHar = kept.files.length < draft.files.length || kept.trial !== draft.trial;
  return hadHar ? "a HAR may hold cookies" : undefined;
}

/** Gives the drafts that it has removed, which may be those of another tab. */
export function clearDrafts(): Draft[] {
  const removed = [latest.get() ?? [], earlier.get()].flat();
  latest.remove();
  earlier.remove();
  return removed;
}

function sizeOf({ files, trial }: Draft): number {
  return files.reduce((sum, { text }) => sum + text.length, trial.length);
}

/** The earlier drafts together get the room of one, so that they never crowd out the latest. */
function thoseThatFit(drafts: readonly Draft[]): Draft[] {
  let size = 0;
  return drafts.slice(0, MAX_EARLIER).filter((draft) => (size += sizeOf(draft)) <= MAX_CHARACTERS);
}

function hasHar({ files, trial }: Draft): boolean {
  return mayBeHar(trial) || files.some(({ text }) => mayBeHar(text));
}

function withoutHars(draft: Draft): Draft {
  const files = draft.files.filter(({ text }) => !mayBeHar(text));
  return { ...draft, files, trial: mayBeHar(draft.trial) ? "" : draft.trial };
}

/** A HAR by the command's test, or a text with a HAR's keys: with one stray character, it still holds its cookies. */
function mayBeHar(text: string): boolean {
  const hasItsKeys =
    /\brequest["']?\s*:/.test(text) && /\b(?:entries|cookies|headers)["']?\s*:\s*[[-]/.test(text);
  return hasItsKeys || !!harEntriesIn(text);
}
