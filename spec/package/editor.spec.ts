// What an editor shows, which a compiler run does not.
import { join } from "node:path";
import { expect } from "chai";
import ts from "typescript";
import { toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples } from "../../lib/index.js";
import { projectWith } from "../support/packed.js";

function editorWith(source) {
  const project = projectWith({ "main.mts": source });
  const file = join(project, "main.mts");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => project,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.Node16,
      types: [],
      skipLibCheck: true,
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  expect(service.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).to.deep.equal(
    [],
  );
  return { service, file };
}

describe("in an editor", () => {
  it("a learnt guard shows a plain type", () => {
    const source = `import { fromExamples } from "looks-like";
      declare const users: { id: number; nick: string | null; pets: ({ age: number } | null)[]; headers: { a: string } }[];
      export const isUser = fromExamples(users, { guess: "eager" });`;
    const { service, file } = editorWith(source);
    const shown = ts.displayPartsToString(
      service.getQuickInfoAtPosition(file, source.indexOf("isUser"))?.displayParts,
    );
    expect(shown.replace(/\s+/g, " ")).to.equal(
      "const isUser: LearntGuard<{ id: number; nick: string | null; pets: ({ age: number; } | null)[]; headers: { [key: string]: string; }; }>",
    );
  });

  it("generated events narrow on an open tag", () => {
    const events = [
      { type: "paid", data: { sum: 1 } },
      { type: "sent", data: { to: "a" } },
    ];
    const module = toTypeScript(fromExamples(events, { guess: "eager" }), { name: "Hook" });
    editorWith(
      `${module} export const sum = (hook: Hook): number => (hook.type === "paid" ? hook.data.sum : 0);`,
    );
  });

  it("stored is marked where its type says more than the initial value can show", () => {
    const source = `import { stored } from "looks-like/storage";
      interface Todo { id: number }
      stored<Todo[]>("marked", []);
      stored<Todo | null>("marked", null);
      stored<"dark" | "light">("marked", "dark");
      stored<{ ui: { todos: Todo[] }; n: number }>("marked", { ui: { todos: [] }, n: 1 });
      stored<{ nick?: string }>("marked", {});
      stored<Record<string, Todo>>("marked", {});
      stored<Todo[]>("fine", [{ id: 1 }]);
      stored("fine", { dark: false, at: new Date(), tags: ["a"], seen: new Set([1]), user: null, list: [] });
      stored("fine", "dark");
      stored("fine", false);
      stored<Todo[]>("fine", [], { guard: (value): value is Todo[] => Array.isArray(value) });`;
    const { service, file } = editorWith(source);
    const marked = service
      .getSuggestionDiagnostics(file)
      .filter(({ reportsDeprecated }) => reportsDeprecated);
    expect(marked.map(({ start }) => /"(\w+)",/.exec(source.slice(start))![1])).to.deep.equal(
      new Array(6).fill("marked"),
    );
  });
});
