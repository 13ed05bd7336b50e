import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect } from "chai";
import { BIN, folderWith } from "../../support/command.js";

describe("generate, as the disk fills", () => {
  const wide = JSON.stringify(
    Object.fromEntries(
      Array.from({ length: 300 }, (_, i) => [
        `key_${"x".repeat(i % 30)}${"y".repeat(i / 30)}`,
        i % 2 ? i : "",
      ]),
    ),
  );
  const run = (cwd, rest) =>
    spawnSync(`ulimit -f 4; "${process.execPath}" "${BIN}" generate a.json --no-guess ${rest}`, {
      cwd,
      shell: true,
      encoding: "utf8",
    });

  it("fails if its standard output is cut short", () =>
    expect(run(folderWith({ "a.json": wide }), "> api.ts").status).to.equal(2));

  it("leaves no temporary file after Ctrl-C during the write", () => {
    const interrupt = `const fs = require("fs"), { writeFileSync } = fs;
      fs.writeFileSync = (...args) => (process.kill(process.pid, "SIGINT"), writeFileSync(...args));`;
    const cwd = folderWith({ "a.json": "{}", "interrupt.cjs": interrupt });
    spawnSync(
      process.execPath,
      ["-r", "./interrupt.cjs", BIN, "generate", "a.json", "--out", "api.ts"],
      { cwd },
    );
    expect(readdirSync(cwd)).to.deep.equal(["a.json", "api.ts", "interrupt.cjs"]);
  });
});
