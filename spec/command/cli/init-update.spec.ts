import { readFileSync, rmSync } from "node:fs";
import { expect } from "chai";
import { command, folderWith, writeFiles } from "../../support/command.js";
import { entry, har } from "../../support/traffic.js";

const CONFIG = "looks-like.config.json";
const read = (cwd, file = CONFIG) => readFileSync(`${cwd}/${file}`, "utf8");
const typesIn = (cwd) => JSON.parse(read(cwd)).types;
const dog = entry("GET /v1/dogs/1", { id: 1, size: "big", home: { town: "Oslo" } });
const cat = entry("GET /v1/cats/1", { id: 1, lives: 9, toy: { colour: "red" } });
const bird = entry("GET /v1/birds/1", { id: 1, wings: 2 });

describe("init --update", () => {
  const written = `{
\t// Our API.
\t"out": "api.ts",
\t"types": {
\t\t"Cat": { "from": "a.har", "request": "GET /v1/cats/:id" },
\t\t// The name is ours.
\t\t"Hound": { "from": "a.har", "request": "GET /v1/dogs/:id", "hints": { "size": "enum" } } // Woof.
\t},
\t"names": { "Hound.home": "Kennel", "Cat.toy": "Mouse" },
\t"ignore": ["Hound.id"]
}
`;

  for (const [title, saved] of Object.entries({
    plain: (text) => text,
    "from Windows": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  }))
    it(`adds and removes types, says which, and leaves all else as written: ${title}`, () => {
      const cwd = folderWith({ [CONFIG]: saved(written), "a.har": har(dog, bird) });
      expect(command(cwd, "generate").stderr).to.contain("init --update");
      expect(command(cwd, "init --update").stdout.split("\n")).to.deep.equal([
        `Updated ${CONFIG}:`,
        "  added    Bird   GET /v1/birds/:id",
        "  removed  Cat    GET /v1/cats/:id",
        "  removed  Mouse  the name of Cat.toy",
        "Now run: looks-like generate",
        "",
      ]);
      expect(read(cwd)).to.equal(
        saved(
          written
            .replace(/\t\t"Cat".*\n/, "")
            .replace(', "Cat.toy": "Mouse"', "")
            .replace(
              " // Woof.",
              ', // Woof.\n\t\t"Bird": { "from": "a.har", "request": "GET /v1/birds/:id" }',
            ),
        ),
      );
      expect(command(cwd, "generate").status).to.equal(0);
      expect(read(cwd, "api.ts")).to.contain('size: "big"').and.contain("isKennel");
      expect(command(cwd, "init --update").stdout).to.equal(`${CONFIG} is up to date\n`);
    });

  it("writes what init would, if nothing was edited", () => {
    const order = entry("POST /v1/dogs", { id: 2 }, { sent: { size: "small" } });
    const missing = entry("GET /v1/dogs/7", { error: "" }, { status: 404 });
    const cwd = folderWith({ "a.har": har(dog, cat) });
    command(cwd, "init a.har");
    writeFiles(cwd, { "a.har": har(dog, missing, order) });
    command(cwd, "init --update");
    command(cwd, "init a.har --config fresh.json");
    expect(read(cwd)).to.equal(read(cwd, "fresh.json"));
    expect(Object.keys(typesIn(cwd))).to.deep.equal(["Dog", "DogNotFound", "CreatedDog", "NewDog"]);
  });

  it("keeps the name and the hints of an endpoint that has moved to another version", () => {
    const moved = JSON.parse(JSON.stringify([dog, cat]).replaceAll("/v1/", "/v2/"));
    const cwd = folderWith({ [CONFIG]: written, "a.har": har(moved) });
    command(cwd, "init --update");
    expect(read(cwd)).to.equal(written.replaceAll("/v1/", "/v2/"));
  });

  it("moves a type that was edited by hand, with its sources as they are", () => {
    const types = {
      Hound: { from: ["t", "!t/skip.har", "more"], request: "GET shop.example/v1/dogs/:dogId" },
      Lost: { from: "t", request: "GET shop.example/v1/dogs/:dogId", status: [404, 410] },
    };
    const config = JSON.stringify({ out: "api.ts", types });
    const lost = entry("GET /v2/dogs/7", { error: "" }, { status: 410 });
    const cwd = folderWith({
      [CONFIG]: config,
      "t/a.har": har(entry("GET /v2/dogs/1", { id: 1 }), lost),
      "t/skip.har": har(entry("GET /v2/dogs/2", { id: 2, junk: 1 })),
      "more/one.json": '{"id":3}',
    });
    command(cwd, "init --update");
    expect(read(cwd)).to.equal(config.replaceAll("/v1/", "/v2/"));
  });

  it("keeps the comments in a list of sources", () => {
    const config = (lines) =>
      `{ "out": "api.ts", "types": { "Dog": { "request": "GET /v1/dogs/:id", "from": [\n${lines}\n] } } }`;
    const cwd = folderWith({
      [CONFIG]: config('  "gone.har",\n  "a.har" // From staging.'),
      "a.har": har(dog),
      "b.har": har(dog),
    });
    command(cwd, "init --update b.har");
    expect(read(cwd)).to.equal(config('  "a.har", // From staging.\n  "b.har"'));
  });

  it("follows an endpoint to another recording, and takes new sources", () => {
    const cwd = folderWith({ "a.har": har(dog), "b.har": har(cat), "fx/plan.json": '{"seats":1}' });
    command(cwd, "init a.har b.har");
    rmSync(`${cwd}/a.har`);
    writeFiles(cwd, { "b.har": har(cat, dog), "c.har": har(cat, bird) });
    expect(command(cwd, "generate").stderr).to.contain("init --update");
    command(cwd, "init --update c.har fx");
    expect(
      Object.entries(typesIn(cwd)).map(([name, { from }]) => `${name} ${from}`),
    ).to.have.members(["Dog b.har", "Cat b.har,c.har", "Bird c.har", "Plan fx/plan.json"]);
  });

  it("brings back no host and no recording that was left out", () => {
    const tracker = entry("GET https://tracker.example/ping", { ok: true });
    const types = { Dog: { from: ["t", "!t/old.har"], request: "GET shop.example/v1/dogs/:id" } };
    const cwd = folderWith({
      [CONFIG]: JSON.stringify({ out: "api.ts", types }),
      "t/new.har": har(dog, cat, tracker),
      "t/old.har": har(bird, cat),
    });
    command(cwd, "init --update");
    expect(typesIn(cwd)).to.deep.equal({
      ...types,
      Cat: { from: "t/new.har", request: "GET shop.example/v1/cats/:id" },
    });
  });

  it("changes nothing if every source is gone", () => {
    const cwd = folderWith({ [CONFIG]: written });
    const { status, stderr } = command(cwd, "init --update");
    expect([status, read(cwd)]).to.deep.equal([2, written]);
    expect(stderr).to.contain("no type has an example left");
  });
});
