import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { minimalSetup } from "codemirror";
import type { Mark } from "./messages.js";

const COLOURS = HighlightStyle.define([
  { tag: [tags.propertyName, tags.typeName], color: "var(--key)" },
  { tag: [tags.string, tags.regexp], color: "var(--string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--number)" },
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.comment, color: "var(--quiet)" },
]);

const THEME = EditorView.theme({
  "&": { height: "100%", fontSize: "13px" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { padding: "8px 0" },
  ".cm-gutters": {
    background: "var(--panel)",
    color: "var(--quiet)",
    border: "none",
    paddingLeft: "6px",
  },
  ".cm-cursor": { borderLeftColor: "var(--text)" },
  ".cm-selectionBackground": { background: "var(--wash) !important" },
  ".cm-tooltip": { background: "var(--panel)", border: "1px solid var(--line)" },
  ".cm-lintRange-error": {
    backgroundImage: "none",
    outline: "1.5px solid var(--bad)",
    borderRadius: "2px",
  },
});

export interface Editor {
  readonly text: () => string;
  /** Puts another text in, which does not count as typing. */
  readonly show: (text: string) => void;
  /** Puts another text in, as an edit that can be undone. */
  readonly rewrite: (text: string) => void;
  readonly mark: (marks: readonly Mark[]) => void;
}

/** An edit that removes this share of a text has replaced it. */
const MOST = 0.8;
/** So many characters, such as `{}`, are no text to keep. */
const A_SLIP = 2;

/** With no `onType`, it is for reading code. `onType` hears whether the edit has replaced most of the text. */
export function newEditor(
  host: HTMLElement,
  label: string,
  onType?: (isReplaced: boolean) => void,
): Editor {
  // Joining the lines of a large document at each pause would hold up typing.
  let text = "";
  const follow = ({ changes, docChanged, transactions }: ViewUpdate): void => {
    if (!docChanged) return;
    const old = text;
    let removed = 0;
    changes.iterChanges((from, to, at, _, inserted) => {
      text = text.slice(0, at) + inserted.toString() + text.slice(at + to - from);
      removed += to - from;
    });
    const isByHand = transactions.some(
      (one) => one.isUserEvent("input") || one.isUserEvent("delete"),
    );
    onType?.(isByHand && removed > Math.max(old.length * MOST, A_SLIP));
  };
  const extensions = [
    minimalSetup,
    lineNumbers(),
    THEME,
    syntaxHighlighting(COLOURS),
    onType ? json() : [javascript({ typescript: true }), EditorState.readOnly.of(true)],
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorView.updateListener.of(follow),
    // A dropped file becomes an example of its own.
    EditorView.domEventHandlers({ drop: (event) => !!event.dataTransfer?.files.length }),
  ];
  // In a shadow root CodeMirror needs no inline style sheet, which the page's policy forbids.
  const root = host.attachShadow({ mode: "open" });
  const view = new EditorView({ parent: root, root, extensions });
  return {
    text: () => text,
    show(doc) {
      const { scrollTop } = view.scrollDOM;
      view.setState(EditorState.create({ doc, extensions }));
      text = view.state.doc.toString();
      if (!onType) view.scrollDOM.scrollTop = scrollTop;
    },
    rewrite(insert) {
      const changes = { from: 0, to: view.state.doc.length, insert };
      view.dispatch({ changes, selection: { anchor: 0 } });
      view.scrollDOM.scrollTop = 0;
    },
    mark(marks) {
      const { length } = view.state.doc;
      const diagnostics = marks
        .filter(({ to }) => to <= length)
        .map((mark) => ({ ...mark, severity: "error" as const }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
      // Only the editor scrolls. `scrollIntoView` would move the page too.
      if (diagnostics.length > 0 && !view.hasFocus)
        view.scrollDOM.scrollTop = view.lineBlockAt(diagnostics[0].from).top;
    },
  };
}
