import { symlinkSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect } from "chai";
import { disk } from "../../../lib/command/cli/disk.js";
import { Reader } from "../../../lib/command/project/sources/reader.js";
import { successesIn } from "../../../lib/command/traffic/har.js";
import { command, folderWith } from "../../support/command.js";
import { discovered, entry, har } from "../../support/traffic.js";

const text = '{"id":"é"}';
const withBody = (content, status = 200) => entry("GET /a", { id: "é" }, { content, status });
const hexChunks = (bytes) => ({
  _isBinary: true,
  text: JSON.stringify(
    [bytes.subarray(0, 5), bytes.subarray(5)].map((chunk) => chunk.toString("hex")),
  ),
});

async function read(entries, folder = folderWith(), file = "a.har") {
  const reader = new Reader({
    ...disk(),
    text: async function* () {
      yield har(entries);
    },
  });
  const { calls } = (await reader.traffic(`${folder}/${file}`))!;
  return { replies: successesIn(calls), skipped: reader.skippedIn() };
}

describe("a HAR", () => {
  it("has its bodies read however they were written", async () => {
    const base64 = (bytes) => ({ encoding: "base64", text: bytes.toString("base64") });
    const entries = [
      {},
      base64(Buffer.from(text)),
      base64(gzipSync(text)),
      { encoding: "base64" },
      hexChunks(gzipSync(text)),
      hexChunks(brotliCompressSync(text)),
      { mimeType: "text/javascript" },
      { mimeType: "binary/octet-stream" },
      { text: `for (;;);${text}` },
      { text: `)]}',\r\n${text}` },
    ].map((content) => withBody(content));
    const { replies } = await read([...entries, withBody({}, 304)]);
    expect(replies).to.deep.equal(new Array(11).fill({ id: "é" }));
  });

  it("counts what it skips, a body that unpacks too far included", async () => {
    const { skipped } = await read([
      withBody({ mimeType: "text/html", text: "<p>Hi</p>" }),
      withBody({ text: "" }),
      withBody(hexChunks(gzipSync(Buffer.alloc(2 ** 26 + 1)))),
      withBody({}, 404),
      7,
    ]);
    expect(skipped).to.equal(
      "skipped 5 entries: 1 not JSON, 1 with no body, 1 over 64 MB unpacked, 1 not over HTTP, 1 with a status other than 2xx",
    );
  });

  it("has attached bodies read from its own folder only", async () => {
    const folder = folderWith({ "rec/body.json": text, "other.json": '{"secret":1}' });
    symlinkSync("../other.json", `${folder}/rec/link.json`);
    const names = ["body.json", "../other.json", `${folder}/other.json`, "link.json", "gone.json"];
    const entries = names.map((_file) => withBody({ text: undefined, _file }));
    expect(await read(entries, folder, "rec/a.har")).to.deep.equal({
      replies: [{ id: "é" }],
      skipped: "skipped 4 entries: 4 attached as a file that is not in the HAR's folder",
    });
  });

  it("is not taken for an example when it is saved as broken JSON", () => {
    const whole = har(withBody({}));
    const config = { out: "-", types: { A: { from: "a.json", request: "GET /a" } } };
    for (const broken of [
      whole.slice(0, -1),
      `// saved\n${whole}`,
      `\`\`\`json\n${whole}\n\`\`\``,
    ]) {
      const cwd = folderWith({
        "a.json": broken,
        "looks-like.config.json": JSON.stringify(config),
      });
      expect(command(cwd, "generate").stderr).to.contain("save the HAR again");
    }
  });

  it("gives a request all the calls to a path or none, and says which it left out", () => {
    const [user, other] = [
      { age: 1, nick: "a" },
      { plan: "a", seats: 1 },
    ];
    const cwd = folderWith({
      "a.har": har(
        entry("GET /users/1", user),
        entry("GET /users/ada", user),
        entry("GET /users/ada", { error: "a", why: "a" }),
        entry("GET /users/settings", other),
      ),
    });
    const { stdout, stderr } = command(cwd, "generate a.har --request /users/:id");
    expect(stdout).to.contain("why?: string").and.not.contain("seats");
    expect(stderr).to.match(/left out, .*: GET \/users\/settings\n/);
  });

  it("says why it gave nothing", () => {
    const cwd = folderWith({
      "a.har": har(withBody({ text: "" }), withBody({ mimeType: "image/png" })),
      "a.zip": Buffer.from("504b030414000000", "hex"),
    });
    expect(command(cwd, "init a.har").stderr).to.contain(
      "skipped 2 entries: 1 with no body, 1 not JSON",
    );
    expect(command(cwd, "init a.zip").stderr).to.contain("unzip it");
  });
});

describe("a request's body", () => {
  const posting = (postData) => {
    const { request, response } = entry("POST /orders", { id: 1 });
    return {
      request: { ...request, postData: { mimeType: "application/json", ...postData } },
      response,
    };
  };

  it("is read from base64", async () => {
    const { types } = await discovered(posting({ text: btoa('{"sku":"a"}'), encoding: "base64" }));
    expect(types.map(({ of }) => of)).to.include("request");
  });

  it("has a note if its file is missing", async () => {
    const { reader } = await discovered(posting({ _file: "gone.json" }));
    expect(reader.notes().join()).to.include("request's body attached as a file");
  });
});
