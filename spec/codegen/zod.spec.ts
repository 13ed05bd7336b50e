import Ajv2020 from "ajv/dist/2020";
import { expect } from "chai";
import { z } from "zod";
import { toZod } from "../../lib/codegen/index.js";
import { anyOf, arrayOf, fromExamples, lazy, tagged } from "../../lib/index.js";
import { zod } from "../properties/zod.js";
import { compileErrors, load } from "../support/modules.js";
import { holds } from "../support/seeded.js";

const schemaOf = (example) => load(toZod(example)).RootSchema as unknown as z.ZodType;
const pathsOf = (schema, value) => schema.safeParse(value).error.issues.map(({ path }) => path);

const paid = { type: "paid", data: { lines: [{ sum: 1 }] }, card: "a" };
const sent = { type: "sent", data: { to: "Ada" }, van: 1 };
const open = fromExamples([paid, paid, sent, sent]);
const closed = fromExamples([paid, sent], { hints: { type: "tag" } });
const tree = tagged("kind", { leaf: { n: 1 }, fork: { parts: arrayOf(lazy(() => tree)) } });

describe("a union as zod", () => {
  holds(zod);

  const wrong = { ...paid, data: { lines: [{ sum: "1" }] } };
  for (const [title, example, value, path] of [
    ["an open union", open, wrong, ["data", "lines", 0, "sum"]],
    ["a closed union", closed, wrong, ["data", "lines", 0, "sum"]],
    [
      "a union inside a list",
      { all: arrayOf(open) },
      { all: [sent, wrong] },
      ["all", 1, "data", "lines", 0, "sum"],
    ],
    ["a wrong key of another variant", closed, { ...paid, van: "a" }, ["van"]],
    ["a key of another variant", tree, { kind: "leaf", n: 1, parts: [] }, ["parts"]],
    [
      "an unknown tag with a wrong key of a known one",
      open,
      { type: "lost", data: {}, van: "a" },
      ["van"],
    ],
    [
      "a union that holds itself",
      tree,
      { kind: "fork", parts: [{ kind: "leaf", n: "a" }] },
      ["parts", 0, "n"],
    ],
    ["a missing tag", open, { data: {} }, ["type"]],
    ["an unknown tag in a union that holds itself", tree, { kind: "root" }, ["kind"]],
    ["a string or an object", anyOf("a", { id: 1 }), { id: "a" }, ["id"]],
  ] as const)
    it(`fails at the path of the fault, for ${title}`, () =>
      expect(pathsOf(schemaOf(example), value)).to.deep.equal([path]));

  for (const io of ["input", "output"] as const)
    it(`gives its variants to z.toJSONSchema, with io: ${io}`, () => {
      for (const [example, takesOtherTags] of [
        [open, true],
        [closed, false],
      ]) {
        const validate = new Ajv2020().compile(z.toJSONSchema(schemaOf(example), { io }));
        expect(validate(paid)).to.equal(true);
        expect(validate(wrong)).to.equal(false);
        expect(validate({ type: "lost", data: {} })).to.equal(takesOtherTags);
      }
    });

  it("keeps the keys that it has checked", () => {
    const [both, lost] = [
      { a: 1, b: "s" },
      { type: "lost", data: { to: "Bo" }, van: 2 },
    ];
    expect(schemaOf(anyOf({ a: 1 }, both)).parse(both)).to.deep.equal(both);
    expect(schemaOf(open).parse(lost)).to.deep.equal(lost);
  });

  it("compiles, narrows by its tag, and has no index signature", () => {
    const use = `export const card = (hook: Root): string => (hook.type === "paid" ? hook.card : "");
      // @ts-expect-error
      export const typo = (hook: Root): unknown => hook.type === "paid" && hook["crad"];`;
    expect(compileErrors([toZod(open) + use, toZod(closed) + use, toZod(tree)])).to.deep.equal([]);
  });
});
