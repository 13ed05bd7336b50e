// From a recording to checked calls, with the packed package.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { createConfig, lintFromString } from "@redocly/openapi-core";
import addFormats from "ajv-formats";
import Ajv2020 from "ajv/dist/2020";
import { expect } from "chai";
import { node, writeFiles } from "../support/command.js";
import { projectWith, tool } from "../support/packed.js";
import { serve } from "../support/server.js";
import { entry, har } from "../support/traffic.js";

const CONFIG = "looks-like.config.json";
const order = (id) => ({ id, note: "MARK-reply", lines: [{ sku: "a", count: 1 }] });
const sent = {
  kind: "MARK-kind",
  password: "MARK-password",
  pin: 987654,
  by: { "mark@shop.example": true },
};
const marked = (one) => {
  one.request.headers = [{ name: "Authorization", value: "MARK-header" }];
  one.request.cookies = [{ name: "session", value: "MARK-cookie" }];
  one.request.url =
    one.request.url.replace("//", "//MARK-user:MARK-word@") + "?token=MARK-query#MARK-hash";
  return one;
};
const entries = (body = sent) =>
  [
    entry("GET /orders/1", order(1)),
    entry("GET /orders/2", { error: "MARK-error" }, { status: 404 }),
    entry("GET /shops/1/orders/1;jsessionid=MARK-session", order(1)),
    entry("POST /orders", order(3), { status: 201, sent: body }),
    entry("POST /orders", { errors: ["a"] }, { status: 422, sent: {} }),
    entry(
      "POST /graphql",
      { data: { me: 1 } },
      { sent: { query: 'query Me { me(key: "MARK-argument") }' } },
    ),
    entry("POST /graphql", { data: { cart: [] } }, { sent: { operationName: "Cart" } }),
  ].map(marked);

function app(format) {
  const cwd = projectWith({
    "traffic/a.har": har(entries()),
    "package.json": '{ "type": "module" }',
  });
  const run = (args) =>
    node(cwd, ["../node_modules/looks-like/dist/cjs/command/cli/bin.js", ...args.split(" ")]);
  const read = (file) => readFileSync(`${cwd}/${file}`, "utf8");
  const said = [run(`init traffic --format ${format}`), run("generate --verbose")];
  expect(
    said.map(({ status }) => status),
    said[1].stderr,
  ).to.deep.equal([0, 0]);
  const execute = async (source, url) => {
    writeFiles(cwd, { "main.ts": source });
    const options = "--strict --module node16 --target es2022 --skipLibCheck --types node".split(
      " ",
    );
    expect(node(cwd, [tool("ts7/bin/tsc"), ...options, "main.ts"]).stdout).to.equal("");
    return (await promisify(execFile)(process.execPath, ["main.js", url], { cwd })).stdout;
  };
  return { cwd, run, read, said, execute };
}

describe("routes", () => {
  let server;
  before(async () => {
    server = await serve(({ method }) =>
      method === "POST" ? [201, order(3)] : [200, { ...order(1), note: null }],
    );
  });
  after(() => server.close());

  it("take an app from a HAR, through one reported mismatch, to a module that accepts it", async () => {
    const { cwd, run, read, execute } = app("guards");
    expect(read("src/api.ts")).to.contain(
      '"POST /orders": { request: isNewOrder, 201: isCreatedOrder, 422: isCreatedOrderInvalid }',
    );
    const main = `import { checkedFetch } from "looks-like/fetch";
      import { routes } from "./src/api.js";
      const api = checkedFetch(routes, { onMismatch: (mismatch) => console.log(JSON.stringify(mismatch)) });
      await (await api(process.argv[2] + "/orders/9")).json();`;
    const { route, issues, value } = JSON.parse(await execute(main, server.url));
    expect([route, issues[0].path]).to.deep.equal(["GET /orders/:id", ["note"]]);

    const config = JSON.parse(read(CONFIG));
    config.types.Order.from = ["traffic", "fixtures/orders"];
    writeFiles(cwd, {
      "fixtures/orders/no-note.json": JSON.stringify(value),
      [CONFIG]: JSON.stringify(config),
    });
    expect([run("generate --check").status, run("generate").status]).to.deep.equal([1, 0]);
    expect(await execute(main, server.url)).to.equal("");
  });

  it("let no value of a request into anything that is written or printed, and a change in one breaks nothing", () => {
    const { cwd, run, read, said } = app("ts");
    const config = JSON.parse(read(CONFIG));
    const modules = ["ts", "guards", "zod", "example", "json-schema", "openapi"].map((format) => {
      writeFiles(cwd, { [CONFIG]: JSON.stringify({ ...config, format }), [config.out]: "" });
      expect(run("generate").status).to.equal(0);
      return format === "example"
        ? read(config.out).replace(/MARK-(reply|error)/g, "")
        : read(config.out);
    });
    writeFiles(cwd, { "new.har": har(entries({ ...sent, pin: "MARK-pin", password: 987654 })) });
    const [diff, check] = [run("diff new.har --verbose"), run("check new.har --json")];
    expect([diff.status, check.status]).to.deep.equal([0, 1]);
    expect(diff.stdout).to.contain(
      "NewOrder.pin: number, now string, in the request of POST /orders",
    );
    expect(modules[0]).to.contain("password: string");
    expect(JSON.stringify([said, config, modules, diff, check])).not.to.match(/mark[-@]|987654/i);
  });

  it("make an OpenAPI document that is valid, fits the traffic, and gives a typed client", async () => {
    const { cwd, read, execute } = app("openapi");
    const source = read("openapi.json");
    const rules = [
      "struct",
      "no-unresolved-refs",
      "operation-operationId-unique",
      "path-parameters-defined",
      "no-identical-paths",
    ];
    const config = await createConfig({
      rules: Object.fromEntries(rules.map((rule) => [rule, "error"])),
    });
    expect((await lintFromString({ source, config })).map(({ message }) => message)).to.deep.equal(
      [],
    );

    const document = JSON.parse(source);
    const ajv = addFormats(new Ajv2020({ strict: false }));
    const fits = ({ content }, text) =>
      ajv.validate(
        { ...content["application/json"].schema, components: document.components },
        JSON.parse(text),
      );
    const paths = [
      "/orders/{id}",
      "/orders/{id}",
      "/shops/{shopId}/orders/{id}",
      "/orders",
      "/orders",
      "/graphql",
      "/graphql",
    ];
    entries().forEach(({ request, response }, i) => {
      const { responses, requestBody } = document.paths[paths[i]][request.method.toLowerCase()];
      expect(
        [response.content.text, "7"].map((text) => fits(responses[response.status], text)),
      ).to.deep.equal([true, false]);
      if (request.postData && response.status < 400)
        expect(fits(requestBody, request.postData.text)).to.equal(true);
    });

    expect(
      node(cwd, [tool("openapi-typescript/bin/cli.js"), "openapi.json", "-o", "api.d.ts"]).status,
    ).to.equal(0);
    const main = `import createClient from "openapi-fetch";
      import type { paths } from "./api.js";
      const client = createClient<paths>({ baseUrl: process.argv[2] });
      const { data } = await client.GET("/orders/{id}", { params: { path: { id: 1 } } });
      const made = await client.POST("/orders", { body: { kind: "a", password: "b", pin: 1, by: {} } });
      // @ts-expect-error: an order has no such key
      void data?.total;
      console.log(data?.lines[0].sku, made.data?.id.toFixed());`;
    expect(await execute(main, server.url)).to.equal("a 3\n");
  });
});
