// Each `ts` block of the docs is a module: it must compile against the packed package, and run. In it,
//   expression; // => value       asserts a deep equal, and
//   expression; // throws: text   asserts an error whose message contains the text.
// In `sh` blocks, each line that starts with `npx looks-like` must succeed, or exit as its comment says.
// The `text` blocks of such a page are what those lines print.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { BIN, node } from "../support/command.js";
import { DOCS } from "../support/docs.js";
import { projectWith, tool } from "../support/packed.js";

const pages = ["README.md", ...DOCS];

const blocksOf = (page, language) =>
  [
    ...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")),
  ].map((match) => match[1]);

function withAssertions(block: string) {
  const checked = block
    .replace(/^(\s*)(\S.*);\s*\/\/ => (.*)$/gm, "$1$assert.deepEqual($2, $3);")
    .replace(
      /^(\s*)(\S.*);\s*\/\/ throws: (.*)$/gm,
      (_, indent, code, text) =>
        `${indent}$assert.throws(() => ${code}, (error: Error) => ($assert.ok(error.message.includes(${JSON.stringify(text)}), error.message), true));`,
    );
  if (/\/\/ (=>|throws:)/.test(checked))
    throw new Error(`an assertion does not follow a one-line statement:\n${block}`);
  return `import $node from "node:assert/strict"; const $assert: Record<"deepEqual" | "throws" | "ok", (...args: unknown[]) => void> = $node as never;\n${checked}`;
}

/** Gives each example a localStorage of its own, and counts it as a test. */
const RUNNER = (files) => `
  delete process.env.CI;
  for (const file of ${JSON.stringify(files)}) {
    const texts = new Map();
    globalThis.localStorage = { getItem: (key) => texts.get(key) ?? null, setItem: (key, text) => void texts.set(key, text), removeItem: (key) => void texts.delete(key) };
    await import("./" + file);
    it(file, () => {});
  }`;

function projectWithFixtures(files) {
  const project = projectWith(files);
  // The README's commands run at the root of a clone, and the others in `docs`.
  for (const folder of ["docs/fixtures", "fixtures"])
    cpSync("docs/fixtures", join(project, folder), { recursive: true });
  return project;
}

describe("the examples in the docs", () => {
  it("compile and run", () => {
    const modules = pages.flatMap((page) =>
      blocksOf(page, "ts").map((block, index) => [
        `${page.replace(/\W/g, "-")}-${index + 1}.mts`,
        withAssertions(block),
      ]),
    );
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      resolveJsonModule: true,
      target: "es2022",
      types: ["node", "mocha"],
      skipLibCheck: true,
    };
    const project = projectWithFixtures({
      ...Object.fromEntries(modules),
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "run.mjs": RUNNER(modules.map(([name]) => name.replace(".mts", ".mjs"))),
    });
    expect(modules.length).to.be.above(20);
    expect(node(project, [tool("ts7/bin/tsc"), "-p", "."]).stdout).to.equal("");
    const { status, stdout, stderr } = node(project, [tool("mocha/bin/mocha.js"), "run.mjs"]);
    expect(status, stdout + stderr).to.equal(0);
  });

  for (const page of pages) {
    const lines = blocksOf(page, "sh")
      .flatMap((block) => block.split("\n"))
      .map((line) => line.replace("npm ci && ", ""))
      .filter((line) => /^(?:npx looks-like|cp) /.test(line));
    if (lines.length === 0) continue;
    it(`run in a shell: ${page}`, () => {
      const cwd = projectWithFixtures({});
      let printed = "";
      for (const line of lines) {
        const { status, stdout, stderr } = spawnSync(
          line.replace("npx looks-like", `"${process.execPath}" "${BIN}"`),
          { cwd, shell: true, encoding: "utf8" },
        );
        expect(status, `${line}\n${stderr}`).to.equal(Number(/# exit (\d)/.exec(line)?.[1] ?? 0));
        printed += stdout;
      }
      const linesOf = (text) =>
        text
          .trim()
          .split("\n")
          .map((line) => line.trim().replace(/ +/g, " "));
      expect(linesOf(printed)).to.include.members(blocksOf(page, "text").flatMap(linesOf));
    });
  }
});
