// The panel "Guesses": the learner's notes, and the hints that overrule them.
import { allHintNames } from "../../../lib/infer/hints.js";
import { button, byId, element, field, onClicks } from "../dom.js";
import type { Hint } from "../messages.js";
import { showNotes } from "../panels.js";
import { markEdited, on, state } from "../state.js";

function addHint(hint: Hint): void {
  const isSame = ({ path, kind }: Hint): boolean => path === hint.path && kind === hint.kind;
  setHints([...state.draft.hints.filter((other) => !isSame(other)), hint]);
}

function addTypedHint(): void {
  const path = field("hint-path").value.trim();
  if (!path) return field("hint-path").focus();
  field("hint-path").value = "";
  addHint({ path, kind: field("hint-kind").value });
}

function setHints(hints: Hint[]): void {
  state.draft.hints = hints;
  showHints();
  // The button that was pressed is about to go.
  byId("notes-title").focus();
  markEdited();
}

function showHints(): void {
  const { hints } = state.draft;
  const chip = (hint: Hint): HTMLElement =>
    button(
      `${hint.path} = ${hint.kind} ×`,
      () => setHints(hints.filter((other) => other !== hint)),
      `${hint.path} = ${hint.kind}: take this hint back`,
    );
  byId("hints").replaceChildren(...hints.map(chip));
}

export function setUpGuesses(): void {
  byId("hint-kind").append(...allHintNames().map((kind) => element("option", kind)));
  field("hint-kind").value = "enum";
  field("hint-path").onkeydown = ({ key }) => {
    if (key === "Enter") addTypedHint();
  };
  onClicks({ "add-hint": addTypedHint });
  on("replaced", showHints);
  on("answered", (answer) => {
    if (!("error" in answer)) showNotes(answer.notes, addHint);
    else if (answer.isEmpty) byId("notes").replaceChildren();
  });
}
