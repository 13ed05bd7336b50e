import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import ts from "typescript";
import { DOCS } from "../support/docs.js";

// `/types` is for the compiler, and has nothing for a person to import.
const {
  exports: { "./types": _types, ...entryPoints },
} = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values<{ import?: { types: string } }>(entryPoints).flatMap(
  (entry) => entry.import?.types ?? [],
);

function publicExports() {
  const program = ts.createProgram(entries, { module: ts.ModuleKind.Node16, types: [] });
  const checker = program.getTypeChecker();
  return entries
    .flatMap((entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!),
    )
    .map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    )
    .map((symbol) => ({
      name: symbol.name,
      comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    }));
}

describe("the docs", () => {
  it("have a comment, and a place in the reference, for every public export", () => {
    const all = publicExports();
    const reference = readFileSync("docs/reference.md", "utf8");
    expect(all.map(({ name }) => name)).to.include.members([
      "looksLike",
      "Infer",
      "stored",
      "lookLike",
    ]);
    expect(
      all.filter(({ comment }) => !comment).map(({ name }) => name),
      "no doc comment",
    ).to.deep.equal([]);
    expect(
      all.map(({ name }) => name).filter((name) => !new RegExp(`\`${name}[\`(<]`).test(reference)),
      "not in the reference",
    ).to.deep.equal([]);
  });

  it("link only to headings that exist", () => {
    const pages = ["README.md", ...DOCS];
    const anchorsOf = (page) =>
      [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const links = pages.flatMap((page) =>
      [...readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]*)#([^)]+)/g)].map(
        ([, file, anchor]) => [file ? join(dirname(page), file) : page, anchor],
      ),
    );
    expect(links.length).to.be.above(40);
    expect(links.filter(([page, anchor]) => !anchorsOf(page).includes(anchor))).to.deep.equal([]);
  });

  it("are all listed in the README, and link only to what exists", () => {
    const linksOf = (page) =>
      [...readFileSync(page, "utf8").matchAll(/\]\((?!http|#)([^)#]+)/g)].map((match) =>
        join(dirname(page), match[1]),
      );
    expect(linksOf("README.md")).to.include.members(DOCS);
    expect(
      ["README.md", ...DOCS].flatMap(linksOf).filter((target) => !existsSync(target)),
    ).to.deep.equal([]);
  });
});
