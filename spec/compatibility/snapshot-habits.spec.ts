// A team's daily habits, in the real runners. None of them may blunt a snapshot.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { BIN, writeFiles } from "../support/command.js";
import { projectWith, tool } from "../support/packed.js";
import { textWith } from "../support/snapshots.js";

const RUNNERS = [
  {
    runner: "Jest",
    end: "js",
    head: 'expect.extend(require("looks-like/snapshot").matchers);',
    once: [tool("jest/bin/jest.js"), "--no-watchman", "--maxWorkers=2"],
    watching: [tool("jest/bin/jest.js"), "--no-watchman", "--watchAll", "-u"],
    ranAll: /Ran all test suites/g,
    retried: `async (get) => { for (let left = 3; ; left--) try { return expect(get()).toMatchShape(); } catch (error) { if (!left) throw error; await null; } }`,
  },
  {
    runner: "Vitest",
    end: "mjs",
    head: 'import { expect, it, vi } from "vitest"; import { matchers } from "looks-like/snapshot"; expect.extend(matchers);',
    once: [tool("vitest/vitest.mjs"), "run"],
    watching: [tool("vitest/vitest.mjs"), "--watch", "-u"],
    ranAll: /Waiting for file changes/g,
    retried: "(get) => expect.poll(get, { timeout: 200 }).toMatchShape()",
  },
];
const env = (more = {}) => ({ PATH: process.env.PATH, NO_COLOR: "1", ...more });

