// Whole cases, from the examples to the module.
import { expect } from "chai";
import { toTypeScript, toZod } from "../../lib/codegen/index.js";
import { fromExamples, partial, pick } from "../../lib/index.js";
import { outlineOf } from "../../lib/snapshot-format/shapes.js";
import { writeOutline } from "../../lib/snapshot-format/write.js";
import { shapeOf } from "../../lib/core/example.js";
import { load } from "../support/modules.js";
import { expectAnswers } from "../support/readers.js";
import { learnAsCommand, times } from "./sides.js";

const moduleOf = (examples, options = {}) =>
  toTypeScript(learnAsCommand(examples, options), { name: "Event" });

describe("the types of a module", () => {
  it("are not named after a customer", () => {
    const payments = times(6, (id) =>
      id % 2 ? { id, customer: "Ann Lee", card: "a" } : { id, customer: "Bo Ek", iban: "b" },
    );
    expect(moduleOf(payments)).to.contain("customer: string;").and.not.to.contain("Ann");
  });

  it("go by detail-type, whatever else goes with the keys", () => {
    const events = times(6, (i) =>
      i % 2
        ? { "detail-type": "EC2 Instance Launch Successful", group: "web", instance: "a" }
        : { "detail-type": "EC2 Instance Terminate Unsuccessful", group: "db", cause: "b" },
    );
    expect(moduleOf(events))
      .to.contain('"detail-type": "EC2 Instance Launch Successful";')
      .and.to.contain("group: string;");
  });

  it("give each variant's content a type of its own", () => {
    const text = moduleOf([
      { type: "shell", content: { type: "output", stdout: "a" } },
      { type: "fetch", content: { type: "page", content: { type: "doc" } } },
    ]);
    expect(text).to.match(
      /content: ShellEventContent;[^]*interface ShellEventContent \{\s+type: string;\s+stdout: string;/,
    );
  });

  it("have one type for an object and a list of such", () =>
    expect(moduleOf([{ line: { sku: "a", note: "b" } }, { line: [{ sku: "c" }] }]))
      .to.contain("line: Line[] | Line;")
      .and.to.contain("note?: string"));

  it("give a variant's null the type that another showed", () =>
    expect(
      moduleOf([
        { type: "a", x: 1, note: null },
        { type: "b", note: "hi" },
      ]),
    ).not.to.contain("note: unknown"));

  for (const [example, name] of [
    [{ buyer: { n: 1 }, seller: { n: 1 } }, "BuyerOrSeller"],
    [{ author: { login: "a", id: 1, n: 1 }, uploader: { login: "a", id: 1, n: 1 } }, "User"],
    [{ sku: { type: "a" }, format: { type: "a" }, password: { type: "a" } }, "TypeFields"],
  ] as const)
    it(`have a neutral name under unrelated keys: ${name}`, () =>
      expect(moduleOf([example]).match(/(?<=interface )\w+/g)).to.deep.equal(["Event", name]));

  it("name a payload that two variants have after neither", () =>
    expect(
      moduleOf([
        { type: "a", x: 1, data: { n: 1 } },
        { type: "b", data: { n: 2 } },
      ]),
    ).to.contain("interface EventData {"));

  it("come with one try, at the exported guard", () => {
    const text = moduleOf([
      { type: "a", rows: [{ n: 1 }] },
      { type: "b", to: { n: 1, m: 1 } },
    ]);
    expect(text.match(/\btry\b/g)).to.have.length(1);
    const row = {
      get n() {
        throw new Error("no");
      },
    };
    expect(load(text).isEvent({ type: "a", rows: [row] })).to.equal(false);
  });
});

describe("a hint", () => {
  const blocks = [
    { type: "result", content: { type: "result", content: { type: "result", n: 1 } } },
    { type: "list", content: [1] },
  ];
  it("applies to the variants that it fits", () =>
    expectAnswers(fromExamples(blocks, { hints: { content: "object" } }), blocks, [
      { type: "list", content: {} },
    ]));

  it("is an error if it fits none", () =>
    expect(() => fromExamples(blocks, { hints: { content: "string" } })).to.throw(
      "contradicts an example",
    ));

  it('"unknown" takes any value, and learns nothing below it', () => {
    const calls = [
      { id: 1, input: { url: "https://a.example/" } },
      { id: 2, input: { city: "Oslo" } },
    ];
    const guard = fromExamples(calls, { hints: { input: "unknown" } });
    expectAnswers(
      guard,
      [7, null, { url: 1 }].map((input) => ({ id: 1, input })),
      [{ id: 1 }],
    );
    expect(guard.notes).to.deep.equal([]);
    expect(toTypeScript(guard)).to.contain("input: unknown;").and.not.to.contain("city");
    expect(writeOutline(outlineOf(shapeOf(guard)))).to.contain('"input": "any"');
  });
});

describe("a key that looks private", () => {
  const key = "Total amount in euros";
  const row = { id: 1, [key]: 3 };
  const guard = fromExamples([row]);

  it("is checked in memory", () =>
    expect([row, { id: 1, [key]: "x" }, { id: 1 }].map(guard)).to.deep.equal([true, false, false]));

  it("is in no module, even of a derived guard", () => {
    for (const one of [guard, partial(guard), pick(guard, [key]), { all: guard }])
      expect(toTypeScript(one)).not.to.contain("euros");
  });

  it("is kept when zod parses its fixture", () =>
    expect(load(toZod(guard)).RootSchema.parse(row)).to.deep.equal(row));

  it("leaves a strict module that takes its fixture", () =>
    expect(load(toTypeScript(fromExamples([row], { strict: true }))).isRoot(row)).to.equal(true));
});
