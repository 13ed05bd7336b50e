import { expect } from "chai";
import { command, folderWith } from "../../support/command.js";

const rows = ['{"größe": 1, "__proto__": "a//b"}', '{"größe": 2.5, "__proto__": ""}'];
const document = `[\n${rows.join(",\n")}\n]\n`;
const lines = `${rows.join("\n")}\n`;
const utf16 = (text) => Buffer.from(text, "utf16le");
const run = (content, name = "data.json") =>
  command(folderWith({ [name]: content }), `generate ${name} --each`);

describe("files as people save them", () => {
  let clean;
  before(() => (clean = run(document)));

  it("reads the clean file", () =>
    expect(clean.stdout).to.contain('"größe": number;\n  __proto__: string;'));

  for (const [title, content, name] of [
    ["a byte-order mark", `\uFEFF${document}`],
    ["UTF-16 from PowerShell", utf16(`\uFEFF${document.replaceAll("\n", "\r\n")}`)],
    ["UTF-16, big-endian", utf16(`\uFEFF${document}`).swap16()],
    [
      "comments and trailing commas",
      `// top\n/* a\nb */ [\n${rows[0].replace("}", ",}")}, // "one\n${rows[1]},\n] /* end */`,
    ],
    ["one line", document.replaceAll("\n", "")],
    ["JSON Lines", lines, "data.jsonl"],
    ["JSON Lines under another extension", lines.trim(), "data.txt"],
    [
      "JSON Lines with CRLF, blank lines and comments",
      `\r\n// top\r\n${rows[0]} // one\r\n  \r\n${rows[1]}\r\n`,
    ],
    [
      "values as jq prints them",
      rows.map((row) => JSON.stringify(JSON.parse(row), null, 2)).join("\n"),
    ],
    ["values with nothing between", rows.join("")],
    [
      "a Markdown fence",
      `# Reply\n\n\`\`\`sh\ncurl\n\`\`\`\n\n\`\`\`json\n${document}\`\`\`\nDone.`,
      "reply.md",
    ],
    [
      "YAML documents",
      "größe: 1\n__proto__: a//b\n---\ngröße: 2.5\n__proto__: NO\n---\n",
      "data.yaml",
    ],
    [
      "a YAML list, in UTF-16",
      utf16("\uFEFF- &a {größe: 1, __proto__: x}\r\n- *a\r\n"),
      "data.yml",
    ],
    ["JSON Lines with CR", rows.join("\r")],
    ["files joined with their marks", rows.map((row) => `\uFEFF${row}\n`).join("")],
    ["characters that straddle two reads", lines.repeat(9000)],
  ] as const) {
    it(`gives the same for ${title}`, () => expect(run(content, name)).to.deep.equal(clean));
  }

  for (const [title, content, message] of [
    [
      "a legacy code page",
      Buffer.from(document, "latin1"),
      /data.json: it is not UTF-8, but perhaps a legacy code page/,
    ],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), /UTF-32/],
    [
      "UTF-16 with no mark",
      utf16(rows[0].replace(/[^ -~]/g, "")),
      /UTF-16 with no byte-order mark/,
    ],
    [
      "UTF-16 that ends in half a character",
      Buffer.from([0xff, 0xfe, 0x31, 0, 0x32]),
      /its UTF-16 is damaged/,
    ],
    ["gzip", Buffer.from([0x1f, 0x8b, 8, 0]), /gzip/],
    ["an empty file", " \n// nothing\n", /it is empty/],
    [
      "a cut-off file",
      document.slice(0, -3),
      /data.json:3:\d+: invalid JSON: expected a closing \], but the text ends/,
    ],
    ["a bad line", `${lines}{"a": }\n`, /data.json:3:7: invalid JSON: expected a value/],
    ["single quotes", "['a']", /straight double quotes/],

    [
      "great depth",
      "[".repeat(1e6) + "]".repeat(1e6),
      /data.json:1:2049: nested more than 2048 levels/,
    ],
    ["great size", `["${"a".repeat(129 * 2 ** 20)}"]`, /larger than 128 MB/],
  ] as const) {
    it(`names the cause for ${title}`, () => {
      const { status, stdout, stderr } = run(content);
      expect([status, stdout]).to.deep.equal([2, ""]);
      expect(stderr).to.match(message);
    });
  }

  it("notes duplicate keys and lost digits", () => {
    const { stdout, stderr } = run(
      '[{"a": "x", "a": 1,\n"id": 9100000000000000001, "pi": 3.14159265358979323846}]',
    );
    expect(stdout).to.contain("a: number;\n  id: number;");
    expect(stderr.trim().split("\n")).to.deep.equal([
      'note: data.json:1:13: duplicate key "a"; its last value is used',
      "note: data.json:2:7: 9100000000000000001 is too large for a number to hold exactly, so digits are lost",
    ]);
  });
});
