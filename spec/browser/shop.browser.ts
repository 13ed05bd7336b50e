import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { launch, serve } from "../support/browser.js";
import { node } from "../support/command.js";
import { load } from "../support/modules.js";
import { projectWith, tool } from "../support/packed.js";
import { shopReplies } from "../support/shop.js";

const SECRET = "s3cret7token9value";

describe("a shop's API, recorded by Playwright in Chromium", () => {
  let browser, cwd;
  const outputs: string[] = [];

  async function record(file, release, content = "embed") {
    const replies = shopReplies(release);
    const server = await serve(({ method, url }, response) => {
      const reply = replies[`${method} ${url!.replace(/[?&]key=.*/, "")}`];
      response.writeHead(200, {
        "content-type": reply ? "application/json" : "text/html",
        "content-encoding": "gzip",
        "set-cookie": `session=${SECRET}`,
      });
      response.end(gzipSync(reply ? JSON.stringify(reply) : '<link rel="icon" href="data:,">'));
    });
    const context = await browser.newContext({
      recordHar: { path: join(cwd, file), content },
    });
    const page = await context.newPage();
    await page.goto(server.url);
    for (const [method, url] of Object.keys(replies).map((request) => request.split(" "))) {
      const options = { method, headers: { authorization: `Bearer ${SECRET}` } };
      await page.evaluate(
        ([url, options]) => fetch(url, options).then((reply) => reply.text()),
        [`${url}${url.includes("?") ? "&" : "?"}key=${SECRET}`, options],
      );
    }
    await context.close();
    server.close();
  }

  function run(args) {
    const result = node(cwd, [
      "../node_modules/looks-like/dist/cjs/command/cli/bin.js",
      ...args.split(" "),
    ]);
    outputs.push(result.stdout, result.stderr);
    return result;
  }

  before(async () => {
    cwd = projectWith({
      "tsconfig.json":
        '{ "extends": "@tsconfig/strictest", "compilerOptions": { "noEmit": true, "types": [] } }',
    });
    browser = await launch();
    await record("old.har", 1);
    await record("new.har", 2);
  });
  after(() => browser?.close());

  it("gives one module for seven endpoints, with one User, one Order and one Address", () => {
    expect([run("init old.har").status, run("generate --verbose").status]).to.deep.equal([0, 0]);
    const source = readFileSync(join(cwd, "src/api.ts"), "utf8");
    outputs.push(source, readFileSync(join(cwd, "looks-like.config.json"), "utf8"));
    expect(source.match(/(?<=^export interface )\w+/gm)).to.have.members([
      "User",
      "Order",
      "Address",
      "Product",
      "Money",
      "Line",
      "OrderList",
    ]);
    expect(Object.keys(load(source))).to.have.members([
      ...["Order", "Product", "User", "Me", "OrderList", "AddressList", "CreatedOrder"].map(
        (name) => `is${name}`,
      ),
      "routes",
    ]);
    expect(load(source).isOrder(shopReplies(1)["POST /api/orders"])).to.equal(true);
    expect(node(cwd, [tool("typescript/bin/tsc"), "-p", "."])).to.include({
      status: 0,
      stdout: "",
    });
  });

  it("names a renamed field and an added one, and fails only for the first", () => {
    const { status, stdout } = run("diff old.har new.har");
    expect([status, stdout]).to.deep.equal([
      1,
      [
        "User.name: renamed to fullName (breaking); in 2 of 2 new examples, and none of 2 old",
        "User.points: added, number; in 2 of 2 new examples, and none of 2 old",
        "a proof took 1 example a side, as the new side repeats the old side's calls or files\n",
      ].join("\n"),
    ]);
  });

  it("finds no change in the same traffic, recorded with its bodies attached", async () => {
    await record("attached/same.har", 1, "attach");
    expect(readFileSync(join(cwd, "attached/same.har"), "utf8")).to.contain('"_file"');
    const { status, stdout } = run("diff attached --fail-on any");
    expect([status, stdout]).to.deep.equal([
      0,
      "no changes\na proof took 1 example a side, as the new side repeats the old side's calls or files\n",
    ]);
  });

  it("shows the cookie and the token in no output", () => {
    expect([
      readFileSync(join(cwd, "old.har"), "utf8").includes(SECRET),
      outputs.length > 4,
      outputs.join().includes(SECRET),
    ]).to.deep.equal([true, true, false]);
  });
});
