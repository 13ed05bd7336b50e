import { expect } from "chai";
import { expect as jest } from "expect";
import { z } from "zod";
import { compile } from "../../lib/codegen/index.js";
import { checkedFetch } from "../../lib/fetch/index.js";
import * as L from "../../lib/index.js";

const isPin = (text) => text.length === 4 || "four digits";

describe("a text that a predicate returns", () => {
  it("refuses the value, and is the message", () => {
    for (const pin of [isPin, L.optional(isPin), L.anyOf(1, isPin)])
      for (const guard of [L.looksLike({ pin }), compile({ pin })]) {
        expect([guard({ pin: "1" }), guard({ pin: "1234" })]).to.deep.equal([false, true]);
        expect(Object(L.check({ pin: "1" }, guard)).issues[0]).to.include({
          code: "custom",
          message: "four digits",
        });
      }
  });

  it("is not the message of the next key", () =>
    expect(L.formatIssues(Object(L.check({ a: "1", b: "x" }, { a: isPin, b: 1 })).issues)).to.equal(
      'a: four digits\nb: expected number, got "x"',
    ));

  it("refuses a reply", async () => {
    const api = checkedFetch(
      { "GET /a": { 200: isPin } },
      { fetch: async () => Response.json([]) },
    );
    expect(await api("http://a.example/a").catch(String)).to.include("four digits");
  });
});

describe("a bare array", () => {
  it("throws on a guard, a schema or a matcher, at any depth", () => {
    for (const item of [L.isString, isPin, String, z.string(), jest.any(Number)])
      for (const list of [[item], [1, [item]], [{ a: { item } }]])
        expect(() => L.looksLike({ list })).to.throw(TypeError, /^list: .*arrayOf/);
  });

  it("takes any plain values, even in a cycle", () => {
    const node = { at: new Date(), run() {}, next: [null] as unknown[] };
    node.next.push(node, node);
    expect(L.looksLike([node])([7])).to.equal(true);
  });
});

describe("a refinement of a schema that throws", () => {
  it("is not taken for an asynchronous one", () => {
    const schema = z.string().refine(() => {
      throw new Error("no");
    });
    expect(() => L.is("a", schema)).to.throw(TypeError, "the schema threw or is asynchronous");
  });
});

describe("equalTo", () => {
  it("compares a URL and its like by their contents, at any depth", () => {
    const makers = [
      (text) => new URL(`http://a.example/${text}`),
      (text) => new URLSearchParams({ text }),
      (text) => new Headers({ text }),
    ];
    const wrappers = [(x) => x, (x) => ({ a: [x] }), (x) => new Map([[1, x]]), (x) => new Set([x])];
    for (const make of makers)
      for (const wrap of wrappers) {
        const values = [wrap(make("a")), wrap(make("b")), wrap(String(make("a")))];
        expect(values.map(L.equalTo(wrap(make("a"))))).to.deep.equal([true, false, false]);
      }
  });

  it("does not go by the text of the user's own class", () => {
    class Money {
      [Symbol.toStringTag] = "Money";
      constructor(readonly cents) {}
      toString = () => "money";
    }
    expect(L.equalTo(new Money(1))(new Money(2))).to.equal(false);
  });

  it("finds a promise equal only to itself", () => {
    const promise = Promise.resolve();
    expect([promise, Promise.resolve()].map(L.equalTo(promise))).to.deep.equal([true, false]);
  });
});

describe("record", () => {
  it("refuses a wrapped schema as its key, whose keys its type would require", () => {
    const language = z.enum(["en", "fr"]);
    expect(() => L.record(L.looksLike(language), 1)).to.throw(
      TypeError,
      "the schema of its keys itself",
    );
    expect([{ en: 1 }, { de: 1 }].map(L.record(language, 1))).to.deep.equal([true, false]);
  });
});
