// What an editor shows, which a compiler run does not.
import { join } from "node:path";
import { expect } from "chai";
import ts from "typescript";
import { toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples } from "../../lib/index.js";
import { projectWith } from "../support/packed.js";

/** The library's files are parsed once for all the tests. */
const registry = ts.createDocumentRegistry();

function editorWith(source, mayFail = false) {
  const project = projectWith({ "main.mts": source });
  const file = join(project, "main.mts");
  const service = ts.createLanguageService(
    {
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
    },
    registry,
  );
  const errors = service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  if (!mayFail) expect(errors).to.deep.equal([]);
  return { service, file, errors };
}

/** Holds that each of `refused` has an error which matches `remedy`, and that none of `honest` has any. */
function expectRefusals(head, refused, honest, remedy = /Needs<"/) {
  const source = [head, ...refused, ...honest].join(";\n");
  const { service, file, errors } = editorWith(source, true);
  const lines = service
    .getSemanticDiagnostics(file)
    .map(({ start }) => source.split(/;?\n/)[source.slice(0, start).split("\n").length - 1]);
  expect([...new Set(lines)]).to.deep.equal(refused);
  for (const error of errors) expect(error).to.match(remedy);
}

describe("in an editor", () => {
  it("a learnt guard shows a plain type", () => {
    const source = `import { fromExamples } from "looks-like";
      declare const users: { id: number; nick: string | null; pets: ({ age: number } | null)[]; headers: { a: string } }[];
      export const isUser = fromExamples(users);`;
    const { service, file } = editorWith(source);
    const shown = ts.displayPartsToString(
      service.getQuickInfoAtPosition(file, source.indexOf("isUser"))?.displayParts,
    );
    expect(shown.replace(/\s+/g, " ")).to.equal(
      "const isUser: LearntGuard<{ id: number; nick: string | null; pets: ({ age: number; } | null)[]; headers: { [key: string]: string; }; }>",
    );
  });

  it("a guard with a type argument shows its type", () => {
    const source = `import { looksLike } from "looks-like";
      interface User { id: number }
      export const isUser = looksLike<User>({ id: 1 });`;
    const { service, file } = editorWith(source);
    const { displayParts } = service.getQuickInfoAtPosition(file, source.indexOf("isUser"))!;
    expect(ts.displayPartsToString(displayParts)).to.equal("const isUser: Guard<User>");
  });

  it("an example is refused where its type says more than it can show, or it will throw", () =>
    expectRefusals(
      `import * as L from "looks-like";
      import { z } from "zod";
      enum Level { Low, High }
      interface Chain { n: number, next: Chain }
      declare const ada: { nick?: string, boss: string | null }, bo: { boss: string | null };
      declare const counts: Record<string, number>, bag: Record<string, unknown>, chain: Chain;
      declare const data: unknown, loose: ReturnType<typeof JSON.parse>, flag: boolean, level: Level`,
      [
        "L.looksLike(ada)",
        "L.looksLike(bo)",
        "L.looksLike({ list: L.arrayOf(1), user: ada })",
        "L.looksLike(counts)",
        "L.looksLike({ at: new Date() })",
        "L.looksLike({ at: new Date(), n: L.optional(1) })",
        "L.looksLike({ name: String })",
        "L.looksLike({ s: /^a/ })",
        "L.looksLike({ tags: new Set([1]) })",
        "L.looksLike({ make: () => 1 })",
        "L.arrayOf(ada)",
        "L.optional(new Date())",
        "L.record('', ada)",
        "L.strict(ada)",
        "L.tagged('kind', { a: { at: new Date() } })",
        "L.is(data, ada)",
        "L.check(data, { at: new Date() })",
        "L.parseJson('', ada)",
        "L.looksLike((pin: string) => pin.length === 4 || 'four digits')",
      ],
      [
        "L.looksLike({ id: 1, on: flag, level, word: flag ? 'a' : 'b', none: null, list: [ada] })",
        "L.looksLike({ a: L.optional(1), b: L.maybeNull({ c: L.isDate }), d: z.string().optional() })",
        "L.looksLike({ a: (value: unknown): value is 1 => value === 1, b: L.isDefined, c: data })",
        "L.looksLike(flag ? L.isString : L.isNumber)",
        "L.looksLike({ role: 'a' } as const)",
        "L.looksLike(data)",
        "L.looksLike(loose)",
        "L.looksLike(bag)",
        "L.looksLike(chain)",
        "L.looksLike({})",
        "L.looksLike<{ at: Date }>({ at: L.isDate })",
        "L.arrayOf(L.where('', (text) => text.length > 0))",
        "L.arrayOf({ pin: L.where('', (text) => text.length > 0), n: L.lazy(() => 1) })",
        "L.check(data, L.fromExamples([ada]))",
        "export const pageOf = <E,>(item: E) => L.looksLike({ item, items: L.arrayOf(item) })",
      ],
    ));

  it("each error under a type argument names the modifier to write", () => {
    const { errors } = editorWith(
      `import { looksLike } from "looks-like";
      interface User { at: Date; tags: string[]; role: "a" | "b"; nick?: string; boss: string | null }
      looksLike<User>({ at: new Date(), tags: ["a"], role: "a", nick: "ada", boss: null });`,
      true,
    );
    expect(errors.map((error) => /Write<"(\w+)/.exec(error)?.[1])).to.deep.equal([
      "isDate",
      "arrayOf",
      "oneOf",
      "optional",
      "maybeNull",
    ]);
  });

  it("a brand, a typed array, keys beside an index signature and a mixed union get advice of their own", () => {
    const { errors } = editorWith(
      `import { looksLike } from "looks-like";
      interface File { id: string & { brand: "Id" }; bytes: Uint8Array; labels: { title: string; [other: string]: string }; size: string | number }
      looksLike<File>({ id: "f1", bytes: [], labels: "a", size: 1 });`,
      true,
    );
    expect(errors.map((error) => /Write<"(\w+)/.exec(error)?.[1])).to.deep.equal([
      "where",
      "instanceOf",
      "allOf",
      "anyOf",
    ]);
  });

  it("a key that is forgotten under a modifier is named once the item has a type argument", () => {
    const { errors } = editorWith(
      `import { arrayOf, looksLike } from "looks-like";
      interface Link { url: string; note?: string }
      looksLike<{ links: Link[] }>({ links: arrayOf(looksLike<Link>({ url: "/" })) });`,
      true,
    );
    expect(errors.join()).to.contain("Property 'note' is missing");
  });

  it("generated events narrow on an open tag", () => {
    const events = [
      { type: "paid", data: { sum: 1 } },
      { type: "sent", data: { to: "a" } },
    ];
    const module = toTypeScript(fromExamples(events), { name: "Hook" });
    editorWith(
      `${module} export const sum = (hook: Hook): number => (hook.type === "paid" ? hook.data.sum : 0);`,
    );
  });

  it("stored and repair refuse a list that may be empty, and a declared null", () =>
    expectRefusals(
      `import { repair, stored } from "looks-like/storage"; interface Note { id: number } declare const ada: { nick: string | null }`,
      [
        `stored("k", [] as Note[])`,
        `stored("k", { notes: [] as Note[], page: 1 })`,
        `stored("k", [{ tags: [] as string[] }])`,
        `stored("k", ada)`,
        `stored("k", { users: [ada] })`,
        `repair(7, [] as Note[])`,
      ],
      [
        `stored("k", [{ id: 1, tags: ["a"] }, { id: 2, tags: [] }])`,
        `stored("k", { notes: [{ id: 1 }], at: [1, 2] as [number, number] })`,
        `stored("k", ["a", null])`,
        `repair(7, [[1], [2]])`,
      ],
    ));

  it("stored and repair refuse a record, or a null, with no guard", () =>
    expectRefusals(
      `import { repair, stored } from "looks-like/storage"; declare const data: unknown; type User = { id: number }`,
      [
        `stored("k", { keys: { save: "ctrl+s" } as Record<string, string> })`,
        `repair(data, { user: null as User | null })`,
      ],
      [`stored("k", { keys: { save: "ctrl+s" } })`, `repair(data, { user: { id: 1 } })`],
    ));

  it("a wrong initial value is an error at its key", () => {
    const source = `import { oneOf } from "looks-like"; import { stored } from "looks-like/storage";
      stored("p", { theme: "ligt" }, { guard: { theme: oneOf(["light", "dark"]) } });`;
    const { service, file, errors } = editorWith(source, true);
    expect(errors.join()).to.contain('"ligt"');
    expect(
      service
        .getSemanticDiagnostics(file)
        .map(({ start, length }) => source.substr(start!, length)),
    ).to.deep.equal(["theme"]);
  });

  for (const name of ["stored", "readStored"])
    it(`${name} refuses a type that says more than the initial value can show`, () =>
      expectRefusals(
        `import { ${name} as stored } from "looks-like/storage"; interface Todo { id: number }`,
        [
          `stored<Todo[]>("k", [])`,
          `stored<Todo[]>("k", [], { raw: false })`,
          `stored<Todo | null>("k", null)`,
          `stored<"dark" | "light">("k", "dark")`,
          `stored<{ ui: { todos: Todo[] }; n: number }>("k", { ui: { todos: [] }, n: 1 })`,
          `stored<{ nick?: string }>("k", {})`,
          `stored<Record<string, Todo>>("k", {})`,
        ],
        [
          `stored<Todo[]>("k", [{ id: 1 }])`,
          `stored("k", { dark: false, at: new Date(), tags: ["a"], seen: new Set([1]), user: null, list: [] })`,
          `stored("k", "dark")`,
          `stored("k", false)`,
          `stored<Todo[]>("k", [], { guard: (value): value is Todo[] => Array.isArray(value) })`,
        ],
        /guard/,
      ));
});
