import { expect } from "chai";
import {
  allOf,
  anyOf,
  exactly,
  lazy,
  looksLike,
  named,
  not,
  optional,
  tagged,
  where,
} from "../lib/index.js";
import { table } from "./support/tables.js";

describe("combiners", () => {
  const self = tagged("op", { leaf: {}, not: lazy(() => negation) });
  const negation = looksLike({ of: lazy(() => self) });
  table([
    ["allOf", allOf({ a: 1 }, { b: "" }), [{ a: 1, b: "" }], [{ a: 1 }, { b: "" }]],
    ["allOf()", allOf(), [1, undefined], []],
    [
      "allOf stops at the first failure",
      allOf("", (text) => text.startsWith("a")),
      ["ab"],
      [null, "b"],
    ],
    ["anyOf", anyOf(1, "", { a: true }), [2, "b", { a: false }], [true, {}]],
    ["anyOf()", anyOf(), [], [1, undefined]],
    ["not", not(1), ["1", undefined], [2]],
    [
      "tagged",
      tagged("kind", { dot: { r: 1 }, box: { w: 1, note: optional("") } }),
      [
        { kind: "dot", r: 1 },
        { kind: "box", w: 1, other: 1 },
      ],
      [
        { kind: "dot", w: 1 },
        { kind: "dot", r: 1, w: 1 },
        { kind: "dot", r: 1, note: undefined },
        { kind: "constructor" },
        { r: 1 },
        { kind: ["dot"], r: 1 },
        null,
      ],
    ],
    [
      "tagged, with variants that are guards",
      tagged("t", { a: where({ n: 1 }, ({ n }) => n > 0), b: named("B", { s: "" }) }),
      [
        { t: "a", n: 1 },
        { t: "b", s: "" },
      ],
      [
        { t: "a", n: 0 },
        { t: "a", n: 1, s: "" },
      ],
    ],
    [
      "tagged, by numbers",
      tagged("code", { 200: { body: "" }, 404: { code: 404 } }),
      [{ code: 200, body: "" }, { code: "200", body: "" }, { code: 404 }],
      [{ code: "404" }, { code: 500 }],
    ],
    [
      "tagged, with a lazy variant",
      self,
      [{ op: "not", of: { op: "leaf" } }],
      [
        { op: "not", of: {} },
        { op: "leaf", of: 1 },
      ],
    ],
  ]);

  it("refuses a variant that is no object, or contradicts its name", () => {
    expect(() => tagged("t", { a: 1 })).to.throw(/variant "a" must be an object/);
    expect(() => tagged("t", { a: { t: exactly("b") } })).to.throw(
      /variant "a" wants its "t" to be "b"/,
    );
  });
});
