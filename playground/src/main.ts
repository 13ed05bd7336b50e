import { decode } from "../../lib/input/decode.js";
import { button, byId, download, element, showChoices } from "./dom.js";
import { clearDraft, FORMAT_TITLES, loadDraft, saveDraft } from "./draft.js";
import { newEditor } from "./editor.js";
import { ask, coalesced, onEngineError } from "./engine.js";
import type { Draft, Hint, Learnt, SourceFile } from "./messages.js";
import { PRESETS } from "./presets.js";

const TYPING_PAUSE_MS = 200;
const MAX_NOTES = 300;

let draft = loadDraft();
/** The file in the editor. */
let open = 0;
let learnt: Learnt | undefined;
/** A draft is kept only once it has been changed. */
let isChanged = false;
/** `asked`: the next round is to say what a new example has changed. Then, the lines that say it. */
let comparison: "asked" | readonly string[] | undefined;

const relearn = coalesced(learn);
const recheck = coalesced(check);
const input = newEditor(byId("input"), "The examples", () => changed(TYPING_PAUSE_MS));
const output = newEditor(byId("output"), "The generated code");
const trial = newEditor(byId("trial"), "A value to try", () => trialChanged(TYPING_PAUSE_MS));
const typeChoice = byId<HTMLSelectElement>("type");

function changed(pause = 0): void {
  isChanged = true;
  if (comparison !== "asked") comparison = undefined;
  relearn(pause);
}

function trialChanged(pause = 0): void {
  isChanged = true;
  comparison = undefined;
  recheck(pause);
}

/** Takes the editors' texts into the draft. Gives the reason if that is not kept. */
function takeTexts(): string | undefined {
  draft.files[open] = { ...draft.files[open], text: input.text() };
  draft.trial = trial.text();
  return isChanged ? saveDraft(draft) : undefined;
}

function say(id: string, text: string, className = ""): void {
  Object.assign(byId(id), { textContent: text, className });
}

async function learn(): Promise<void> {
  const unkept = takeTexts();
  const slow = setTimeout(() => say("input-status", "Learning…"), 300);
  const result = await ask("learn", draft, comparison === "asked");
  clearTimeout(slow);
  if ("error" in result) {
    comparison = undefined;
    say("input-status", result.error, result.error.startsWith("Type") ? "" : "bad");
    input.mark(result.mark && result.file === open ? [result.mark] : []);
    return;
  }
  learnt = result;
  if (comparison === "asked") comparison = result.changes;
  say("input-status", `${result.summary}.${unkept ? ` The draft is not kept, as ${unkept}.` : ""}`);
  input.mark([]);
  showLearnt(result);
  recheck();
}

function showLearnt({
  output: code,
  recipe,
  notes,
  types,
  isTraffic,
  hasLists,
  fileNames,
}: Learnt): void {
  if (code !== output.text()) output.show(code);
  // A line may break at a space, but not inside a flag.
  byId("recipe").replaceChildren(
    ...recipe.split(/(--[\w-]+)/).map((part, i) => (i % 2 ? element("span", part) : part)),
  );
  byId("each-label").hidden = !hasLists;
  byId("name-label").hidden = isTraffic;
  typeChoice.hidden = !isTraffic;
  const chosen = Math.max(types.indexOf(typeChoice.value), 0);
  typeChoice.replaceChildren(...types.map((name) => element("option", name)));
  typeChoice.selectedIndex = chosen;
  showFiles(fileNames);
  const rows = notes
    .slice(0, MAX_NOTES)
    .map(({ path, message, hints }) =>
      element(
        "li",
        element("span", element("code", path), message),
        ...hints.map((kind) =>
          button(
            `use ${kind}`,
            () => setHints([...draft.hints, { path, kind }]),
            `use ${kind}: overrule the guess at ${path}`,
          ),
        ),
      ),
    );
  if (notes.length > MAX_NOTES)
    rows.push(
      element(
        "li",
        `And ${notes.length - MAX_NOTES} more, which the command lists under --verbose.`,
      ),
    );
  byId("notes").replaceChildren(
    ...(rows.length > 0 ? rows : [element("li", "Nothing was guessed.")]),
  );
}

async function check(): Promise<void> {
  takeTexts();
  const isEmpty = !learnt || draft.trial.trim() === "";
  const { marks, isJson } = isEmpty
    ? { marks: [], isJson: false }
    : await ask("check", draft.trial, typeChoice.selectedIndex);
  trial.mark(marks);
  byId<HTMLButtonElement>("adopt").disabled = !isJson || !!learnt?.isTraffic;
  const line = (text: string, className = ""): HTMLElement =>
    Object.assign(element("li", text), { className });
  const verdict = isEmpty
    ? [line("Type a value, or fill in a sample.")]
    : marks.length > 0
      ? marks.map(({ message }) => line(message, "bad"))
      : [line("Valid.", "good")];
  const changes =
    typeof comparison === "object"
      ? [
          comparison.length > 0 ? "Added. What it changed:" : "Added. It changed nothing.",
          ...comparison,
        ]
      : [];
  byId("verdict").replaceChildren(
    ...(changes.length > 0 ? changes.map((text) => line(text)) : verdict),
  );
}

function showFiles(names: readonly string[] = []): void {
  const titles = names.length === draft.files.length ? names : draft.files.map(({ name }) => name);
  showChoices(byId("files"), titles, open, (index) => {
    takeTexts();
    openFile(index);
    relearn();
  });
  byId("remove-file").hidden = draft.files.length < 2;
}

