// Shows what the worker found. It keeps no state.
import { button, byId, element } from "./dom.js";
import type { Hint, Learnt, Mark } from "./messages.js";

const MAX_NOTES = 300;

export function say(id: string, text: string, className = ""): void {
  Object.assign(byId(id), { textContent: text, className });
}

/** `pending`: a newer text is being read. `stale`: that could not be read. Only current output can be taken away. */
export function showFreshness(state: "current" | "pending" | "stale"): void {
  for (const id of ["copy", "download"]) byId<HTMLButtonElement>(id).disabled = state !== "current";
  if (state === "pending") return;
  for (const id of ["output", "recipe", "notes"]) byId(id).inert = state === "stale";
  for (const id of ["sample", "counterexample", "adopt"])
    byId<HTMLButtonElement>(id).disabled = state === "stale";
}

export function showRecipe(recipe: string): void {
  // A line may break at a space, but not inside a flag.
  byId("recipe").replaceChildren(
    ...recipe.split(/(--[\w-]+)/).map((part, i) => (i % 2 ? element("span", part) : part)),
  );
}

export function showTypes({ types, isTraffic, hasLists, paths }: Learnt): void {
  const choice = byId<HTMLSelectElement>("type");
  byId("each-label").hidden = !hasLists;
  byId("name-label").hidden = isTraffic;
  choice.hidden = !isTraffic;
  const chosen = Math.max(types.indexOf(choice.value), 0);
  choice.replaceChildren(...types.map((name) => element("option", name)));
  choice.selectedIndex = chosen;
  byId("paths").replaceChildren(...paths.map((path) => element("option", path)));
}

export function showNotes(notes: Learnt["notes"], addHint: (hint: Hint) => void): void {
  const rows = notes
    .slice(0, MAX_NOTES)
    .map(({ path, message, hints }) =>
      element(
        "li",
        element("span", element("code", path), message),
        ...hints.map((kind) =>
          button(
            `use ${kind}`,
            () => addHint({ path, kind }),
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

export function showVerdict(lines: readonly string[], className = ""): void {
  byId("verdict").replaceChildren(
    ...lines.map((text) => Object.assign(element("li", text), { className })),
  );
}

export function showMarks(marks: readonly Mark[]): void {
  if (marks.length === 0) return showVerdict(["Valid."], "good");
  showVerdict(
    marks.map(({ message }) => message),
    "bad",
  );
}
