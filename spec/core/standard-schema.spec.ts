import { sValidator } from "@hono/standard-validator";
import { type } from "arktype";
import { expect } from "chai";
import { Hono } from "hono";
import * as v from "valibot";
import { z } from "zod";
import { arrayOf, looksLike } from "../../lib/index.js";
import { issuesOf } from "../support/tables.js";

describe("Standard Schema", () => {
  const schemas = {
    zod: z.object({ tags: z.array(z.string()) }),
    valibot: v.object({ tags: v.array(v.string()) }),
    arktype: type({ tags: "string[]" }),
  };
  for (const [name, schema] of Object.entries(schemas)) {
    it(`takes a ${name} schema as an example`, () => {
      expect([{ tags: ["a"] }, { tags: [1] }].map(looksLike(schema))).to.deep.equal([true, false]);
      const issues = issuesOf({ post: { tags: ["a", 2] } }, { post: schema });
      expect(issues).to.have.length(1);
      expect(issues[0]).to.deep.include({
        code: "custom",
        path: ["post", "tags", 1],
        received: "2",
      });
      expect(issues[0].message).to.match(/string/);
    });
  }

  it("refuses an asynchronous schema", () => {
    expect(() => looksLike(z.string().refine(async () => true))("a")).to.throw(
      TypeError,
      /synchronous/,
    );
  });

  it("validates requests in Hono", async () => {
    const app = new Hono().post("/", sValidator("json", looksLike({ tags: arrayOf("") })), (c) =>
      c.json(c.req.valid("json").tags),
    );
    const post = (body) =>
      app.request("/", {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      });
    expect(await (await post({ tags: ["a"] })).json()).to.deep.equal(["a"]);
    const refusal = await post({ tags: [1] });
    expect(refusal.status).to.equal(400);
    expect((await refusal.json()).error[0]).to.deep.include({
      path: ["tags", 0],
      message: "expected string, got 1",
    });
  });
});