function openFile(index: number): void {
  open = index;
  input.show(draft.files[open].text);
  showFiles();
}

/** Each file needs a name of its own, whatever extension it turns out to have. */
function addFile({ name, text }: SourceFile): void {
  const [, stem, extension] = /^(.*?)(\.\w+)?$/s.exec(name) ?? [];
  const taken = new Set(draft.files.map((file) => file.name.replace(/\.\w+$/, "")));
  let free = stem;
  for (let n = 2; taken.has(free); n++) free = `${stem}-${n}`;
  openFile(draft.files.push({ name: free + (extension ?? ".json"), text }) - 1);
  changed();
}

async function readFiles(files: readonly File[]): Promise<void> {
  try {
    const sources: SourceFile[] = [];
    for (const file of files) {
      const bytes = (async function* () {
        yield new Uint8Array(await file.arrayBuffer());
      })();
      let text = "";
      for await (const piece of decode(bytes, file.name)) text += piece;
      sources.push({ name: file.name, text });
    }
    takeTexts();
    // The page's own examples make way for the user's.
    const isOurs = ({ text }: SourceFile): boolean =>
      text.trim() === "" || Object.values(PRESETS).some((preset) => preset.files[0].text === text);
    if (sources.length > 0 && draft.files.every(isOurs)) {
      start({ ...draft, name: "Root", hints: [], trial: "" });
      draft.files = [];
    }
    sources.forEach(addFile);
  } catch (error) {
    say("input-status", (error as Error).message, "bad");
  }
}

function setHints(hints: Hint[]): void {
  draft.hints = hints;
  showSettings();
  // The button that was pressed is about to go.
  byId("notes-title").focus();
  changed();
}

function showSettings(): void {
  const formats = Object.keys(FORMAT_TITLES) as Draft["format"][];
  showChoices(
    byId("formats"),
    Object.values(FORMAT_TITLES),
    formats.indexOf(draft.format),
    (index) => {
      draft.format = formats[index];
      showSettings();
      changed();
    },
  );
  const chip = (hint: Hint): HTMLElement =>
    button(
      `${hint.path} = ${hint.kind} ×`,
      () => setHints(draft.hints.filter((other) => other !== hint)),
      `${hint.path} = ${hint.kind}: take this hint back`,
    );
  byId("hints").replaceChildren(...draft.hints.map(chip));
  byId<HTMLInputElement>("name").value = draft.name;
  byId<HTMLInputElement>("each").checked = draft.each;
}

function start(from: Draft): void {
  draft = structuredClone(from);
  [isChanged, comparison] = [false, undefined];
  openFile(0);
  trial.show(draft.trial);
  showSettings();
  relearn();
}

async function fill(what: "sample" | "counterexample"): Promise<void> {
  if (!learnt) return;
  const made = await ask("make", what, typeChoice.selectedIndex);
  if (typeof made !== "string") return byId("verdict").replaceChildren(element("li", made.error));
  trial.show(made);
  trialChanged();
}

const ACTIONS: Record<string, () => unknown> = {
  clear() {
    clearDraft();
    start(PRESETS.Orders);
  },
  "add-file"() {
    takeTexts();
    addFile({ name: "example.json", text: "" });
  },
  "open-file": () => byId("picker").click(),
  "remove-file"() {
    draft.files.splice(open, 1);
    openFile(Math.max(open - 1, 0));
    byId("add-file").focus();
    changed();
  },
  async copy() {
    const copied = await navigator.clipboard?.writeText(output.text()).then(
      () => true,
      () => false,
    );
    say("copy", copied ? "Copied" : "Not allowed");
    setTimeout(() => say("copy", "Copy"), 1500);
  },
  download: () =>
    download(
      `${learnt?.isTraffic ? "api" : draft.name || "Root"}.${draft.format === "json-schema" ? "schema.json" : "ts"}`,
      output.text(),
    ),
  sample: () => fill("sample"),
  counterexample: () => fill("counterexample"),
  adopt() {
    takeTexts();
    comparison = "asked";
    addFile({
      name: "added.json",
      text: draft.each && learnt?.hasLists ? `[\n${draft.trial}\n]` : draft.trial,
    });
  },
};

for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
byId("presets").append(
  ...Object.entries(PRESETS).map(([title, preset]) => button(title, () => start(preset))),
);
for (const id of ["name", "each"]) {
  byId(id).oninput = () => {
    Object.assign(draft, {
      name: byId<HTMLInputElement>("name").value,
      each: byId<HTMLInputElement>("each").checked,
    });
    changed(TYPING_PAUSE_MS);
  };
}
typeChoice.onchange = () => recheck();
byId<HTMLInputElement>("picker").onchange = async ({ target }) => {
  const picker = target as HTMLInputElement;
  await readFiles([...(picker.files ?? [])]);
  picker.value = "";
};
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("examples").classList.toggle("dropping", type === "dragover");
    if (type === "drop") void readFiles([...event.dataTransfer.files]);
  });
}
// What was typed in the last moment has not been saved yet.
addEventListener("pagehide", takeTexts);
onEngineError(() =>
  say(
    "input-status",
    "The worker has stopped. Serve the page over HTTP, and load it again.",
    "bad",
  ),
);
start(draft);
