// The draft, and what each control does to it.
import { allHintNames } from "../../lib/infer/hints.js";
import { button, byId, download, element, showChoices } from "./dom.js";
import { FORMAT_TITLES } from "./draft.js";
import { newEditor } from "./editor.js";
import { ask, coalesced, stopped } from "./engine.js";
import { freeName, onFiles, sourceOf } from "./files.js";
import type { Draft, Hint, Learnt, SourceFile } from "./messages.js";
import {
  say,
  showFreshness,
  showMarks,
  showNotes,
  showRecipe,
  showTypes,
  showVerdict,
} from "./panels.js";
import { BLANK, PRESETS } from "./presets.js";
import { clearDrafts, leaveSavedDraft, loadDrafts, saveDraft } from "./saved.js";
import { exchange, setAside } from "./shelf.js";

const TYPING_PAUSE_MS = 200;
const STARTS = { ...PRESETS, Blank: BLANK };

const { shown, offered } = loadDrafts();
let draft = shown ?? PRESETS.Orders;
/** The file in the editor. */
let open = 0;
/** None, while the examples cannot be read. */
let learnt: Learnt | undefined;
/** Whether the user has edited the draft in this tab since it was last saved. */
let isChanged = false;
/** Why the last save left something out. */
let unkept: string | undefined;
/** Counts the changes, so that an answer to an earlier draft is known. */
let version = 0;
/** `asked`: the next round is to say what a new example has changed. Then, the lines that say it. */
let comparison: "asked" | readonly string[] | undefined;

const learnSoon = coalesced(learn);
const recheck = coalesced(check);
const input = newEditor(byId("input"), "The examples", typed);
const output = newEditor(byId("output"), "The generated code");
const trial = newEditor(byId("trial"), "A value to try", () => trialChanged(TYPING_PAUSE_MS));
const typeChoice = byId<HTMLSelectElement>("type");
const field = (id: string): HTMLInputElement => byId(id);

function relearn(pause = 0): void {
  version++;
  showFreshness("pending");
  learnSoon(pause);
}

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

function typed(oldText: string | undefined): void {
  if (oldText !== undefined && draft.isDemo && open === 0) {
    leaveDemo({ ...draft, files: draft.files.with(0, { ...draft.files[0], text: oldText }) });
    showFiles();
  }
  changed(TYPING_PAUSE_MS);
}

/** The demo's name, hints and trial value make way for the user's own data. */
function leaveDemo(demo: Draft): void {
  setAside(demo);
  leaveSavedDraft();
  const { format, strict } = demo;
  const name = Object.values(PRESETS).some(({ name }) => name === demo.name)
    ? BLANK.name
    : demo.name;
  draft = { ...structuredClone(BLANK), name, format, strict };
  trial.show("");
  showSettings();
}

/** Takes the editors' texts into the draft, and saves it if the user has edited it. */
function takeTexts(): void {
  draft.files[open] = { ...draft.files[open], text: input.text() };
  draft.trial = trial.text();
  if (isChanged) unkept = saveDraft(draft);
  isChanged = false;
}

async function learn(): Promise<void> {
  takeTexts();
  const asked = version;
  const slow = setTimeout(() => say("input-status", "Learning…"), 300);
  const result = await Promise.race([ask("learn", draft, comparison === "asked"), stopped]);
  clearTimeout(slow);
  if (!result)
    return say(
      "input-status",
      "The worker has stopped. Serve the page over HTTP, and load it again.",
      "bad",
    );
  if (asked !== version) return;
  learnt = "error" in result ? undefined : result;
  showFreshness(learnt ? "current" : "stale");
  recheck();
  if ("error" in result) {
    comparison = undefined;
    say("input-status", result.error, result.isEmpty ? "" : "bad");
    input.mark(result.mark && result.file === open ? [result.mark] : []);
    if (!result.isEmpty) return;
    output.show("");
    for (const id of ["recipe", "notes"]) byId(id).replaceChildren();
    return;
  }
  if (comparison === "asked") comparison = result.changes;
  say("input-status", `${result.summary}.${unkept ? ` The draft is not kept, as ${unkept}.` : ""}`);
  input.mark([]);
  if (result.output !== output.text()) output.show(result.output);
  showRecipe(result.recipe);
  showTypes(result);
  showFormats();
  showFiles(result.fileNames);
  showNotes(result.notes, addHint);
}

async function check(): Promise<void> {
  takeTexts();
  const isEmpty = !learnt || draft.trial.trim() === "";
  const { marks, json } = isEmpty
    ? { marks: [], json: undefined }
    : await ask("check", draft.trial, typeChoice.selectedIndex);
  trial.mark(marks);
  byId<HTMLButtonElement>("adopt").disabled = json === undefined || !!learnt?.isTraffic;
  if (typeof comparison === "object")
    showVerdict([
      comparison.length > 0 ? "Added. What it changed:" : "Added. It changed nothing.",
      ...comparison,
    ]);
  else if (!learnt) showVerdict(["There is no guard to try yet."]);
  else if (isEmpty) showVerdict(["Type a value, or fill in a sample."]);
  else showMarks(marks);
}

function showFiles(names: readonly string[] = []): void {
  const titles = names.length === draft.files.length ? names : draft.files.map(({ name }) => name);
  showChoices(byId("files"), titles, open, (index) => {
    takeTexts();
    openFile(index);
    relearn();
  });
  byId("remove-file").hidden = draft.files.length < 2;
  byId("tidy").hidden = !/\.(?:json|har)$/i.test(titles[open]);
}

function openFile(index: number): void {
  open = index;
  input.show(draft.files[open].text);
  showFiles();
}

