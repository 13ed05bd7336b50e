import { expect } from "chai";
import { json5Items } from "../../../lib/command/input/json5.js";
import { Remarks } from "../../../lib/command/input/parse.js";
import { yamlItems } from "../../../lib/command/input/yaml.js";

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

  it("is read as JSON is", async () => {
    const remarks = new Remarks();
    const source =
      "%YAML 1.1\n---\non: 2031-01-05\nn: !!float 1\nid: 1\nid: 9100000000000000001\n<<: { a: NO }";
    const [{ value }] = await yamlItems(source, "a.yaml", false, remarks);
    expect(value).to.deep.equal({ on: "2031-01-05", n: 1, id: 91e17, a: "NO" });
    expect(remarks.lines).to.deep.equal([
      'a.yaml:6:1: duplicate key "id"; its last value is used',
      "a.yaml:6:5: 9100000000000000001 is too large for a number to hold exactly, so digits are lost",
    ]);
  });

  it("is refused with the cause where JSON has no such thing", async () => {
    expect(await failure("max: .inf")).to.equal(
      "a.yaml:1:6: JSON has no number like .inf; put it in quotes",
    );
    expect(await failure("[".repeat(20_000) + "]".repeat(20_000))).to.match(/nested too deeply/);
  });
});

describe("a JavaScript literal", () => {
  it("is read with what stood around it", async () => {
    const [{ value }] = await json5Items(
      "export const ada: User = { id: 0x1, name: 'Ada', } as const;\n",
      "a.json5",
    );
    expect(value).to.deep.equal({ id: 1, name: "Ada" });
  });

  it("is never run", async () => {
    const message = await json5Items("{\n  at: process.exit(1) }", "a.json5").then(
      String,
      (error) => error.message,
    );
    expect(message).to.match(/^a\.json5:2:7: .*no code is run/);
  });
});
