// The drafts that "Bring my draft back" offers, until the page is left.
import { byId } from "./dom.js";
import { hasOwnExamples, hasOwnWork, hasWorkOf } from "./draft.js";
import type { Draft } from "./messages.js";

/** The next one to come back is first. */
let shelf: Draft[] = [];

/** Keeps a draft that is about to leave the page. One with the user's own examples comes back before any demo. */
export function setAside(
  draft: Draft,
  end: "front" | "back" = hasOwnExamples(draft) ? "front" : "back",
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
