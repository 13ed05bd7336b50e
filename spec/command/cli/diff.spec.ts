import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { command, folderWith, writeFiles } from "../../support/command.js";
import { entry, har, times } from "../../support/traffic.js";

const CONFIG = "looks-like.config.json";
const json = JSON.stringify;
/** Without the last line, which says how many examples a proof took. */
const lines = ({ stdout }) => stdout.trimEnd().split("\n").slice(0, -1);
const ONE_EACH = "; in 1 of 1 new example, and none of 1 old";

/** A recording of one API, with other values for each seed. */
function recording(
  seed,
  { user = (one) => one, me = [entry("GET /me", { plan: `p${seed}`, seats: seed })] } = {},
) {
  const userOf = (i) =>
    user({ id: seed * 100 + i, email: `u${seed}${i}@shop.example`, etag: `e-${i}`, age: i }, i);
  return har(
    times(12, (i) => entry(`GET /users/${seed * 100 + i}`, userOf(i))),
    times(4, (i) => entry(`GET /orders/${i + 1}`, { id: i, buyer: userOf(i + 20), sum: seed })),
    me,
  );
}

describe("diff of one object at two endpoints", () => {
  const traffic = (note) =>
    har(
      entry("GET /orders/1", { id: 1, sum: 2, paid: true, note }),
      entry("POST /orders", { id: 2, sum: 3, paid: false, note: "Ring twice" }),
    );
  const cwd = folderWith({ "old.har": traffic(null), "new.har": traffic("Knock") });

  it("tells of a type that is gone only where the old examples had it", () => {
    expect(lines(command(cwd, "diff old.har old.har --fail-on any"))).to.deep.equal(["no changes"]);
    expect(lines(command(cwd, "diff old.har new.har"))).to.deep.equal([
      `Order.note: null, now string${ONE_EACH}`,
    ]);
  });
});

