// The drafts that "Bring my draft back" offers, until the page is left.
import { byId } from "./dom.js";
import { hasOwnExamples, hasOwnWork, hasTypedTrial, hasWorkOf } from "./draft.js";
import type { Draft } from "./messages.js";

/** The next one to come back is first. */
let shelf: Draft[] = [];

/** Keeps a draft that is about to leave the page. One with a text of the user's comes back before a demo that only has hints. */
export function setAside(
  draft: Draft,
  end: "front" | "back" = hasOwnExamples(draft) || hasTypedTrial(draft) ? "front" : "back",
): void {
  if (!hasOwnWork(draft)) return;
  const [copy, others] = [
    structuredClone(draft),
    shelf.filter((other) => !hasWorkOf(draft, other)),
  ];
  shelf = end === "front" ? [copy, ...others] : [...others, copy];
  byId("undo").hidden = false;
}

/** Gives the next draft. The one that makes way for it goes to the end, so repeated presses cycle through them. */
export function exchange(current: Draft): Draft {
  const next = shelf.shift() ?? current;
  byId("undo").hidden = shelf.length === 0;
  if (!hasWorkOf(next, current)) setAside(current, "back");
  return next;
}

export function clearShelf(): void {
  shelf = [];
  byId("undo").hidden = true;
}
