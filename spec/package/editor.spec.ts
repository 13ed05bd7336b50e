// What an editor shows, which a compiler run does not.
import { join } from "node:path";
import { expect } from "chai";
import ts from "typescript";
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
