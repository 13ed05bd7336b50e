// Sets the page up, and shows the saved draft or the first demo.
import { setUpExamples } from "./controls/examples.js";
import { setUpGuesses } from "./controls/guesses.js";
import { setUpHeader } from "./controls/header.js";
import { setUpOutput } from "./controls/output.js";
import { setUpTrial } from "./controls/trial.js";
import { setUpLearning } from "./learning.js";
import { PRESETS } from "./presets.js";
import { loadDrafts } from "./saved.js";
import { setAside } from "./shelf.js";
import { saveIfEdited, showDraft } from "./state.js";

setUpHeader();
setUpExamples();
setUpOutput();
setUpGuesses();
setUpTrial();
setUpLearning();
// What was typed in the last moment has not been saved yet.
addEventListener("pagehide", saveIfEdited);

const { shown, offered } = loadDrafts();
for (const draft of offered) setAside(draft, "back");
showDraft(shown ?? PRESETS.Orders);