function addFile({ name, text }: SourceFile): void {
  openFile(draft.files.push({ name: freeName(name, draft.files), text }) - 1);
  changed();
}

async function readFiles(files: readonly File[]): Promise<void> {
  try {
    const sources = await Promise.all(files.map(sourceOf));
    if (sources.length === 0) return;
    takeTexts();
    if (draft.isDemo) leaveDemo(draft);
    draft.files = draft.files.filter(({ text }) => text.trim() !== "");
    sources.forEach(addFile);
  } catch (error) {
    say("input-status", (error as Error).message, "bad");
  }
}

function addHint(hint: Hint): void {
  const isSame = ({ path, kind }: Hint): boolean => path === hint.path && kind === hint.kind;
  setHints([...draft.hints.filter((other) => !isSame(other)), hint]);
}

function setHints(hints: Hint[]): void {
  draft.hints = hints;
  showSettings();
  // The button that was pressed is about to go.
  byId("notes-title").focus();
  changed();
}

/** OpenAPI needs routes, which only a HAR has. Other examples give JSON Schema in its place. */
function showFormats(): void {
  const all = Object.keys(FORMAT_TITLES) as Draft["format"][];
  const formats = all.filter((format) => format !== "openapi" || learnt?.isTraffic);
  const chosen = formats.indexOf(formats.includes(draft.format) ? draft.format : "json-schema");
  showChoices(
    byId("formats"),
    formats.map((format) => FORMAT_TITLES[format]),
    chosen,
    (index) => {
      draft.format = formats[index];
      showFormats();
      changed();
    },
  );
}

function showSettings(): void {
  showFormats();
  const chip = (hint: Hint): HTMLElement =>
    button(
      `${hint.path} = ${hint.kind} ×`,
      () => setHints(draft.hints.filter((other) => other !== hint)),
      `${hint.path} = ${hint.kind}: take this hint back`,
    );
  byId("hints").replaceChildren(...draft.hints.map(chip));
  field("name").value = draft.name;
  field("each").checked = draft.each;
  field("strict").checked = draft.strict;
}

function start(from: Draft): void {
  draft = structuredClone(from);
  [isChanged, unkept, comparison] = [false, undefined, undefined];
  openFile(0);
  trial.show(draft.trial);
  showSettings();
  relearn();
}

async function fill(what: "sample" | "counterexample"): Promise<void> {
  if (!learnt) return;
  const made = await ask("make", what, typeChoice.selectedIndex);
  if (typeof made !== "string") return showVerdict([made.error]);
  trial.show(made);
  trialChanged();
}

function outputName(): string {
  if (learnt?.isTraffic && draft.format === "openapi") return "openapi.json";
  const extension = ["json-schema", "openapi"].includes(draft.format) ? "schema.json" : "ts";
  return `${learnt?.isTraffic ? "api" : draft.name || "Root"}.${extension}`;
}

const ACTIONS: Record<string, () => unknown> = {
  clear() {
    takeTexts();
    setAside(draft);
    clearDrafts();
    start(PRESETS.Orders);
  },
  undo() {
    takeTexts();
    leaveSavedDraft();
    start(exchange(draft));
    byId("clear").focus();
    changed();
  },
  async tidy() {
    const [text, file] = [input.text(), open];
    const tidied = await ask("tidy", text);
    if (open === file && input.text() === text) input.rewrite(tidied);
  },
  "add-file"() {
    takeTexts();
    addFile({ name: "example.json", text: "" });
  },
  "open-file": () => byId("picker").click(),
  "remove-file"() {
    takeTexts();
    setAside(draft);
    draft.files.splice(open, 1);
    // The demo's own file is the first.
    draft.isDemo &&= open > 0;
    openFile(Math.max(open - 1, 0));
    byId("add-file").focus();
    changed();
  },
  "add-hint"() {
    const path = field("hint-path").value.trim();
    if (!path) return field("hint-path").focus();
    field("hint-path").value = "";
    addHint({ path, kind: field("hint-kind").value });
  },
  async copy() {
    const copied = await navigator.clipboard?.writeText(output.text()).then(
      () => true,
      () => false,
    );
    say("copy", copied ? "Copied" : "Not allowed");
    setTimeout(() => say("copy", "Copy"), 1500);
  },
  download: () => download(outputName(), output.text()),
  sample: () => fill("sample"),
  counterexample: () => fill("counterexample"),
  async adopt() {
    // The value has been added already, as by the first half of a double click.
    if (comparison !== undefined) return;
    comparison = "asked";
    takeTexts();
    const { json } = await ask("check", draft.trial, typeChoice.selectedIndex);
    if (json === undefined) return trialChanged();
    addFile({ name: "added.json", text: draft.each && learnt?.hasLists ? `[\n${json}\n]` : json });
  },
};

for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
byId("presets").append(
  ...Object.entries(STARTS).map(([title, preset]) =>
    button(title, () => {
      takeTexts();
      setAside(draft);
      leaveSavedDraft();
      start(preset);
    }),
  ),
);
byId("hint-kind").append(...allHintNames().map((kind) => element("option", kind)));
field("hint-kind").value = "enum";
field("hint-path").onkeydown = ({ key }) => void (key === "Enter" && ACTIONS["add-hint"]());
for (const id of ["name", "each", "strict"]) {
  byId(id).oninput = () => {
    draft.name = field("name").value.trim();
    draft.each = field("each").checked;
    draft.strict = field("strict").checked;
    changed(TYPING_PAUSE_MS);
  };
}
typeChoice.onchange = () => recheck();
onFiles(byId("examples"), field("picker"), readFiles);
// What was typed in the last moment has not been saved yet.
addEventListener("pagehide", takeTexts);
for (const old of offered) setAside(old, false);
start(draft);
