import {
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { inRange } from "../../lib/index.js";
import { assertShape } from "../../lib/snapshot/index.js";
import { command, folderWith } from "../support/command.js";
import { outsideCi, snapshotOf, textWith, withUpdate } from "../support/snapshots.js";

/** The shape that an update makes of one that is written so, in both orders of the values. */
function after(shape, values, options = {}) {
  const [first, second] = [values, values.toReversed()].map((ordered) => {
    const snapshot = snapshotOf(textWith(shape));
    snapshot.update(ordered, options);
    return snapshot.json().shape;
  });
  expect(second).to.deep.equal(first);
  return first;
}

describe("an update of a snapshot", () => {
  const { said } = outsideCi();

  const edited = { n: "integer", role: "'a' | 'b'", "coupon?": "string", password: "absent" };
  const fine = { n: 1, role: "a" };

  it("leaves a file that passes as it is, in either format, and says nothing", () => {
    for (const text of [`// Ours.\n${textWith(edited)}`, '[{"n":1,"role":"(text)"}]']) {
      const snapshot = snapshotOf(text);
      snapshot.update([fine]);
      expect([snapshot.text(), said()]).to.deep.equal([text, ""]);
    }
  });

  it("writes the target of a snapshot that is a symbolic link", () => {
    const snapshot = snapshotOf(textWith({ n: "integer" }));
    const [link, target] = [join(snapshot.dir, "a.json"), join(folderWith(), "shared.json")];
    renameSync(link, target);
    symlinkSync(target, link);
    snapshot.update([{ n: "one" }]);
    expect(lstatSync(link).isSymbolicLink()).to.equal(true);
    expect(JSON.parse(readFileSync(target, "utf8")).shape).to.deep.equal({ n: "string" });
  });

  it("changes only the place that fails", () => {
    const shape = { ...edited, id: "number", lines: [{ sum: "integer" }] };
    expect(after(shape, [{ ...fine, id: "one", lines: [] }])).to.deep.equal({
      ...shape,
      id: "string",
    });
  });

  for (const [title, old, values, fresh] of [
    [
      "takes what passed there too",
      { a: "integer | string" },
      [{ a: 1 }, { a: true }],
      { a: "boolean | integer" },
    ],
    ["keeps its type beside a null", { a: "integer" }, [{ a: null }], { a: "integer | null" }],
    ["is gone if no value has it", { a: "number", b: "number" }, [{ a: 1 }], { a: "number" }],
    [
      "is optional if some have it",
      { a: "integer", b: "null" },
      [{ a: 1, b: null }, { b: null }],
      { "a?": "integer", b: "null" },
    ],
    ["takes a key that was to be absent", { a: "absent" }, [{ a: 1 }], { a: "number" }],
    [
      "becomes a list if a row has another length",
      { "(tuple)": ["string", "number"] },
      [["a"]],
      "string[]",
    ],
    [
      "is one position of a row",
      { "(tuple)": ["string", "integer"] },
      [[true, 1]],
      { "(tuple)": ["boolean", "integer"] },
    ],
    [
      "is the values of a record",
      { "(any key)": "number" },
      [{ a: true }],
      { "(any key)": "boolean" },
    ],
  ] as const)
    it(`of a place that fails: it ${title}`, () => expect(after(old, values)).to.deep.equal(fresh));

  it("records a new key, and what stands where nothing was checked", () => {
    const shape = { a: "unchecked | null", b: "unchecked[]", d: "unchecked{}", e: "any" };
    const value = { a: 1, b: ["x"], c: true, d: { n: 1 }, e: 1 };
    expect(Object.entries(after(shape, [value, { ...value, f: 1 }]))).to.deep.equal([
      ["a", "number | null"],
      ["b", "string[]"],
      ["c", "boolean"],
      ["d", { n: "number" }],
      ["e", "any"],
      ["f?", "number"],
    ]);
  });

  it("writes no key that is data", () => {
    const value = { total: 1, "ann@shop.test": 2 };
    expect(after({ total: "number" }, [value])).to.deep.equal({ total: "number" });
  });

  it("follows the hints for a place that it writes", () =>
    expect(
      after({ list: [{ role: "number" }] }, [{ list: [{ role: "admin", note: "a" }] }], {
        hints: { "list[].role": "enum", "list[].note": ["optional", "nullable"] },
      }),
    ).to.deep.equal({ list: [{ role: "'admin'", "note?": "string | null" }] }));

  it("changes a shared object only where it fails, and a recursive one on every level", () => {
    const types = { Address: { zip: "integer" }, Tree: { name: "string", kids: "Tree[]" } };
    const snapshot = snapshotOf(
      textWith({ home: "Address", work: "Address", tree: "Tree" }, { types }),
    );
    snapshot.update([{ home: { zip: 1 }, work: { zip: true }, tree: { title: "a", kids: [] } }]);
    expect(snapshot.json()).to.deep.include({
      shape: { home: { zip: "integer" }, work: { zip: "boolean" }, tree: "Tree" },
      types: { Tree: { title: "string", kids: "Tree[]" } },
    });
  });

  describe("with variants", () => {
    const [paid, sent] = [
      { "(if 'paid')": { sum: "integer" } },
      { "(if 'sent')": { to: "string" } },
    ];
    const common = { "(tag)": "type", id: "integer" };
    const open = { ...common, ...paid, "(if other)": {} };

    it("changes only the variant that fails", () =>
      expect(
        after({ ...common, ...paid, ...sent }, [{ type: "sent", id: 1, to: 7 }]),
      ).to.deep.equal({
        ...common,
        ...paid,
        "(if 'sent')": { to: "number" },
      }));

    it("adds the variant of a tag that fails, and keeps those that did not come", () =>
      expect(
        after({ ...common, ...paid, ...sent }, [
          { type: "paid", id: 1, sum: 1 },
          { type: "lost", id: 1, why: "a" },
        ]),
      ).to.deep.equal({ ...common, ...paid, ...sent, "(if 'lost')": { why: "string" } }));

    it("gives a new tag of an open union lines of its own", () => {
      expect(after(open, [{ type: "lost", id: 1 }])).to.deep.equal({ ...open, "(if 'lost')": {} });
      expect(after(open, [{ type: "lost", id: 1, why: "a" }])).to.deep.equal({
        ...open,
        "(if 'lost')": { why: "string" },
      });
    });

    it("writes no private tag, however it is updated", () => {
      for (const how of ["update", "widen"])
        for (const shape of [open, { ...common, ...paid }]) {
          const snapshot = snapshotOf(textWith(shape));
          snapshot.update([{ type: "ann@shop.test", id: 1, more: 1 }], {}, how);
          expect(snapshot.text()).not.to.contain("@");
        }
    });

    it("keeps what all variants had, for objects that have lost their tag", () => {
      const shape = { ...common, ...paid, ...sent };
      expect(after(shape, [{ id: 1, sum: 1 }])).to.deep.equal({ id: "integer", sum: "number" });
      expect(after(shape, [{ id: 1 }, { type: "paid", id: 1, sum: 1 }])).to.deep.equal({
        "(or)": shape,
        id: "integer",
        "type?": "absent",
      });
    });

    it("only adds to what a key must hold in any variant", () => {
      const bounded = { ...open, "(in any variant)": { "sum?": "integer" } };
      expect(
        after(bounded, [{ type: "paid", id: 1, sum: true }])["(in any variant)"],
      ).to.deep.equal({
        "sum?": "boolean | integer",
      });
    });
  });

  it("keeps comments and layout around a line that it changes", () => {
    const text = (type) =>
      `{ "shape": {\n\t// Never a fraction.\n\t"n": "null | integer",\n\t"id": "${type}" // Ours.\n}, "format": "looks-like snapshot 2" }`;
    const snapshot = snapshotOf(text("number"));
    snapshot.update([{ n: 1, id: true }]);
    expect(snapshot.text()).to.equal(text("boolean"));
  });

  it("moves a comment whose line is gone to the top", () => {
    const snapshot = snapshotOf(
      textWith({ lines: [{ sum: "integer" }] }).replace('"sum"', '/* Cents. */ "sum"'),
    );
    snapshot.update([{ lines: null }]);
    expect(snapshot.text()).to.equal(
      `/* Cents. */\n${textWith({ lines: { "(or)": "null", "(list of)": { sum: "integer" } } })}`,
    );
  });

  it("rewrites a file of format 1 once a value fails it", () => {
    const snapshot = snapshotOf('[{"id":1,"tags":["(text)"]}]');
    snapshot.update([{ id: true, tags: [] }]);
    expect(snapshot.json().shape).to.deep.equal({ id: "boolean", tags: "string[]" });
    expect(said()).to.contain("which was in format 1");
  });

  it("tells each change once, and how many places are unchecked", () => {
    const snapshot = snapshotOf(textWith({ id: "number", tags: "unchecked[]" }));
    snapshot.update([1, 2, 3].map(() => ({ id: true, tags: [] })));
    const file = join(snapshot.dir, "a.json");
    expect(said()).to.equal(
      `looks-like: updated ${file}:\n  id: number, now boolean\n  1 place unchecked\n`,
    );
  });

  it("starts anew once a person has edited the file", () => {
    const snapshot = snapshotOf(textWith({ id: "number" }));
    snapshot.update([{ id: true }]);
    writeFileSync(join(snapshot.dir, "a.json"), textWith({ id: "null" }));
    snapshot.update([{ id: "a" }]);
    expect(snapshot.json().shape).to.deep.equal({ id: "string" });
  });

  it("is not asked for by 0, false or off, and refuses a word that means nothing", () => {
    const snapshot = snapshotOf(textWith("number"));
    for (const word of ["0", "false", "off"])
      expect(() => snapshot.update(["a"], {}, word)).to.throw("does not have the shape");
    expect(() => snapshot.update([1], {}, "replce")).to.throw(
      'UPDATE_SHAPES is 1, widen, replace or 0, not "replce"',
    );
  });
});

describe("the run that creates a snapshot", () => {
  const { said } = outsideCi();
  const carts = [{ lines: [], note: "a" }, { lines: [{ sum: 1 }], note: null }, { lines: [] }];

  it("gives it the shape of all its tests' values, in any order", async () => {
    for (const values of [carts, carts.toReversed()]) {
      const snapshot = snapshotOf();
      for (const value of values) await snapshot.check(value);
      expect(snapshot.json().shape).to.deep.equal({
        lines: [{ sum: "number" }],
        "note?": "string | null",
      });
    }
  });

  it("holds the later values of one test to its first, and records what they add", () => {
    const snapshot = snapshotOf();
    snapshot.check({ id: 1, lines: [] });
    snapshot.check({ id: 2, lines: [1] });
    expect(() => snapshot.check({ id: "3", lines: [] })).to.throw("id: number, now");
    expect(snapshot.json().shape).to.deep.equal({ id: "number", lines: "number[]" });
    expect(said().match(/wrote .*a\.json; 1 place unchecked/g)).to.have.length(1);
  });

  it("is over once the file has been edited", async () => {
    const snapshot = snapshotOf();
    await snapshot.check(1);
    writeFileSync(join(snapshot.dir, "a.json"), textWith("integer"));
    expect(() => snapshot.check(1.5)).to.throw("does not have the shape");
  });

  it("gives a name that Windows could not hold a file of its own, and still finds an old one", () => {
    const dir = folderWith({ "aux.old.json": textWith("number") });
    for (const [name, value] of Object.entries({ User: 1, user: "a", "aux.new": true }))
      for (const again of [value, value]) assertShape(again, name, { dir });
    expect(
      readdirSync(dir)
        .map((name) => name.replace(/-\w{8}/, ""))
        .sort(),
    ).to.deep.equal(["User.json", "_aux.new.json", "_user.json", "aux.old.json"]);
    expect(() => assertShape("a", "aux.old", { dir })).to.throw("does not have the shape");
  });
});

describe("a snapshot that is read", () => {
  outsideCi();

  it("needs a guard among the hints where it says hinted, in an update too", () => {
    const { check } = snapshotOf(textWith({ pets: [{ age: "hinted" }] }));
    const value = { pets: [{ age: 3 }] };
    check(value, { hints: { "**.age": inRange(0, 9) } });
    for (const hints of [undefined, { "pets[].age": "nullable" }])
      expect(() => check(value, { hints })).to.throw('says "hinted" at pets[].age');
    expect(() => withUpdate("update", () => check(value))).to.throw('says "hinted"');
  });

  it("names the key that a reply was wrapped in, words a link, and prints no control character", () => {
    const failureOf = (shape, value) => () => snapshotOf(textWith(shape)).check(value);
    expect(failureOf({ id: "number" }, { data: { id: 1 } })).to.throw("data: added, object");
    expect(failureOf({ a: "link" }, { a: "no link" })).to.throw("expected URL or path");
    expect(failureOf({ "a\u202e": "number" }, {})).to.throw("a\\u202e");
  });

  it("is known to the command with a comment or another key first", () => {
    const dir = folderWith({
      "a.json": `// Ours.\n${textWith({ id: "number" })}`,
      "b.json": JSON.stringify({ shape: { id: "number" }, format: "looks-like snapshot 2" }),
      "c.json": JSON.stringify({ shape: { format: "looks-like snapshot 2" } }),
    });
    const hasId = (file) => command(dir, `generate ${file}`).stdout.includes("id: number;");
    expect(["a.json", "b.json", "c.json"].map(hasId)).to.deep.equal([true, true, false]);
  });
});
