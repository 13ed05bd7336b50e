// The panel "Try a value".
import { byId, onClicks } from "../dom.js";
import { hasTypedTrial } from "../draft.js";
import { newEditor } from "../editor.js";
import { ask, coalesced } from "../engine.js";
import { showMarks, showVerdict } from "../panels.js";
import { keepDraft, on, saveIfEdited, state, TYPING_PAUSE_MS } from "../state.js";
import { addFile } from "./examples.js";

const editor = newEditor(byId("trial"), "A value to try", (isReplaced) => {
  if (isReplaced && hasTypedTrial(state.draft)) keepDraft();
  state.draft.isTrialTyped = true;
  takeText(TYPING_PAUSE_MS);
});
const typeChoice = byId<HTMLSelectElement>("type");
const checkSoon = coalesced(check);

function takeText(pause = 0): void {
  state.draft.trial = editor.text();
  state.isEdited = true;
  state.changes = undefined;
  checkSoon(pause);
}

async function check(): Promise<void> {
  saveIfEdited();
  const hasNothingToCheck = !state.learnt || state.draft.trial.trim() === "";
  const { marks, json } = hasNothingToCheck
    ? { marks: [], json: undefined }
    : await ask("check", state.draft.trial, typeChoice.selectedIndex);
  const { learnt, changes } = state;
  editor.mark(marks);
  byId<HTMLButtonElement>("adopt").disabled = json === undefined || !!learnt?.isTraffic;
  if (typeof changes === "object")
    showVerdict([
      changes.length > 0 ? "Added. What it changed:" : "Added. It changed nothing.",
      ...changes,
    ]);
  else if (!learnt) showVerdict(["There is no guard to try yet."]);
  else if (hasNothingToCheck) showVerdict(["Type a value, or fill in a sample."]);
  else showMarks(marks);
}

async function fillIn(what: "sample" | "counterexample"): Promise<void> {
  if (!state.learnt) return;
  const made = await ask("make", what, typeChoice.selectedIndex);
  if (typeof made !== "string") return showVerdict([made.error]);
  if (hasTypedTrial(state.draft)) keepDraft();
  state.draft.isTrialTyped = false;
  editor.show(made);
  takeText();
}

async function addToExamples(): Promise<void> {
  // The value has been added already, as by the first half of a double click.
  if (state.changes !== undefined) return;
  state.changes = "pending";
  const { json } = await ask("check", state.draft.trial, typeChoice.selectedIndex);
  if (json === undefined) return takeText();
  const isOneOfList = state.draft.each && state.learnt?.hasLists;
  const isOfDemo = state.draft.isDemo && !state.draft.isTrialTyped;
  addFile({ name: "added.json", text: isOneOfList ? `[\n${json}\n]` : json, isOfDemo });
}

export function setUpTrial(): void {
  onClicks({
    sample: () => fillIn("sample"),
    counterexample: () => fillIn("counterexample"),
    adopt: addToExamples,
  });
  typeChoice.onchange = () => checkSoon();
  on("replaced", () => editor.show(state.draft.trial));
  on("answered", () => checkSoon());
}
