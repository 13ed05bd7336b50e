// fixtures/format-1.json was written by a release. Add fixtures; never change one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { assertShape } from "../../lib/snapshot/index.js";
import { folderWith } from "../support/command.js";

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

describe("a shape snapshot", () => {
  const { CI } = process.env;
  before(() => delete process.env.CI);
  after(() => CI && (process.env.CI = CI));

  const textOf = (value) => {
    const dir = folderWith();
    assertShape(value, "reply", { dir });
    return readFileSync(join(dir, "reply.json"), "utf8");
  };

  it("holds field names and tags, no other value, and is the same from run to run", () => {
    expect(textOf(reply(1)))
      .to.equal(textOf(reply(3)))
      .and.to.contain('"paid"')
      .and.not.to.match(/s3cret|2024|mail\.test|gold|Bo|470/);
  });

  it("of format 1 still opens, and still catches each change", () => {
    const check =
      (value, options = {}) =>
      () =>
        assertShape(value, "format-1", { dir: "spec/snapshot/fixtures", ...options });
    expect(check({ ...reply(2), more: 1 })).not.to.throw();
    expect(check({ ...reply(2), more: 1 }, { strict: true })).to.throw(
      /more: expected no such key/,
    );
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
    for (const part of [new Date(), new Map(), new Set(), 1n])
      expect(() => assertShape({ a: [part] }, "a", { dir: folderWith() })).to.throw(
        /^a\[0\]: a shape snapshot takes only what JSON holds/,
      );
  });
});
