// The panel "Examples": the draft's files, and the editor for one of them.
import { byId, onClicks, showChoices } from "../dom.js";
import { newEditor } from "../editor.js";
import { ask } from "../engine.js";
import { freeName, onFiles, sourceOf } from "../files.js";
import type { SourceFile } from "../messages.js";
import { say } from "../panels.js";
import { BLANK, PRESETS } from "../presets.js";
import { detachFromSavedDraft } from "../saved.js";
import { setAside } from "../shelf.js";
import { markEdited, emit, on, saveIfEdited, showDraft, state, TYPING_PAUSE_MS } from "../state.js";

const editor = newEditor(byId("input"), "The examples", onEdit);
/** The index of the file in the editor. */
let openIndex = 0;

function onEdit(isReplaced: boolean): void {
  if (isReplaced && state.draft.isDemo && openIndex === 0) leaveDemo(editor.text());
  else {
    // Other examples in place of the user's own are a new draft, so the saved one is kept.
    if (isReplaced && editor.text() !== "") detachFromSavedDraft();
    takeText();
  }
  markEdited(TYPING_PAUSE_MS);
}

function takeText(): void {
  const { files } = state.draft;
  files[openIndex] = { ...files[openIndex], text: editor.text() };
}

/** The demo's name, hints and value to try make way for the user's `text`. A name that they typed stays, as do files that they added. */
function leaveDemo(text: string): void {
  const added = state.draft.files.slice(1);
  const files = [{ name: freeName("example.json", added), text }, ...added];
  const { name, format, strict } = state.draft;
  const isDemoName = Object.values(PRESETS).some((demo) => demo.name === name);
  saveIfEdited();
  setAside(state.draft);
  detachFromSavedDraft();
  showDraft({ ...BLANK, files, format, strict, name: isDemoName ? BLANK.name : name });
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

export function addFile({ name, text }: SourceFile): void {
  const { files } = state.draft;
  openFile(files.push({ name: freeName(name, files), text }) - 1);
  markEdited();
}

async function readFiles(files: readonly File[]): Promise<void> {
  try {
    const sources = await Promise.all(files.map(sourceOf));
    if (sources.length === 0) return;
    if (state.draft.isDemo) leaveDemo("");
    state.draft.files = state.draft.files.filter(({ text }) => text.trim() !== "");
    sources.forEach(addFile);
  } catch (error) {
    say("input-status", (error as Error).message, "bad");
  }
}

function removeFile(): void {
  const { draft } = state;
  setAside(draft);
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
