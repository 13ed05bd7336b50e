import { Client, InMemoryTransport } from "@modelcontextprotocol/client";
import { McpServer } from "@modelcontextprotocol/server";
import Ajv2020 from "ajv/dist/2020";
import { expect } from "chai";
import { z } from "zod";
import { toJsonSchema, toZod, withJsonSchema } from "../../lib/codegen/index.js";
import { isDate, looksLike, optional, setOf, where } from "../../lib/index.js";
import { load } from "../support/modules.js";

describe("withJsonSchema", () => {
  it("describes and guards a tool in the MCP SDK", async () => {
    const server = new McpServer({ name: "sums", version: "1" });
    server.registerTool(
      "add",
      { inputSchema: withJsonSchema({ a: 1, b: optional(1) }) },
      ({ a, b = 0 }) => ({ content: [{ type: "text", text: String(a + b) }] }),
    );
    const client = new Client({ name: "test", version: "1" });
    const [near, far] = InMemoryTransport.createLinkedPair();
    await Promise.all([server.connect(far), client.connect(near)]);
    expect((await client.listTools()).tools[0].inputSchema).to.deep.include({
      type: "object",
      required: ["a"],
    });
    expect(
      (await client.callTool({ name: "add", arguments: { a: 1, b: 2 } })).content,
    ).to.deep.equal([{ type: "text", text: "3" }]);
    expect(JSON.stringify(await client.callTool({ name: "add", arguments: { a: "1" } }))).to.match(
      /expected number.*"isError":true/,
    );
    await client.close();
  });

  it("leaves the guard that it is given as it is, and refuses at once what has no schema", () => {
    const guard = looksLike({ a: 1 });
    expect([withJsonSchema(guard)({ a: 2 }), "jsonSchema" in guard["~standard"]]).to.deep.equal([
      true,
      false,
    ]);
    expect(() => withJsonSchema({ at: isDate })).to.throw(/^at: valid Date cannot be written/);
  });
});

describe("another library's JSON Schema", () => {
  it("is taken in, references and all", () => {
    const Tree = z.object({ n: z.number(), kids: z.array(z.lazy(() => Tree)) });
    const validate = new Ajv2020({ strict: true }).compile(
      toJsonSchema({ name: z.string().min(2), tree: Tree }),
    );
    const value = (name, n) => ({ name, tree: { n: 1, kids: [{ n, kids: [] }] } });
    expect(
      [value("ab", 1), value("a", 1), value("ab", "")].map((one) => validate(one)),
    ).to.deep.equal([true, false, false]);
  });
});

describe("toZod", () => {
  it("reads as if written by hand", () => {
    expect(
      toZod({ id: 1, home: { city: "" }, nick: optional("") }, { name: "User" })
        .split("\n")
        .slice(4)
        .join("\n"),
    ).to.equal(`export const HomeSchema = z.object({ city: z.string() });
export type Home = z.infer<typeof HomeSchema>;

export const UserSchema = z.object({
  id: z.number(),
  home: HomeSchema,
  nick: z.string().optional(),
});
export type User = z.infer<typeof UserSchema>;
`);
  });

  it("writes Dates and Sets, and names the path of what it cannot say", () => {
    const { RootSchema } = load(toZod({ at: isDate, seen: setOf(1n) }));
    expect(
      [1n, 1].map((n) => RootSchema.safeParse({ at: new Date(), seen: new Set([n]) }).success),
    ).to.deep.equal([true, false]);
    expect(() => toZod({ a: { b: where(1, Boolean) } })).to.throw(
      /^a\.b: the test of a where\(\) cannot be written as a zod schema/,
    );
    expect(() => toZod({ a: { constructor: 1 } })).to.throw(/^a: the key "constructor"/);
  });
});
