import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect } from "chai";
import { readTraffic } from "../../lib/cli/har-file.js";
import { nameEndpoints } from "../../lib/input/endpoints.js";
import { describeSkipped, repliesFor } from "../../lib/input/har.js";
import { yamlItems } from "../../lib/input/yaml.js";
import { folderWith } from "../support/command.js";

const text = '{"id":"é"}';
const entry = (url, content = {}, request = {}, status = 200) => ({
  request: { method: "GET", url: `https://shop.example${url}`, ...request },
  response: { status, content: { mimeType: "application/json", text, ...content } },
});
const read = (...entries) =>
  readTraffic(`${folderWith({ "a.har": JSON.stringify({ log: { entries } }) })}/a.har`);
const hexChunks = (bytes) => ({
  _isBinary: true,
  text: JSON.stringify(
    [bytes.subarray(0, 5), bytes.subarray(5)].map((chunk) => chunk.toString("hex")),
  ),
});

describe("a HAR", () => {
  it("has its bodies read however they were written", async () => {
    const base64 = (bytes) => ({ encoding: "base64", text: bytes.toString("base64") });
    const contents = [
      {},
      base64(Buffer.from(text)),
      base64(gzipSync(text)),
      { encoding: "base64" },
      hexChunks(gzipSync(text)),
      hexChunks(brotliCompressSync(text)),
    ];
    const { replies } = await read(...contents.map((content) => entry("/a", content)));
    expect(replies.map(({ value }) => value)).to.deep.equal(contents.map(() => ({ id: "é" })));
  });

  it("counts what it skips, a body that unpacks too far included", async () => {
    const traffic = await read(
      entry("/a", { mimeType: "text/html" }),
      entry("/a", { text: "" }),
      entry("/a", hexChunks(gzipSync(Buffer.alloc(2 ** 26 + 1)))),
      entry("/a", {}, {}, 404),
      7,
    );
    expect(describeSkipped(traffic)).to.equal(
      "skipped 5 entries: 1 not JSON, 1 with no body, 1 over 64 MB unpacked, 1 not over HTTP, 1 with a status other than 2xx",
    );
  });

  it("makes parameters of ids and slugs, and tells GraphQL operations apart", async () => {
    const graph = (body) =>
      entry("/graphql", {}, { method: "POST", postData: { text: JSON.stringify(body) } });
    const { replies } = await read(
      entry("/v1/orders/17?full=1"),
      entry("/v1/orders/ord_8Hk2x"),
      entry("/v1/orders", { text: "[]" }),
      entry("/v1/users/me"),
      entry("/v1/products/blue-mug", { text: '{"slug":"blue-mug"}' }),
      entry("/v1/orders", {}, { method: "POST" }),
      graph({ operationName: "GetCart" }),
      graph({ query: "mutation Pay($a: Int) { pay }" }),
    );
    expect(Object.fromEntries(nameEndpoints(replies))).to.deep.equal({
      "GET /v1/orders/:id": "Order",
      "GET /v1/products/:id": "Product",
      "GET /v1/orders": "OrderList",
      "GET /v1/users/me": "Me",
      "POST /v1/orders": "CreatedOrder",
      "POST /graphql GetCart": "GetCart",
      "POST /graphql Pay": "Pay",
    });
    expect(
      ["GET /v1/orders/:orderId", "/v1/users/:id", "GET /v1/none"].map(
        (request) => repliesFor(replies, request).length,
      ),
    ).to.deep.equal([2, 1, 0]);
  });
});

describe("YAML", () => {
  const failure = (source) => yamlItems(source, "a.yaml").then(String, (error) => error.message);

  it("names the place of a fault, and has a cap on aliases", async () => {
    const laughs = Array.from(
      { length: 9 },
      (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`,
    ).join("\n");
    expect(await failure("a: 1\nb: [1\nc: 2")).to.match(/^a\.yaml:3:1: invalid YAML/);
    expect(await failure(`a0: &a0 x\n${laughs}`)).to.match(
      /aliases repeat it more than 10000 times/,
    );
  });
});
