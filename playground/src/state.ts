// The draft on the page, and what was learnt from it. The panels change it, and hear of changes through `on`.
import type { Draft, Learnt, Refusal } from "./messages.js";
import { PRESETS } from "./presets.js";
import { detachFromSavedDraft, saveDraft } from "./saved.js";
import { setAside } from "./shelf.js";

export const TYPING_PAUSE_MS = 200;

interface State {
  draft: Draft;
  /** None, while the examples cannot be read. */
  learnt: Learnt | undefined;
  /** Whether the user has edited the draft in this tab since it was last saved. */
  isEdited: boolean;
  /** Why the last save left something out. */
  whyNotKept: string | undefined;
  /** What "Add to the examples" has changed in the type. It is `pending` until the worker has answered. */
  changes: "pending" | readonly string[] | undefined;
}

export const state: State = {
  draft: PRESETS.Orders,
  learnt: undefined,
  isEdited: false,
  whyNotKept: undefined,
  changes: undefined,
};

interface Events {
  /** Another draft has taken the place of the one on the page. */
  replaced: [];
  /** The types have to be learnt again, after a pause of so many milliseconds. */
  outdated: [pause: number];
  answered: [answer: Learnt | Refusal];
}

type Listener<E extends keyof Events> = (...args: Events[E]) => void;

const listeners: { [E in keyof Events]: Listener<E>[] } = {
  replaced: [],
  outdated: [],
  answered: [],
};

export function on<E extends keyof Events>(event: E, listener: Listener<E>): void {
  listeners[event].push(listener);
}

export function emit<E extends keyof Events>(event: E, ...args: Events[E]): void {
  for (const listener of listeners[event]) listener(...args);
}

/** Puts a draft on the page. That is no edit, so it is not saved. */
export function showDraft(draft: Draft): void {
  state.draft = structuredClone(draft);
  state.isEdited = false;
  state.whyNotKept = state.changes = undefined;
  emit("replaced");
  emit("outdated", 0);
}

/** Call it after the user has changed the examples or a setting. */
export function markEdited(pause = 0): void {
  state.isEdited = true;
  if (state.changes !== "pending") state.changes = undefined;
  emit("outdated", pause);
}

export function saveIfEdited(): void {
  if (state.isEdited) state.whyNotKept = saveDraft(state.draft);
  state.isEdited = false;
}

/** The one rule for drafts: call this before anything replaces what the user typed or dropped. */
export function keepDraft(): void {
  saveIfEdited();
  setAside(state.draft);
  detachFromSavedDraft();
}
