// The panel "Examples": the draft's files, and the editor for one of them.
import { harEntriesIn } from "../../../lib/command/traffic/har.js";
import { byId, onClicks, showChoices } from "../dom.js";
import { newEditor } from "../editor.js";
import { ask } from "../engine.js";
import { freeName, onFiles, sourceOf } from "../files.js";
import type { SourceFile } from "../messages.js";
import { say } from "../panels.js";
import { BLANK, PRESETS } from "../presets.js";
import { markEdited, emit, keepDraft, on, showDraft, state, TYPING_PAUSE_MS } from "../state.js";

const editor = newEditor(byId("input"), "The examples", onEdit);
/** The index of the file in the editor. */
let openIndex = 0;

function onEdit(isReplaced: boolean): void {
  if (isReplaced) keepDraft();
  const { files, isDemo } = state.draft;
  const isNewDraft = isReplaced && openIndex === 0 && (isDemo || files.length === 1);
  if (isNewDraft) startDraft(editor.text(), files.slice(1));
  else takeText();
  markEdited(TYPING_PAUSE_MS);
}

function takeText(): void {
  const { files } = state.draft;
  const [file, text] = [files[openIndex], editor.text()];
  if (text !== file.text) files[openIndex] = { name: file.name, text };
}

/** A draft of `text` and the user's `others`, with no hints. A name and a value to try stay if the user typed them. */
function startDraft(text: string, others: readonly SourceFile[]): void {
  const own = others.filter(({ isOfDemo }) => !isOfDemo);
  const { name, format, strict, trial, isTrialTyped, isDemo } = state.draft;
  const isDemoName = isDemo && Object.values(PRESETS).some((demo) => demo.name === name);
  showDraft({
    ...BLANK,
    files: [{ name: freeName("example.json", own), text }, ...own],
    name: isDemoName ? BLANK.name : name,
    format,
    strict,
    ...(isTrialTyped && { trial, isTrialTyped }),
  });
}

/** `names` are the worker's names for the files, with the extensions that fit their texts. */
function showFiles(names: readonly string[] = []): void {
  const { files } = state.draft;
  const titles = names.length === files.length ? names : files.map(({ name }) => name);
  showChoices(byId("files"), titles, openIndex, (index) => {
    openFile(index);
    // The answer brings this file's marks, and the titles.
    emit("outdated", 0);
  });
  byId("remove-file").hidden = files.length < 2;
  byId("tidy").hidden = !/\.(?:json|har)$/i.test(titles[openIndex]);
}

function openFile(index: number): void {
  const { text } = state.draft.files[index];
  // After a paste over a demo the text is there already, and the cursor must stay.
  if (index !== openIndex || text !== editor.text()) editor.show(text);
  openIndex = index;
  // The editor has its own line endings, and marks are counted in its text.
  takeText();
  showFiles();
}

export function addFile(file: SourceFile): void {
  const { files } = state.draft;
  openFile(files.push({ ...file, name: freeName(file.name, files) }) - 1);
  markEdited();
}

async function readFiles(files: readonly File[]): Promise<void> {
  try {
    const sources = await Promise.all(files.map(sourceOf));
    if (sources.length === 0) return;
    const { files: olds, isDemo } = state.draft;
    const hasHar = (some: readonly SourceFile[]): boolean =>
      some.some(({ text }) => harEntriesIn(text));
    // A HAR and other examples are never learnt together.
    const isOtherKind = hasHar(sources) !== hasHar(olds);
    if (isDemo || isOtherKind) {
      keepDraft();
      startDraft("", isOtherKind ? [] : olds.slice(1));
    }
    state.draft.files = state.draft.files.filter(({ text }) => text.trim() !== "");
    sources.forEach(addFile);
  } catch (error) {
    say("input-status", (error as Error).message, "bad");
  }
}

function removeFile(): void {
  const { draft } = state;
  keepDraft();
  draft.files.splice(openIndex, 1);
  // The demo's own file is the first.
  if (openIndex === 0) draft.isDemo = false;
  openFile(Math.max(openIndex - 1, 0));
  byId("add-file").focus();
  markEdited();
}

async function tidy(): Promise<void> {
  const [text, file] = [editor.text(), openIndex];
  const tidied = await ask("tidy", text);
  if (openIndex === file && editor.text() === text) editor.rewrite(tidied);
}

export function setUpExamples(): void {
  onClicks({
    tidy,
    "add-file": () => addFile({ name: "example.json", text: "" }),
    "open-file": () => byId("picker").click(),
    "remove-file": removeFile,
  });
  onFiles(byId("examples"), byId("picker"), readFiles);
  on("replaced", () => openFile(0));
  on("answered", (answer) => {
    if ("error" in answer)
      return editor.mark(answer.mark && answer.file === openIndex ? [answer.mark] : []);
    editor.mark([]);
    showFiles(answer.fileNames);
  });
}