describe("a repository with the guide's steps", () => {
  const cwd = folderWith({ "traffic/a.har": recording(1) });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=CI", "-c", "user.email=ci@example.com", ...args], {
      cwd,
      stdio: "pipe",
    });
  const against = (text, flags = "") => (
    writeFiles(cwd, { "new.har": text }),
    command(cwd, `diff new.har ${flags}`)
  );
  const without = (key) => ({ user: ({ [key]: _, ...rest }) => rest });
  before(() => {
    expect([command(cwd, "init traffic").status, command(cwd, "generate").status]).to.deep.equal([
      0, 0,
    ]);
    for (const args of [["init"], ["add", "."], ["commit", "-m", "Record"]]) git(...args);
  });

  it("stays green through a recording with other values", () => {
    expect(against(recording(2))).to.include({
      status: 0,
      stdout:
        "no changes\na proof took 1 example a side, as the new side repeats the old side's calls or files\n",
      stderr: "",
    });
    expect(command(cwd, "check new.har")).to.include({
      status: 0,
      stdout: "17 values checked, none failed\n",
    });
    writeFiles(cwd, { "traffic/a.har": recording(3) });
    expect([
      command(cwd, "generate --check").status,
      command(cwd, "diff --since HEAD").status,
    ]).to.deep.equal([0, 0]);
  });

  const routes = "in GET /users/:id, GET /orders/:id";
  for (const [change, line] of [
    [without("email"), `User.email: removed (breaking), ${routes}`],
    [
      { user: (one) => ({ ...one, age: null }) },
      `User.age: number, now null (breaking), ${routes}`,
    ],
    [
      { me: [entry("GET /me", { error: "" }, { status: 500 })] },
      "Me: GET /me gave JSON with status 2xx, now only 500 (breaking)",
    ],
    [
      { me: [entry("GET /me", 0, { content: { mimeType: "text/html", text: "<p>" } })] },
      "Me: GET /me gave JSON with status 2xx, now only 200 with no JSON (breaking)",
    ],
  ] as const)
    it(`goes red: ${line}`, () => {
      const result = against(recording(2, change));
      expect([result.status, lines(result)]).to.deep.equal([1, [line]]);
    });

  it("goes red against an earlier commit, and says which reply a guard refuses", () => {
    writeFiles(cwd, { "traffic/a.har": recording(2, without("email")) });
    const [since, stale] = [command(cwd, "diff --since HEAD"), command(cwd, "generate --check")];
    git("checkout", "traffic");
    expect([since.status, stale.status, lines(since)[0]]).to.deep.equal([
      1,
      1,
      `User.email: removed (breaking), ${routes}`,
    ]);
    against(recording(2, without("email")));
    for (const flags of ["", "--like traffic/a.har"])
      expect(command(cwd, `check new.har ${flags}`).stdout).to.contain(
        "User (GET /users/:id): email: expected email address, got nothing",
      );
    expect(command(cwd, "diff --since nothing")).to.include({ status: 2 });
  });

  it("lists what chance could explain apart, and fails on it only if told to", () => {
    const result = against(recording(2, { user: (one, i) => ({ ...one, age: i < 2 ? null : i }) }));
    expect([result.status, lines(result)[1]]).to.deep.equal([
      0,
      "  User.age: number, now number or null, in GET /users/:id; in 2 of 12 new examples, and none of 12 old",
    ]);
    expect(
      ["breaking", "any", "none"].map(
        (level) => command(cwd, `diff new.har --fail-on ${level}`).status,
      ),
    ).to.deep.equal([1, 1, 0]);
  });

  it("says what it did not compare, and what no type asks for", () => {
    const result = against(recording(2, { me: [entry("GET /cart", { n: 1 })] }));
    expect([result.status, lines(result).at(-1), result.stderr]).to.deep.equal([
      0,
      "not compared, for want of new examples: Me (GET /me)",
      "note: no type asks for 1 reply: GET /cart\n",
    ]);
    expect(against(har(entry("GET /cart", {})))).to.include({ status: 2 });
  });

  it("reports to a pull request and a workflow, and a key stays text", () => {
    const key = "a|b`\n::error::\u202e<img>@all";
    const text = recording(2, { user: (one) => ({ ...one, age: "x", [key]: 1 }) });
    const [markdown, github, plain, list] = [
      "--report markdown",
      "--report github",
      "",
      "--json",
    ].map((flag) => against(text, flag));
    expect(lines(markdown)).to.include(
      "| `GET /users/:id, GET /orders/:id` | `User.age` | `number, now string` |",
    );
    expect(markdown.stdout).to.contain(
      '`` User["a\\|b`\\n::error::\\u202e\\u003cimg\\u003e@all"] ``',
    );
    expect(lines(github).map((line) => line.split(" ")[0])).to.deep.equal(["::error", "::notice"]);
    expect(github.stdout).to.contain("title=Drift in GET /users/%3Aid");
    for (const { stdout } of [markdown, github, plain, list])
      expect(stdout).not.to.contain("\u202e");
  });

  it("goes green again after one ignore", () => {
    const config = JSON.parse(readFileSync(`${cwd}/${CONFIG}`, "utf8"));
    expect(against(recording(2, without("etag"))).status).to.equal(1);
    writeFiles(cwd, { [CONFIG]: json({ ...config, ignore: ["User.etag"] }) });
    const result = command(cwd, "diff new.har --ignore **.debug");
    expect([result.status, lines(result), result.stderr]).to.deep.equal([
      0,
      ["no changes", "1 change ignored"],
      'note: the path to ignore, "**.debug", matches nothing that changed\n',
    ]);
  });
});

