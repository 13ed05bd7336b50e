// The buttons that put another draft on the page.
import { button, byId, onClicks } from "../dom.js";
import type { Draft } from "../messages.js";
import { BLANK, PRESETS } from "../presets.js";
import { clearDrafts, detachFromSavedDraft } from "../saved.js";
import { clearShelf, exchange } from "../shelf.js";
import { keepDraft, markEdited, saveIfEdited, showDraft, state } from "../state.js";

function startFrom(preset: Draft): void {
  keepDraft();
  showDraft(preset);
}

function clear(): void {
  if (!confirm("Delete this draft, and all the earlier ones?")) return;
  clearDrafts();
  clearShelf();
  detachFromSavedDraft();
  showDraft(PRESETS.Orders);
}

function bringBack(): void {
  saveIfEdited();
  detachFromSavedDraft();
  showDraft(exchange(state.draft));
  // The button that was pressed may have gone.
  if (byId("undo").hidden) byId("examples-title").focus();
  markEdited();
}

export function setUpHeader(): void {
  const presets = Object.entries({ ...PRESETS, Blank: BLANK });
  byId("presets").append(
    ...presets.map(([title, preset]) => button(title, () => startFrom(preset))),
  );
  onClicks({ clear, undo: bringBack });
}
