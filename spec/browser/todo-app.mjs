// A todo app. The test bundles it once for each RELEASE, against the packed package.
import { get, set } from "idb-keyval";
import { arrayOf, isDate, oneOf, optional, withDefault } from "looks-like";
import { repair, stored, upgrade } from "looks-like/storage";
import { createElement, memo, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";

const { document, RELEASE } = globalThis;
const first = { id: 1, text: "" };
const second = { ...first, done: false };
const third = {
  id: 1,
  title: "",
  done: false,
  due: optional(isDate),
  size: withDefault(oneOf(["s", "l"]), "s"),
};
const rename = upgrade(arrayOf(first), (old) =>
  old.map(({ text, ...todo }) => ({ ...todo, title: text })),
);

const seen = { renders: 0, issuesInRender: 0, issues: 0 };
let isRendering = false;
const todos = stored("todos", [], {
  guard: arrayOf([first, second, third][RELEASE - 1]),
  upgrades: RELEASE === 3 ? [rename] : [],
  onIssue: () => seen[isRendering ? "issuesInRender" : "issues"]++,
});

const toggle = (id) =>
  todos.update((list) =>
    list.map((todo) => (todo.id === id ? { ...todo, done: !todo.done } : todo)),
  );

const Row = memo(({ todo }) => {
  seen.renders++;
  return createElement(
    "li",
    { className: todo.done ? "done" : "", onClick: () => toggle(todo.id) },
    todo.title ?? todo.text,
  );
});

function List() {
  isRendering = true;
  const list = useSyncExternalStore(todos.subscribe, todos.get);
  isRendering = false;
  return list.map((todo) => createElement(Row, { key: todo.id, todo }));
}

createRoot(document.querySelector("ul")).render(createElement(List));

async function fromIndexedDb() {
  await set("draft", { at: new Date(5), tags: new Set(["a", 7]) });
  const { status, value } = repair(await get("draft"), {
    at: new Date(0),
    tags: new Set([""]),
    text: "",
  });
  return [status, value.at.getTime(), [...value.tags], value.text];
}

globalThis.app = { todos, seen, fromIndexedDb };
