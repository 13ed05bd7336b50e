import Ajv2020 from "ajv/dist/2020";
import { expect } from "chai";
import { compile, toExample, toJsonSchema, toTypeScript } from "../../lib/codegen/index.js";
import * as L from "../../lib/index.js";
import { counterexamples } from "../../lib/testing/index.js";
import { load } from "../support/modules.js";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const union = (size) =>
  L.tagged(
    "type",
    Object.fromEntries(
      times(size, (i) => [`t${i}`, { [`a${i}`]: 1, [`b${i}`]: "", [`c${i}`]: true }]),
    ),
  );
const inAjv = (example) => new Ajv2020({ strict: true }).compile(toJsonSchema(example));

describe("large shapes", () => {
  it("gives output in step with the number of variants", () => {
    for (const write of [toTypeScript, (x) => JSON.stringify(toJsonSchema(x)), counterexamples])
      expect(write(union(300)).length / write(union(30)).length).to.be.below(15);
  });

  it("still refuses the keys of other variants, in every reader", () => {
    const [guard, own] = [union(30), { type: "t1", a1: 1, b1: "", c1: true }];
    const values = [own, { ...own, other: 1 }, { ...own, a2: undefined }];
    for (const read of [guard, compile(guard), load(toTypeScript(guard)).isRoot, inAjv(guard)])
      expect(values.map((value) => read(value))).to.deep.equal([true, true, false]);
    expect(counterexamples(guard).filter(({ value }) => guard(value))).to.deep.equal([]);
  });

  it("writes long unions, and lists the faults of a wide object", () => {
    expect(load(toTypeScript(L.oneOf(times(30_000, String)))).isRoot("29999")).to.equal(true);
    expect(toTypeScript(L.anyOf(...times(2000, (i) => ({ a: L.exactly(i) }))))).to.contain(
      "a: 1999;",
    );
    expect(counterexamples(Object.fromEntries(times(1000, (i) => [`k${i}`, 1])))).to.have.length(
      2001,
    );
  });

  it("takes many lazy calls to one guard for what they are", () => {
    const leaf = L.looksLike({ n: 1 });
    expect(
      toJsonSchema(Object.fromEntries(times(1001, (i) => [`k${i}`, L.lazy(() => leaf)]))).required,
    ).to.have.length(1001);
  });
});

describe("JSON Schema elsewhere", () => {
  it("compiles in Ajv's strict mode", () => {
    expect(
      [{ en: "" }, {}].map((value) => inAjv(L.record(L.oneOf(["en"]), ""))(value)),
    ).to.deep.equal([true, false]);
    expect(
      [[], [1], [1, ""], [1, 1]].map((value) => inAjv(L.tupleOf(1, L.optional("")))(value)),
    ).to.deep.equal([false, true, true, false]);
  });

  it("has patterns with no lookaround, and no bare [ in a class", () => {
    for (const format of Object.values(L).filter(
      (guard) =>
        guard["~standard"]?.vendor && guard[Symbol.for("looks-like.shape")].kind === "format",
    )) {
      const plain = String(toJsonSchema(format).pattern).replace(/\\./g, "");
      expect(plain).not.to.match(/\[[^\]]*\[|\(\?[=!<]/);
    }
  });

  it("resolves its references inside another document, once it has an $id", () => {
    const tree = L.looksLike({ a: { n: 1 }, b: { n: 1 }, kids: L.arrayOf(L.lazy(() => tree)) });
    const ajv = new Ajv2020({ strict: false });
    const Tree = { ...toJsonSchema(tree), $id: "https://example.com/Tree" };
    const validate = ajv.compile({
      components: { schemas: { Tree } },
      $ref: "#/components/schemas/Tree",
    });
    const node = (n, kids) => ({ a: { n }, b: { n }, kids });
    expect(
      [node(1, [node(2, [])]), node(1, [node("", [])])].map((value) => validate(value)),
    ).to.deep.equal([true, false]);
  });

  it("differs from the guard where the limits say so", () => {
    const both = (guard, value) => [guard(value), inAjv(guard)(value)];
    expect([
      both(L.matching(/^.{1,2}$/), "😀😀"),
      both(L.matching(/^.{1,2}$/u), "😀😀"),
    ]).to.deep.equal([
      [false, true],
      [true, true],
    ]);
    expect(both(L.inRange(0, 1, { step: 0.1 }), 0.1 + 0.2)).to.deep.equal([true, false]);
  });

  it("agrees with its example on a tuple that ends in undefined", () => {
    const guard = L.fromExamples([
      ["a", 1, true],
      ["b", 2, undefined],
    ]);
    expect([guard(["a", 1]), load(toExample(guard)).isRoot(["a", 1])]).to.deep.equal([true, true]);
  });
});
