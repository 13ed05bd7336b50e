// What only `npm run test:newest` can run. That also runs the snapshot specs of this folder under Vitest 5.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { compile, read } from "../support/compilers.js";
import { projectWith, tool } from "../support/packed.js";

describe("the matchers' types", () => {
  const vitest = { "vitest.mts": read("globals/vitest.mts") };

  for (const compiler of ["ts7", "typescript"]) {
    it(`fit Vitest 5, under ${compiler}`, () => {
      expect(JSON.parse(readFileSync(tool("vitest/package.json"), "utf8")).version).to.match(
        /^5\./,
      );
      compile(compiler, vitest, { skipLibCheck: true });
    });

    it(`fit Vitest 3, under ${compiler}`, () =>
      void compile(compiler, vitest, {
        skipLibCheck: true,
        paths: { vitest: [tool("vitest3/dist/index.d.ts")] },
      }));

    it(`fit Bun, under ${compiler}`, () =>
      void compile(
        compiler,
        { "bun.mts": read("globals/bun.mts") },
        { skipLibCheck: true, typeRoots: [tool("@types")], types: ["bun"] },
      ));
  }
});

describe("under bun test", () => {
  const HEAD = `import { describe, expect, it } from "bun:test";
    import { matchers as shapeMatchers } from "looks-like/snapshot";
    import { matchers } from "looks-like/testing";
    expect.extend({ ...matchers, ...shapeMatchers });
    const VALUE = JSON.parse(process.env.VALUE ?? "1");`;
  const projectOf = (tests, others = "") =>
    projectWith({ "one.test.ts": HEAD + tests, "two.test.ts": HEAD + others });
  const run = (cwd, env = {}, flags: string[] = []) => {
    const options = {
      cwd,
      env: { PATH: process.env.PATH, NO_COLOR: "1", ...env },
      encoding: "utf8",
    } as const;
    const { status, stdout, stderr } = spawnSync(tool(".bin/bun"), ["test", ...flags], options);
    return `${status} ${stdout}${stderr}`;
  };

  it("snapshots stay sharp through a project's life", () => {
    const cwd = projectOf(
      `describe("user", () => it("is read", () => { expect(VALUE).toMatchShape(); expect("a").toMatchShape(); expect(VALUE).toMatchShape("shared"); }));`,
      'describe("user", () => it("is read", () => { expect([1]).toMatchShape(); expect(VALUE).toMatchShape("shared"); }));',
    );
    const own = join(cwd, "__shapes__", "one.test.ts");
    const [first, second] = ['{"id":1}', '{"id":"a"}'];
    expect(run(cwd, { VALUE: first })).to.match(/^0 /);
    expect(readdirSync(own)).to.have.members(["user is read.json", "user is read #2.json"]);
    expect(run(cwd, { VALUE: first })).to.match(/^0 /);
    expect(run(cwd, { VALUE: second })).to.match(
      /^1 [^]*id: number, now string[^]*UPDATE_SHAPES=1/,
    );
    expect(run(cwd, { VALUE: second, UPDATE_SHAPES: "1" })).to.match(/^0 /);
    expect(run(cwd, { VALUE: second })).to.match(/^0 /);
    expect(run(cwd, { VALUE: first })).to.match(/^1 /);
  });

  for (const flags of [[], ["--isolate"], ["--parallel=2"]])
    it(`four files share a snapshot, with ${flags[0] ?? "no flag"}`, () => {
      const test = (key) =>
        `${HEAD} it("${key}", async () => { await Bun.sleep(50); expect({ id: VALUE, ${key}: 1 }).toMatchShape("shared"); });`;
      const cwd = projectWith(
        Object.fromEntries([..."abcd"].map((key) => [`${key}.test.ts`, test(key)])),
      );
      const shape = () =>
        JSON.parse(readFileSync(join(cwd, "__shapes__/shared.json"), "utf8")).shape;
      const keys = { "a?": "number", "b?": "number", "c?": "number", "d?": "number" };
      expect(run(cwd, {}, flags)).to.match(/^0 /);
      expect(shape()).to.deep.equal({ ...keys, id: "number" });
      expect(run(cwd, { VALUE: "true" }, flags)).to.match(/^1 /);
      expect(run(cwd, { VALUE: "true", UPDATE_SHAPES: "1" }, flags)).to.match(/^0 /);
      expect(shape()).to.deep.equal({ ...keys, id: "boolean" });
    });

  it("a second test of one title is asked for a name", () =>
    expect(
      run(
        projectOf(
          'it.each([1, 2])("row", (n) => { if (n > 1) expect(n).toBe(2); expect(n).toMatchShape(); });',
        ),
      ),
    ).to.match(/^1 [^]*give the snapshot a name/));

  it("tests that run at once are asked for names", () =>
    expect(
      run(
        projectOf(
          'for (const name of ["a", "b"]) it.concurrent(name, async () => expect(await Bun.sleep(9)).toMatchShape());',
        ),
      ),
    ).to.match(/^1 [^]*give it a name/));

  it("an assertion that is tried again keeps its snapshot", () => {
    const cwd = projectOf(`it("waits", async () => {
      for (let tries = 1; ; tries++)
        try { expect(VALUE).toMatchShape(); break; } catch (error) { if (tries === 3) throw error; }
    });`);
    expect(run(cwd)).to.match(/^0 /);
    expect(run(cwd, { VALUE: '"a"' })).to.match(/^1 [^]*number, now string/);
  });

  it("the runner's own matchers and toLookLike nest in each other", () => {
    const cwd = projectOf(`it("nests", () => {
      expect({ id: VALUE, at: new Date() }).toLookLike({ id: expect.any(Number), at: new Date(0) });
      expect({ user: { id: 1 } }).toEqual({ user: expect.toLookLike({ id: expect.any(Number) }) });
    });`);
    expect(run(cwd)).to.match(/^0 /);
    expect(run(cwd, { VALUE: '"a"' })).to.match(/^1 [^]*id: expected Any<Number>, got a string/);
  });
});
