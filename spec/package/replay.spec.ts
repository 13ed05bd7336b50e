// Each call of a recording, made again by a client that is generated from our OpenAPI document.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { createConfig, lintFromString } from "@redocly/openapi-core";
import Ajv2020 from "ajv/dist/2020";
import { expect } from "chai";
import { command, node, writeFiles } from "../support/command.js";
import { projectWith, tool } from "../support/packed.js";
import { entry, har } from "../support/traffic.js";

const FORM = "application/x-www-form-urlencoded";
const labelled = (mimeType, text?) => ({
  content: { mimeType, ...(text !== undefined && { text }) },
});
const empty = { status: 204, ...labelled("", "") };
const posting = (one, postData) => ({ ...one, request: { ...one.request, postData } });
const user = { id: 7, name: "Ada" };

/** Each call, with the path of the document and the arguments that make it again. */
const CALLS = [
  [entry("GET /users/7/", user), "/users/{id}/", { params: { path: { id: 7 } } }],
  [
    entry(
      "GET /users/8/",
      { title: "a" },
      { status: 404, ...labelled("application/problem+json; charset=utf-8") },
    ),
    "/users/{id}/",
    { params: { path: { id: 8 } } },
  ],
  [entry("DELETE /users/7", undefined, empty), "/users/{id}", { params: { path: { id: 7 } } }],
  [
    entry("PUT /users/7", undefined, { ...empty, sent: user }),
    "/users/{id}",
    { params: { path: { id: 7 } }, body: user },
  ],
  [
    entry("GET /search?q=SECRET&tag=a&tag=b", [user]),
    "/search",
    { params: { query: { q: "SECRET", tag: ["a", "b"] } } },
  ],
  [entry("GET /books/11.json", { pages: 1 }), "/books/{id}.json", { params: { path: { id: 11 } } }],
  [entry("POST /jobs/11:stop", { left: 1 }), "/jobs/{id}:stop", { params: { path: { id: 11 } } }],
  [entry("GET /report", undefined, labelled("text/csv", "a,b")), "/report", { parseAs: "text" }],
  [
    posting(entry("POST /login", { ok: true }), {
      mimeType: FORM,
      text: "name=ada&password=SECRET",
    }),
    "/login",
    { body: { name: "ada", password: "SECRET" }, headers: { "Content-Type": FORM } },
  ],
] as const;
const ASSETS = [
  entry("GET /app.js", 0, labelled("text/javascript", "go()")),
  entry("GET /", 0, labelled("text/html", "<p>")),
];
const upload = posting(entry("POST /files", { size: 1 }), {
  mimeType: "multipart/form-data; boundary=SECRET",
  text: '--SECRET\r\nContent-Disposition: form-data; name="photo"; filename="SECRET.png"\r\n\r\n',
});

describe("an OpenAPI document of a recording", () => {
  let cwd, source, document;
  before(() => {
    const recording = har(
      CALLS.map(([one]) => one),
      ASSETS,
      upload,
    );
    cwd = projectWith({ "a.har": recording, "package.json": '{ "type": "module" }' });
    for (const line of ["init a.har --format openapi", "generate"])
      expect(command(cwd, line).status).to.equal(0);
    source = readFileSync(`${cwd}/openapi.json`, "utf8");
    document = JSON.parse(source);
  });

  it("is valid, has the calls and no asset, and has no value of a query or a form", async () => {
    const config = await createConfig({
      rules: { struct: "error", "path-parameters-defined": "error" },
    });
    expect(await lintFromString({ source, config })).to.deep.equal([]);
    expect(document.paths).to.have.keys([...new Set(CALLS.map(([, path]) => path)), "/files"]);
    expect(source).not.to.contain("SECRET");
    expect(
      document.paths["/files"].post.requestBody.content["multipart/form-data"].schema.properties,
    ).to.deep.equal({
      photo: { type: "string", format: "binary" },
    });
  });

  it("has each reply under its status and its media type", () => {
    for (const [{ request, response }, path] of CALLS) {
      const { content } =
        document.paths[path][request.method.toLowerCase()].responses[response.status];
      const { mimeType, text } = response.content;
      const [label] = mimeType.split(";");
      expect(Object.keys(content ?? {}), path).to.deep.equal(text ? [label] : []);
      if (!/json/.test(label)) continue;
      const schema = { ...content[label].schema, components: document.components };
      const fits = (value) => new Ajv2020({ strict: false }).validate(schema, value);
      expect([fits(JSON.parse(text)), fits(7)], path).to.deep.equal([true, false]);
    }
  });

  it("gives a typed client that sends the same method, address and form", async () => {
    const lines = CALLS.map(
      ([{ request }, path, options]) =>
        `await client.${request.method}("${path}", ${JSON.stringify(options)});`,
    );
    writeFiles(cwd, {
      "main.ts": `import createClient from "openapi-fetch";
        import type { paths } from "./api.js";
        const fetch = async (request: Request) => (console.log(request.method, request.url, await request.text()), Response.json({}));
        const client = createClient<paths>({ baseUrl: ${JSON.stringify(document.servers[0].url)}, fetch });
        ${lines.join("\n")}
        // @ts-expect-error: the search has no such parameter
        void (() => client.GET("/search", { params: { query: { page: 1 } } }));`,
    });
    expect(
      node(cwd, [tool("openapi-typescript/bin/cli.js"), "openapi.json", "-o", "api.d.ts"]).status,
    ).to.equal(0);
    const options = "--strict --module node16 --target es2022 --skipLibCheck --types node".split(
      " ",
    );
    expect(node(cwd, [tool("ts7/bin/tsc"), ...options, "main.ts"]).stdout).to.equal("");
    const { stdout } = await promisify(execFile)(process.execPath, ["main.js"], { cwd });
    expect(stdout).to.equal(
      CALLS.map(
        ([{ request }]) => `${request.method} ${request.url} ${request.postData?.text ?? ""}\n`,
      ).join(""),
    );
  });
});
