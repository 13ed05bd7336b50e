// The drafts that "Bring my draft back" offers, until the page is left.
import { byId } from "./dom.js";
import { hasOwnExamples, hasOwnWork, includes } from "./draft.js";
import type { Draft } from "./messages.js";

/** The next one to come back is first. */
let shelf: Draft[] = [];

/** Keeps a draft that is about to leave the page. One with the user's own examples comes back before any demo. */
export function setAside(draft: Draft, isNext = hasOwnExamples(draft)): void {
  if (!hasOwnWork(draft)) return;
  const [copy, others] = [structuredClone(draft), shelf.filter((other) => !includes(draft, other))];
  shelf = isNext ? [copy, ...others] : [...others, copy];
  byId("undo").hidden = false;
}

/** Gives the next draft. The one that makes way for it goes to the end, so pressing on reaches each in turn. */
export function exchange(current: Draft): Draft {
  const next = shelf.shift() ?? current;
  byId("undo").hidden = shelf.length === 0;
  if (!includes(next, current)) setAside(current, false);
  return next;
}