describe("diff on fixtures", () => {
  const cwd = folderWith({
    "old/user.json": json({ id: 1, email: "a", env: { A: "x", B: "y" } }),
    "old/cart.json": json({ items: [{ sku: "a" }] }),
    "old/page.json": json({ data: [{ n: 1 }] }),
    "new/user.json": json({ id: 1, env: {} }),
    "new/cart.json": json({ items: [] }),
    "new/page.json": json({ results: [{ n: 1 }] }),
    "new/news.json": json({ n: 1 }),
    "a.har": har(entry("GET /me", { id: 1 }), entry("GET /teams/oak", { name: "oak", won: 1 })),
    "b.har": har(entry("GET /me", {}, { status: 500 }), entry("GET /teams/elm", { title: 7 })),
    [CONFIG]: json({
      out: "api.ts",
      types: {
        Person: { from: "old/user.json" },
        Row: { from: "old/page.json", at: "data[]" },
        Line: { from: "old/cart.json", at: "items[]" },
      },
    }),
  });

  it("pairs the types of two folders by name, and tells the guess that hid a change", () => {
    const result = command(cwd, "diff old new");
    expect([result.status, lines(result)]).to.deep.equal([
      1,
      [
        `Page.data: renamed to results (breaking)${ONE_EACH}`,
        `User.email: removed (breaking)${ONE_EACH}`,
        "News: added, new/news.json",
      ],
    ]);
    expect(result.stderr).to.match(
      /not compared at User\.env, as it was guessed to be a record.*lost "A", "B"/,
    );
  });

  it("takes a folder that is laid out as the configuration's fixtures are", () => {
    expect(lines(command(cwd, "diff new"))).to.deep.equal([
      `Person.email: removed (breaking)${ONE_EACH}`,
      'Row: there is nothing at "data[]" any more (breaking)',
      "not compared, for want of new examples: Line",
    ]);
    expect(lines(command(cwd, "check new/user.json"))[0]).to.match(
      /^new\/user\.json, Person: email: expected string/,
    );
  });

  it("sees an endpoint fail between two recordings, and follows one whose reply has changed", () =>
    expect(lines(command(cwd, "diff a.har b.har"))).to.include.members([
      "Me: GET /me gave JSON with status 2xx, now only 500 (breaking)",
      `Team.name: removed (breaking)${ONE_EACH}`,
    ]));
});

describe("a gate on traffic", () => {
  const user = (i) => entry(`GET /users/${i}`, { id: i, name: `Name ${i}`, age: i });
  const kids = entry("GET /users/kids", { count: 2, page: 1, more: false });

  it("gives a call the same endpoint, however the calls are spread over files", () => {
    const cwd = folderWith({
      "old/a.har": har(user(1)),
      "new/a.har": har(user(2)),
      "new/b.har": har(kids),
    });
    command(cwd, "init old");
    writeFiles(cwd, { "one.har": har(user(2), kids) });
    const [spread, together] = ["new", "one.har"].map((side) => command(cwd, `diff ${side}`));
    expect(spread).to.deep.equal(together);
    expect([spread.status, lines(spread)[0]]).to.deep.equal([0, "no changes"]);
  });

  it("takes the least number of examples from the option, or else from the configuration", () => {
    const types = { User: { from: "a.har", request: "GET /users/:id" } };
    const cwd = folderWith({
      [CONFIG]: json({ out: "api.ts", types, minExamples: 3 }),
      "a.har": har(user(1)),
      "b.har": har(entry("GET /users/2", { id: 2, name: null, age: 2 })),
    });
    const statusWith = (flags) => command(cwd, `diff b.har ${flags}`).status;
    expect(["", "--min-examples 1", "--min-examples 0"].map(statusWith)).to.deep.equal([0, 1, 2]);
  });

  it("ignores a path that starts with the name of an inner type, and only counts narrowings", () => {
    const order = (box, note) => json({ id: 1, box, notes: ["a", note] });
    const cwd = folderWith({
      [CONFIG]: json({ out: "api.ts", types: { Order: { from: "order.json" } } }),
      "order.json": order({ width: 1, depth: 2 }, null),
      "new/order.json": order({ width: "1", depth: 2 }, "b"),
    });
    expect(command(cwd, "diff new").status).to.equal(1);
    const result = command(cwd, "diff new --ignore Box.width");
    expect([result.status, ...lines(result)]).to.deep.equal([
      0,
      "no changes",
      "1 narrowing not listed, as no reader can break; --verbose lists them",
      "1 change ignored",
    ]);
    expect(command(cwd, "diff new --verbose").stdout).to.contain(
      "Order.notes[]: string or null, now string",
    );
  });

  it("says so if the data is too deep to compare", () => {
    const cwd = folderWith({ "a.json": `${'{"a":'.repeat(1500)}1${"}".repeat(1500)}` });
    expect(command(cwd, "diff a.json a.json").stderr)
      .to.match(/nested/)
      .and.not.include("call stack");
  });
});
