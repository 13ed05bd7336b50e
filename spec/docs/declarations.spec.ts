import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { command, folderWith, writeFiles } from "../support/command.js";

describe('the steps under "Say what you know"', () => {
  it("give the module that the guide describes", () => {
    const [, block] = /### Say what you know[^]*?```json\n([^]*?)```/.exec(
      readFileSync("docs/apis/guide.md", "utf8"),
    )!;
    const cwd = folderWith();
    const read = (file) => readFileSync(join(cwd, file), "utf8");
    cpSync("docs/fixtures", join(cwd, "fixtures"), { recursive: true });
    command(cwd, "init fixtures/shop.har --format guards");
    const [config, more] = [read("looks-like.config.json"), block].map((text) => JSON.parse(text));
    const types = { ...config.types, ...more.types };
    writeFiles(cwd, { "looks-like.config.json": JSON.stringify({ ...config, ...more, types }) });

    expect(command(cwd, "generate").status).to.equal(0);
    const module = read("src/api.ts");
    expect(module.match(/interface \w*Address\w*/g)).to.deep.equal(["interface Address"]);
    for (const line of ["street?: string", 'currency: "EUR" | "USD";', "next: string | null;"])
      expect(module).to.include(line);
    expect(command(cwd, "generate --format zod --out src/api.zod.ts").status).to.equal(0);
  });
});
