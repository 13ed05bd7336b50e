import { expect } from "chai";
import { ESLint } from "eslint";

describe("the linter's rule on layers", () => {
  // The project's own configuration, without the rules that need the compiler.
  const eslint = new ESLint({
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
    ruleFilter: ({ ruleId }) => ["local/layers", "no-restricted-imports"].includes(ruleId),
  });

  for (const [file, code, fault] of [
    ["core/a.ts", 'import "./b.js";', undefined],
    ["storage/read/a.ts", 'import "../../core/shape.js";', undefined],
    ["state/index.ts", 'export type {} from "../types.js";', undefined],
    ["command/cli/a.ts", 'import "node:fs"; import "../project/learn-project.js";', undefined],
    ["core/a.ts", 'import "../support/words.js";', "core may not import support"],
    ["core/a.ts", 'import type { A } from "../routes/route.js";', "core may not import routes"],
    [
      "infer/a.ts",
      'export * from "../snapshot-format/read.js";',
      "infer may not import snapshot-format",
    ],
    ["state/a.ts", 'void import("../storage/index.js");', "state may not import storage"],
    ["state/a.ts", 'export type { A } from "../types.js";', "state may not import types.ts"],
    ["command/project/a.ts", 'import "../cli/disk.js";', "may not import command/cli"],
    ["command/project/a.ts", 'import "node:fs";', "import from Node"],
    ["new-folder/a.ts", "", "in no layer"],
  ])
    it(`${fault ? "refuses" : "allows"} lib/${file}: ${code}`, async () => {
      const [{ messages }] = await eslint.lintText(code!, { filePath: `lib/${file}` });
      expect(messages).to.have.length(fault ? 1 : 0);
      if (fault) expect(messages[0].message).to.include(fault);
    });
});
