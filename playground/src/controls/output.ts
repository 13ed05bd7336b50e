// The panel "Output": the generated text, and the settings that shape it.
import { byId, download, field, onClicks, showChoices } from "../dom.js";
import { FORMAT_TITLES } from "../draft.js";
import { newEditor } from "../editor.js";
import type { Draft, Learnt, Refusal } from "../messages.js";
import { say, showRecipe, showTypes } from "../panels.js";
import { markEdited, on, state, TYPING_PAUSE_MS } from "../state.js";

const editor = newEditor(byId("output"), "The generated code");

/** OpenAPI needs routes, which only a HAR has. Other examples give JSON Schema in its place. */
function formatInUse(): Draft["format"] {
  const { draft, learnt } = state;
  return draft.format === "openapi" && !learnt?.isTraffic ? "json-schema" : draft.format;
}

function showFormats(): void {
  const all = Object.keys(FORMAT_TITLES) as Draft["format"][];
  const formats = all.filter((format) => format !== "openapi" || state.learnt?.isTraffic);
  const titles = formats.map((format) => FORMAT_TITLES[format]);
  showChoices(byId("formats"), titles, formats.indexOf(formatInUse()), (index) => {
    state.draft.format = formats[index];
    showFormats();
    markEdited();
  });
}

function showSettings(): void {
  showFormats();
  field("name").value = state.draft.name;
  field("each").checked = state.draft.each;
  field("strict").checked = state.draft.strict;
}

function takeSettings(): void {
  state.draft.name = field("name").value.trim();
  state.draft.each = field("each").checked;
  state.draft.strict = field("strict").checked;
  markEdited(TYPING_PAUSE_MS);
}

/** While the examples have an error, the last good output stays. */
function showAnswer(answer: Learnt | Refusal): void {
  if (!("error" in answer)) {
    if (answer.output !== editor.text()) editor.show(answer.output);
    showRecipe(answer.recipe);
    showTypes(answer);
    showFormats();
  } else if (answer.isEmpty) {
    editor.show("");
    showRecipe("");
  }
}

async function copy(): Promise<void> {
  const isCopied = await navigator.clipboard?.writeText(editor.text()).then(
    () => true,
    () => false,
  );
  say("copy", isCopied ? "Copied" : "Not allowed");
  setTimeout(() => say("copy", "Copy"), 1500);
}

function fileName(): string {
  const format = formatInUse();
  if (format === "openapi") return "openapi.json";
  const stem = state.learnt?.isTraffic ? "api" : state.draft.name || "Root";
  return `${stem}.${format === "json-schema" ? "schema.json" : "ts"}`;
}

export function setUpOutput(): void {
  onClicks({ copy, download: () => download(fileName(), editor.text()) });
  for (const id of ["name", "each", "strict"]) byId(id).oninput = takeSettings;
  on("replaced", showSettings);
  on("answered", showAnswer);
}
