// The fixtures were written by releases. Add fixtures; never change one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { inRange } from "../../lib/index.js";
import { assertShape } from "../../lib/snapshot/index.js";
import { snapshots } from "../properties/snapshots.js";
import { command, folderWith } from "../support/command.js";
import { holds } from "../support/seeded.js";
import { outsideCi } from "../support/snapshots.js";

const reply = (n) => ({
  id: 4700 + n,
  token: `s3cret${"x".repeat(n)}`,
  at: `2024-03-0${n}T10:11:12Z`,
  owner: { email: `user${n}@mail.test`, manager: null },
  seen: { [`2024-03-0${n}`]: 7 + n },
  pairs: [
    ["gold", n],
    ["tin", 9],
  ],
  events: Array.from({ length: 4 * n }, (_, i) =>
    (i + n) % 2 ? { type: "paid", data: { sum: i } } : { type: "sent", data: { to: "Bo" } },
  ),
});

function tries(check) {
  try {
    check();
    return true;
  } catch (error) {
    expect(error.message).to.contain("does not have the shape");
    return false;
  }
}

describe("a shape snapshot", () => {
  outsideCi();

  /** Gives what the update said. */
  const updating = (how, run) => {
    const { write } = process.stderr;
    let said = "";
    process.stderr.write = (text) => !!(said += text);
    process.env.UPDATE_SHAPES = how;
    try {
      run();
    } finally {
      delete process.env.UPDATE_SHAPES;
      process.stderr.write = write;
    }
    return said;
  };
  const shapeIn = (dir) => JSON.parse(readFileSync(join(dir, "a.json"), "utf8")).shape;
  const holding = (value, options = {}) => {
    const dir = folderWith();
    assertShape(value, "a", { dir, ...options });
    return dir;
  };

  holds(snapshots);

  const textOf = (value, options = {}) => {
    const dir = folderWith();
    assertShape(value, "reply", { dir, ...options });
    return readFileSync(join(dir, "reply.json"), "utf8");
  };

  it("holds field names and tags, no other value, and is the same from run to run", () => {
    expect(textOf(reply(1)))
      .to.equal(textOf(reply(3)))
      .and.to.contain("'paid'")
      .and.not.to.match(/s3cret|2024|mail\.test|gold|Bo|470/);
  });

  it("of format 1 still opens, and still catches each change", () => {
    const check =
      (value, options = {}) =>
      () =>
        assertShape(value, "format-1", { dir: "spec/snapshot/fixtures", ...options });
    expect(check({ ...reply(2), more: 1 }, { strict: false })).not.to.throw();
    expect(check({ ...reply(2), more: 1 })).to.throw(/more: expected no such key/);
    expect(
      check({
        ...reply(2),
        at: "soon",
        seen: { a: "" },
        events: [{ type: "paid", data: {} }],
        pairs: [[1, 1]],
      }),
    ).to.throw(
      /at: expected ISO.*\n.*events\[0\]\.data\.sum.*\n.*pairs\[0\]\[0\].*\n.*seen\.a.*\n.*UPDATE_SHAPES=1/,
    );
  });

  it("of format 1 gives the verdicts that the release which wrote it gave", () => {
    for (const { examples, verdicts } of JSON.parse(
      readFileSync("spec/snapshot/fixtures/format-1-verdicts.json", "utf8"),
    )) {
      const dir = folderWith({ "a.json": JSON.stringify(examples) });
      for (const [value, passes] of verdicts) {
        expect(
          tries(() => assertShape(value, "a", { dir, strict: false })),
          JSON.stringify(value),
        ).to.equal(passes);
      }
    }
  });

  it("of format 1 is rewritten by an update, and takes what it took", () => {
    const dir = folderWith({
      "a.json": readFileSync("spec/snapshot/fixtures/format-1.json", "utf8"),
    });
    expect(updating("widen", () => assertShape({ ...reply(1), id: "a" }, "a", { dir }))).to.match(
      /format 1.*id: number, now number or string/s,
    );
    expect(shapeIn(dir).id).to.equal("number | string");
    assertShape(reply(2), "a", { dir });
  });

  it("of format 2 still opens, with each of its forms", () => {
    const fits = (change) =>
      tries(() =>
        assertShape({ ...order, ...change }, "format-2", {
          dir: "spec/snapshot/fixtures",
          strict: false,
        }),
      );
    const home = { city: "Oslo", zip: "0150" };
    const order = {
      id: 1,
      "odd?": true,
      status: "paid",
      tags: ["a"],
      billing: home,
      shipping: null,
      note: 5,
      stock: { a: 1 },
      at: [1, "a"],
      tree: { children: [{ children: [] }] },
      events: [
        { type: "paid", id: 1, sum: 1 },
        { type: "new", id: 2 },
      ],
    };
    expect(fits({})).to.equal(true);
    const breaks = [
      { "odd?": 1 },
      { status: "lost" },
      { tags: [1] },
      { shipping: {} },
      { note: undefined },
      { stock: { a: "" } },
      { at: [1] },
      { tree: { children: [{}] } },
      { events: [{ type: "paid", id: 1 }] },
      { events: [{ type: "new" }] },
      { events: [{ type: "new", id: 1, sum: "" }] },
      { gift: {} },
    ];
    expect(breaks.filter(fits)).to.deep.equal([]);
  });

  it("shows what is unchecked, and an update records what is new", () => {
    const dir = holding({ a: null, b: [], c: {} });
    expect(shapeIn(dir)).to.deep.equal({
      a: "unchecked | null",
      b: "unchecked[]",
      c: "unchecked{}",
    });
    expect(
      updating("1", () => assertShape({ a: 1, b: ["x"], c: {}, d: true }, "a", { dir })),
    ).to.contain("d: added");
    expect(shapeIn(dir)).to.deep.equal({
      a: "number | null",
      b: "string[]",
      c: "unchecked{}",
      "d?": "boolean",
    });
    expect(updating("1", () => assertShape({ a: null, b: [], c: {} }, "a", { dir }))).to.equal("");
  });

  it("is only the new shape after a replacement", () => {
    const dir = holding({ id: 1, name: "a" });
    updating("replace", () => assertShape({ data: { id: 1, name: "a" } }, "a", { dir }));
    for (const value of [{}, { error: "no" }, { id: 1, name: "a" }])
      expect(() => assertShape(value, "a", { dir })).to.throw();
  });

  it("knows a renamed key of any type", () => {
    for (const value of ["2031-01-05T09:30:00Z", ["a"], { city: "a" }, 1]) {
      const dir = holding({ id: "a", createdAt: value });
      expect(() => assertShape({ id: "a", created_at: value }, "a", { dir })).to.throw(
        "createdAt: renamed to created_at",
      );
    }
  });

  it("shows a renamed key as one line, in a failure and in the file", () => {
    const rows = (key) => Array.from({ length: 50 }, (_, id) => ({ id, [key]: `n${id}` }));
    const dir = holding(rows("name"));
    const lines = () => readFileSync(join(dir, "a.json"), "utf8").split("\n");
    const before = lines();
    expect(() => assertShape(rows("fullName"), "a", { dir })).to.throw(
      /json:\n {2}\[\]\.name: renamed to fullName\nIf this/,
    );
    updating("replace", () => assertShape(rows("fullName"), "a", { dir }));
    expect(lines().filter((line, i) => line !== before[i])).to.deep.equal([
      '    "fullName": "string"',
    ]);
  });

  it("agrees with the guard on variants, and keeps no tag under another key", () => {
    const twice = (list) => [...list, ...list];
    const dir = holding(
      twice([{ status: "ok", v: 1 }, { status: "err", e: "a" }, { status: "wait" }]),
    );
    expect(() => assertShape([{ status: "ok" }], "a", { dir })).to.throw();
    expect(
      textOf(
        twice([
          { email: "ada@example.com", phone: "1" },
          { email: "bo@example.com", fax: "2" },
        ]),
      ),
    ).not.to.contain("@");
  });

  it("follows hints, and holds every value to a hinted guard", () => {
    const hints = { role: "enum", age: inRange(0, 150), "pets[].kind": "string" } as const;
    const dir = holding({ role: "admin", age: 3, pets: [{ kind: "cat" }] }, { hints });
    expect(shapeIn(dir)).to.include({ role: "'admin'", age: "hinted" });
    assertShape({ role: "admin", age: 4, pets: [] }, "a", { dir, hints });
    expect(() => assertShape({ role: "admin", age: 400, pets: [] }, "a", { dir, hints })).to.throw(
      /age.*400/,
    );
    expect(() => holding({ rol: "" }, { hints: { role: "enum" } })).to.throw(/matches no path/);
  });

  it("names the line of a mistake, and the nearest spelling", () => {
    for (const [line, message] of [
      ['"a": "strng"', /a\.json:4: "strng" is no type; did you mean "string"/],
      ['"(any keys)": "string"', /:4: .*did you mean "\(any key\)"/],
      ['"a": "string |"', /:4: .* is no type/],
      ['"a": string', /:4: it is not JSON/],
    ] as const) {
      const dir = folderWith({
        "a.json": `{\n"format": "looks-like snapshot 2",\n"shape": {\n${line}\n}}`,
      });
      expect(() => assertShape({}, "a", { dir })).to.throw(message);
    }
  });

  it("is read by the command", () => {
    const dir = folderWith({
      "old.json": textOf({ data: [{ id: 1 }] }),
      "new.json": textOf({ data: [{ id: "a" }] }),
      "reply.json": '{"data":[{"id":null}]}',
    });
    expect(command(dir, "generate old.json --each --at data[]").stdout).to.match(
      /Root \{\s+id: number;/,
    );
    for (const line of [
      "diff old.json new.json --each",
      "diff old.json reply.json",
      "check reply.json --like old.json",
    ])
      expect(command(dir, line), line).to.include({ status: 1 });
    expect(command(dir, "diff old.json old.json")).to.include({ status: 0 });
  });

  it("takes a value as JSON would send it", () => {
    class Row {
      at = new Date();
      price = { toJSON: () => 5 };
    }
    expect(shapeIn(holding(new Row()))).to.deep.equal({ at: "zonedDateTime", price: "number" });
  });

  it("takes no mixed list for a tuple", () => {
    const dir = folderWith();
    assertShape([{ row: ["a", 1, 2] }, { row: [1, "a"], more: 1 }], "rows", { dir });
    expect(() => assertShape([{ row: [1] }], "rows", { dir })).not.to.throw();
  });

  it("names a file with a merge conflict, and never writes over it", () => {
    const conflict = "<<<<<<< ours\n[1]\n=======\n[true]\n>>>>>>> theirs\n";
    const dir = folderWith({ "a.json": conflict });
    process.env.UPDATE_SHAPES = "1";
    try {
      expect(() => assertShape(1, "a", { dir })).to.throw(/a\.json has a merge conflict/);
    } finally {
      delete process.env.UPDATE_SHAPES;
    }
    expect(readFileSync(join(dir, "a.json"), "utf8")).to.equal(conflict);
  });

  it("keeps every name inside its folder, and apart from the others", () => {
    const top = folderWith();
    for (const name of ["../up", "..\\up", "/up", "..", "x".repeat(999)])
      assertShape(1, name, { dir: join(top, "in") });
    expect([readdirSync(top), readdirSync(join(top, "in")).length]).to.deep.equal([["in"], 5]);
  });

  it("refuses what JSON cannot hold, with its path", () => {
    for (const part of [new Date(NaN), new Map(), new Set(), 1n, NaN, undefined, /a/, () => 1])
      expect(() => assertShape({ a: [part] }, "a", { dir: folderWith() })).to.throw(
        /^a\[0\]: a shape snapshot takes only what JSON holds/,
      );
  });
});