for (const { runner, end, head, once, watching, ranAll, retried } of RUNNERS)
  describe(`snapshots under a team's habits, in ${runner}`, () => {
    const [one, two] = [`one.test.${end}`, `two.test.${end}`];
    const runIn = (cwd, flags: string[] = [], more = {}, before: string[] = []) => {
      const options = { cwd, env: env(more), encoding: "utf8" } as const;
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        [...before, ...once, ...flags],
        options,
      );
      return `${status} ${stdout}${stderr}`;
    };
    const read = (cwd, name) => readFileSync(join(cwd, "__shapes__", `${name}.json`), "utf8");

    it("keep what another test showed, and a hand edit, through a filter and shards", () => {
      const id = "JSON.parse(process.env.ID ?? '1')";
      const cwd = projectWith({
        [one]: `${head} it("empty", () => expect({ id: ${id}, n: 1, lines: [], note: null }).toMatchShape("cart"));`,
        [two]: `${head} it("full", () => expect({ id: ${id}, n: 1, lines: [{ sum: 1 }] }).toMatchShape("cart"));`,
      });
      expect(runIn(cwd)).to.match(/^0 [^]*looks-like: wrote/);
      expect(JSON.parse(read(cwd, "cart")).shape).to.have.keys("id", "n", "lines", "note?");
      const edited = read(cwd, "cart").replace('"n": "number"', '"n": "integer" /* Ours. */');
      expect(edited).to.contain('"sum": "number"');
      writeFiles(cwd, { "__shapes__/cart.json": edited });
      for (const flags of [["-t", "empty"], ["--shard=1/2"], ["--shard=2/2"]])
        expect([runIn(cwd, [...flags, "-u"])[0], read(cwd, "cart")]).to.deep.equal(["0", edited]);
      expect(runIn(cwd, [], { ID: "true" })[0]).to.equal("1");
      expect(runIn(cwd, ["-t", "empty", "-u"], { ID: "true" })).to.contain(
        "id: number, now boolean",
      );
      expect(read(cwd, "cart")).to.equal(edited.replace('"id": "number"', '"id": "boolean"'));
    });

    it("take an assertion that is tried again for the same one, and one in a loop for another", () => {
      const waits = `it("waits", () => { let tries = 0; return vi.waitFor(() => { expect(1).toMatchShape(); expect(++tries).toBe(3); }); });`;
      const cwd = projectWith({
        [one]: `${head} const retried = ${retried};
          it("polls", async () => { await retried(() => ({ id: JSON.parse(process.env.ID) })); await retried(() => true); });
          it("loops", () => { for (const value of [1, "a"]) expect(value).toMatchShape(); });
          ${runner === "Vitest" ? waits : 'it("waits", () => expect(1).toMatchShape());'}`,
      });
      expect(runIn(cwd, [], { ID: "1" })[0]).to.equal("0");
      expect(runIn(cwd, [], { ID: '"a"' })).to.match(/^1 [^]*id: number, now string/);
      expect(readdirSync(join(cwd, "__shapes__", one))).to.have.members(
        ["polls", "polls #2", "loops", "loops #2", "waits"].map((name) => `${name}.json`),
      );
    });

    if (runner === "Vitest")
      it("let a poll wait for its reply under -u, and take the last one if none fits", () => {
        const cwd = projectWith({
          [one]: `${head} let tries = 0;
            it("polls", () => expect.poll(() => (++tries < 3 ? {} : JSON.parse(process.env.REPLY)), { timeout: 500 }).toMatchShape("job"));`,
          "__shapes__/job.json": textWith({ id: "integer" }),
        });
        const after = (REPLY) => (
          runIn(cwd, ["-u"], { REPLY }),
          JSON.parse(read(cwd, "job")).shape
        );
        expect([after('{"id":1}'), after('{"id":true}')]).to.deep.equal([
          { id: "integer" },
          { id: "boolean" },
        ]);
      });

    if (runner === "Vitest")
      it("keep one file for a poll whose first tries give undefined", () => {
        const cwd = projectWith({
          [one]: `${head} let tries = 0;
            it("polls", () => expect.poll(() => (tries++ < process.env.LATE ? undefined : JSON.parse(process.env.REPLY)), { timeout: 500 }).toMatchShape());`,
        });
        expect(runIn(cwd, [], { LATE: "1", REPLY: "1" })).to.match(/^0 /);
        expect(runIn(cwd, [], { LATE: "2", REPLY: "true" })).to.match(/^1 /);
      });

    it("take each round of watch mode for a run of its own", async () => {
      const source = (title, key) => ({
        [one]: `${head} it("${title}", () => expect({ ${key}: 1 }).toMatchShape("user"));`,
      });
      const cwd = projectWith(source("first", "id"));
      const child = spawn(process.execPath, watching, { cwd, env: env() });
      let output = "";
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (text) => (output += text));
      const rounds = async (count) => {
        while ((output.match(ranAll)?.length ?? 0) < count && child.exitCode === null)
          await new Promise((done) => setTimeout(done, 100));
      };
      try {
        await rounds(1);
        await new Promise((done) => setTimeout(done, 1000));
        writeFiles(cwd, source("retitled", "key"));
        await rounds(2);
        // Jest's -u holds for its first round only, after which the key u asks for it again.
        if (runner === "Jest" && read(cwd, "user").includes('"id"')) {
          child.stdin.write("u");
          await rounds(3);
        }
      } finally {
        child.kill("SIGKILL");
      }
      expect(JSON.parse(read(cwd, "user")).shape, output).to.deep.equal({ key: "number" });
    });

    it("lose none to unused --delete that a test which did not run may own", () => {
      const kept = [`${one}/later`, "gift", "hidden", "../inner/__shapes__/user"];
      const stale = [`${one}/deleted`, `gone.test.${end}/later`, "nobody"];
      const cwd = projectWith({
        [one]: `${head} it("runs", () => expect(1).toMatchShape());
          it.skip("later", () => { expect(1).toMatchShape(); expect(1).toMatchShape("gift"); });`,
        [two]: `${head} it("hides", () => { const real = process.env; process.env = {}; expect(1).toMatchShape("hidden"); process.env = real; });`,
        "inner/package.json": "{}",
        ...Object.fromEntries(
          [...kept, ...stale].map((name) => [`__shapes__/${name}.json`, textWith("number")]),
        ),
      });
      const output = runIn(cwd, [], {}, [BIN, "unused", "--delete", "--", process.execPath]);
      const isThere = (name) => existsSync(join(cwd, "__shapes__", `${name}.json`));
      expect([...kept, ...stale].filter(isThere), output).to.deep.equal(kept);
    });
  });
