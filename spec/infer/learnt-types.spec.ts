import { expect } from "chai";
import { writeModule } from "../../lib/codegen/modules.js";
import { shapeOf } from "../../lib/core/example.js";
import { fromExamples } from "../../lib/index.js";
import { yamlLimit } from "../../lib/command/input/yaml.js";
import { assertShape } from "../../lib/snapshot/index.js";
import { singular } from "../../lib/support/words.js";
import { folderWith } from "../support/command.js";
import { discovered, entry, times } from "../support/traffic.js";

const learn = (examples) => fromExamples(examples);
const moduleOf = (format, types) =>
  writeModule(
    format,
    Object.entries(types).map(([name, one]) => ({ name, shape: shapeOf(learn([one])) })),
  );

describe("what is learnt", () => {
  for (const [title, key, values, probe, passes] of [
    [
      "paths and one URL",
      "avatar",
      [...times(70, (i) => `/a/${i}.png`), "https://a.example/b"],
      "hello",
      false,
    ],
    ["two numerals", "x", ["7", "7.5"], "hello", false],
    ["versions", "resourceVersion", ["12345", "123456", "1.5"], "1.5.2", true],
  ] as const)
    it(`is the same in either order of ${title}`, () => {
      const verdictOf = (texts) => learn(texts.map((text) => ({ [key]: text })))({ [key]: probe });
      expect([verdictOf(values), verdictOf(values.toReversed())]).to.deep.equal([passes, passes]);
    });
});

describe("a generated module", () => {
  it("has names that a reviewer would choose", () => {
    const plurals = ["Ties", "Niches", "Quizzes", "Skus", "Parties", "Matches", "Status"];
    expect(plurals.map(singular)).to.deep.equal([
      "Tie",
      "Niche",
      "Quiz",
      "Sku",
      "Party",
      "Match",
      "Status",
    ]);
    expect(moduleOf("ts", { Gone: {}, Cancel: {} })).to.contain(
      "type Cancel = Record<string, unknown>",
    );
  });

  for (const [plural, one] of Object.entries({
    Shelves: "Shelf",
    Bookshelves: "Bookshelf",
    Knives: "Knife",
    Viruses: "Virus",
    Valves: "Valve",
    Archives: "Archive",
    Houses: "House",
  }))
    it(`calls one of the ${plural} a ${one}`, () => expect(singular(plural)).to.equal(one));

  it("words a format for zod", () =>
    expect(moduleOf("zod", { Event: { on: "2031-01-05" } })).to.contain(', "expected ISO date"'));
});

describe("input that is too large", () => {
  it("is refused in words", async () => {
    const deep = times(1200, () => 0).reduce((inner) => ({ inner }), {});
    expect(() => assertShape(deep, "a", { dir: folderWith() })).to.throw(
      "at most 1000 levels deep",
    );
    const { reader } = await discovered(entry("GET /a", {}), entry(`GET ${"/a".repeat(5000)}`, {}));
    expect(reader.notes().join()).to.contain("1 with a path of over 200 segments");
    expect(yamlLimit(2 ** 31)).to.equal(10 * 2 ** 20);
  });
});
