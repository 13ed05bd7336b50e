// The buttons that put another draft on the page.
import { button, byId, onClicks } from "../dom.js";
import type { Draft } from "../messages.js";
import { BLANK, PRESETS } from "../presets.js";
import { clearDrafts, detachFromSavedDraft } from "../saved.js";
import { exchange, setAside } from "../shelf.js";
import { markEdited, saveIfEdited, showDraft, state } from "../state.js";

function startFrom(preset: Draft): void {
  saveIfEdited();
  setAside(state.draft);
  detachFromSavedDraft();
  showDraft(preset);
}

function clear(): void {
  saveIfEdited();
  for (const draft of clearDrafts()) setAside(draft, "back");
  startFrom(PRESETS.Orders);
}

function bringBack(): void {
  saveIfEdited();
  detachFromSavedDraft();
  showDraft(exchange(state.draft));
  // The button that was pressed may have gone.
  byId("clear").focus();
  markEdited();
}

export function setUpHeader(): void {
  const presets = Object.entries({ ...PRESETS, Blank: BLANK });
  byId("presets").append(
    ...presets.map(([title, preset]) => button(title, () => startFrom(preset))),
  );
  onClicks({ clear, undo: bringBack });
}
