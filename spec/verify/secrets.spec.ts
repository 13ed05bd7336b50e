import assert from "node:assert";
import { expect } from "chai";
import * as v from "valibot";
import { z } from "zod";
import { compile } from "../../lib/codegen/index.js";
import { checkedFetch } from "../../lib/fetch/index.js";
import * as L from "../../lib/index.js";
import { repair, stored } from "../../lib/storage/index.js";

const SECRET = "hunter2";
const isLong = (text) => text.length > 10;
const issuesOf = (value, example) => Object(L.check(value, example)).issues;

function expectNoSecret(told, secret: unknown = SECRET) {
  const text = JSON.stringify(told);
  expect(text).to.match(/a string|a number|an object/);
  expect(text).not.to.include(String(secret));
}

describe("an issue tells no secret", () => {
  for (const key of [
    "password",
    "user_passwd",
    "accessToken",
    "x-api-key",
    "clientSecret",
    "Authorization",
    "cardNumber",
    "cvv",
    "pin",
    "otpCode",
    "apiKeys",
    "Set-Cookie",
    "sessionId",
  ])
    it(`under ${key}`, () => {
      expect(issuesOf({ [key]: SECRET }, { [key]: 1 })[0]).to.include({
        received: "a string",
        message: "expected number, got a string",
      });
      expectNoSecret(issuesOf({ [key]: { a: [4242] } }, { [key]: { a: L.arrayOf("") } }), 4242);
      expectNoSecret(issuesOf({ [key]: SECRET }, L.strict({})));
    });

  for (const key of ["name", "author", "passenger", "shipping", "className", "key"])
    it(`but quotes what is under ${key}`, () =>
      expect(issuesOf({ [key]: "Ada" }, { [key]: 1 })[0].received).to.equal('"Ada"'));

  const ownTests = {
    where: L.where("", isLong),
    "a predicate": isLong,
    "an optional predicate": L.optional(isLong),
    "a named union": L.named("Word", L.anyOf(1, isLong)),
    zod: z.string().min(10),
    valibot: v.pipe(v.string(), v.email()),
    "an assertion": L.fromAssertion((text) => assert.match(String(text), /^a/)),
    "a compiled predicate": compile(isLong),
  };
  for (const [title, word] of Object.entries(ownTests))
    it(`for a text that fails ${title}`, () => {
      expectNoSecret(issuesOf({ word: SECRET }, { word }));
      expectNoSecret(L.looksLike({ word })["~standard"].validate({ word: SECRET }));
    });

  it("nor the right value, nor what another library repeats", () => {
    expectNoSecret(issuesOf({ token: "x" }, { token: L.optional(L.exactly(SECRET)) }));
    expectNoSecret(issuesOf("x", L.equalTo({ password: SECRET })).concat("a string"));
    expectNoSecret(issuesOf({ cvv: 737 }, { cvv: v.string() }), 737);
  });

  it("that a list of codes holds, though a list of words is shown", () => {
    expectNoSecret(issuesOf({ token: "x" }, { token: L.oneOf([SECRET, "other"]) }));
    expect(issuesOf({ card: "x" }, { card: L.oneOf(["visa"]) })[0].expected).to.equal('"visa"');
  });

  it("under a harmless key: a card's number, a stringified body, a misspelt password, or a test that returns its input", () => {
    expectNoSecret(issuesOf({ n: "4242 4242 4242 4242" }, { n: L.matching(/^\d+$/) }), 4242);
    expectNoSecret(issuesOf(JSON.stringify({ password: SECRET }), {}));
    expectNoSecret(issuesOf({ pasword: SECRET }, L.strict({ password: "" })));
    expectNoSecret(
      issuesOf(
        SECRET,
        L.where("", (text) => text.trim() || "required"),
      ),
    );
  });

  it("in what is thrown", () => {
    const login = L.guarded([{ password: L.where("", isLong) }], () => {});
    expect(() => login({ password: SECRET })).to.throw(/got a string$/);
    expect(() => L.ensure({ password: SECRET }, { password: 1 })).to.throw(/got a string$/);
  });

  it("in a text that is no JSON", () => {
    for (const text of [`{"password":"${SECRET}`, `{"password":${SECRET}}`, `token=${SECRET}`])
      expectNoSecret(L.parseJson(text, {}));
  });

  it("in storage, where the item's key counts too", () => {
    expectNoSecret(repair({ auth: { value: SECRET } }, { auth: { value: 1 } }).issues);
    for (const text of [SECRET, `"${SECRET}"`]) {
      const storage = { getItem: () => text, setItem() {}, removeItem() {} };
      const store = stored("token", 1, { storage, onIssue() {} });
      expectNoSecret(store.read().issues);
      expectNoSecret(store.set(SECRET as never));
    }
  });

  it("in a reply", async () => {
    for (const guard of [L.looksLike({ token: 1 }), v.object({ token: v.number() })]) {
      const fetch = async () => Response.json({ token: SECRET });
      const error = await checkedFetch(
        { "GET /a": { 200: guard } },
        { fetch },
      )("http://a.example/a").catch((error) => error);
      expectNoSecret([error.message, error.issues]);
    }
  });

  it("in the refusal of a hint", () =>
    expect(() => L.fromExamples([{ token: SECRET }], { hints: { token: "uuid" } })).to.throw(
      "it refuses a string",
    ));
});
