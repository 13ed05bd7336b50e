// What a configuration declares wins over every guess.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect } from "chai";
import { command, folderWith, writeFiles } from "../../support/command.js";
import { compileErrors, load } from "../../support/modules.js";

const CONFIG = "looks-like.config.json";

/** A project with one type for each list of examples. `types` adds to their entries. */
function project(examples, { types = {}, ...rest } = {} as Record<string, never> | object) {
  const entries = Object.keys(examples).map((name) => [
    name,
    { from: `${name}.jsonl`, ...types[name] },
  ]);
  const config = { out: "api.ts", types: Object.fromEntries(entries), ...rest };
  const cwd = folderWith({ [CONFIG]: JSON.stringify(config) });
  const write = (name, list) =>
    writeFiles(cwd, { [`${name}.jsonl`]: list.map((one) => JSON.stringify(one)).join("\n") });
  for (const [name, list] of Object.entries(examples)) write(name, list);
  const read = (file = "api.ts") => readFileSync(join(cwd, file), "utf8");
  const run = (args = "generate") => command(cwd, args);
  const generated = () => {
    const { status, stderr } = run();
    expect(status, stderr).to.equal(0);
    return read();
  };
  return { cwd, config, write, read, run, generated };
}

const interfacesIn = (module) => module.match(/(?<=^export interface )\w+/gm);

describe("one name in a configuration", () => {
  const album = { title: "Leaves", year: 2031 };
  const examples = {
    Playback: [{ item: { id: 1, album: { title: "Cups" }, explicit: true }, queue: [{ id: 2 }] }],
    Track: [{ id: 3, seconds: 200, album }],
    Album: [{ ...album, label: "Own", tracks: 9 }],
  };

  it("guesses with --eager, though the configuration says not to", () => {
    const cwd = folderWith({
      "a.json": '{"on":"2031-01-05"}',
      "b.json": '{"on":"soon"}',
      "looks-like.config.json": JSON.stringify({
        out: "a.ts",
        guess: false,
        types: { A: { from: "a.json" } },
      }),
    });
    expect(
      ["", " --eager"].map((flag) => command(cwd, `check b.json${flag}`).status),
    ).to.deep.equal([0, 1]);
  });

  for (const guess of ["eager", true, false])
    it(`makes one type of its places, which is learnt from all, with guess: ${guess}`, () => {
      const names = { "Playback.item": "Track", "Playback.queue": "Track" };
      const module = project(examples, { names, guess }).generated();
      expect(module).to.include("item: Track;").and.include("queue: Track[];");
      const { isTrack } = load(module);
      expect(isTrack({ id: 1, explicit: false })).to.equal(true);
      expect(isTrack({ id: 1, seconds: "long" })).to.equal(false);
    });

  it("reaches a place through each path that leads to it", () => {
    const names = { "Playback.item": "Track", "Playback.item.album": "Album" };
    const module = project(examples, { names }).generated();
    expect(interfacesIn(module)).to.have.members(["Playback", "Queue", "Track", "Album"]);
  });

  it("joins two inner places, and two configured types, under that name", () => {
    const inner = project(
      { Order: [{ price: { cents: 1 }, tax: { cents: 2, rate: 0.2 } }] },
      { names: { "Order.price": "Money", "Order.tax": "Money" } },
    );
    expect(interfacesIn(inner.generated())).to.deep.equal(["Order", "Money"]);
    const both = project(
      { Me: [{ id: 1, plan: "pro" }], User: [{ id: 2 }] },
      { names: { Me: "User" } },
    );
    expect(both.generated())
      .to.include("export interface User")
      .and.include("export type Me = User;");
  });

  it("makes a type that holds itself", () => {
    const part = { id: 1, spare: { id: 2, cost: 3, spare: { id: 4, size: 5 } } };
    const { isPart } = load(
      project({ Part: [part] }, { names: { "Part.spare": "Part" } }).generated(),
    );
    expect(isPart({ id: 1, spare: { id: 1, spare: part } })).to.equal(true);
    expect(isPart({ id: 1, spare: { id: 1, spare: { id: 1, spare: { size: 5 } } } })).to.equal(
      false,
    );
  });

  it("carries a hint from any of its places, and overrules the hint that keeps a place apart", () => {
    const types = { Playback: { hints: { item: "object", "item.album.title": "enum" } } };
    const module = project(examples, { names: { "Playback.item": "Track" }, types }).generated();
    expect(module)
      .to.include("item: Track;")
      .and.match(/title: "(Cups|Leaves)" \| "(Cups|Leaves)"/);
  });

  it("does not take in a place that has another name", () => {
    const home = { street: "Elm", city: "Oslo", zip: "N1", land: "NO" };
    const names = {
      "Order.billing": "Billing",
      "Order.shipping": "Address",
      "Order.depot": "Address",
    };
    const { isBilling } = load(
      project(
        { Order: [{ billing: home, shipping: home, depot: { city: "Rome" } }] },
        { names },
      ).generated(),
    );
    expect([isBilling(home), isBilling({ city: "Rome" })]).to.deep.equal([true, false]);
  });

  it("refuses a path that goes through a list with no [], and a hint that starts with a name", () => {
    const orders = { Order: [{ lines: [{ product: { sku: "a" } }] }] };
    expect(
      project(orders, { names: { "Order.lines.product": "Product" } }).run().stderr,
    ).to.include('did you mean "Order.lines[].product"?');
    const names = { "Order.lines[].product": "Product" };
    expect(project(orders, { names, hints: { "Product.sku": "enum" } }).run().stderr).to.include(
      'go by its path, "Order.lines[].product"',
    );
  });

  it("leaves diff to hold each type to its own examples", () => {
    const tracks = [1, 2, 3, 4].map((id) => ({ id, seconds: 200 }));
    const { cwd, run } = project(
      { ...examples, Track: tracks },
      { names: { "Playback.item": "Track" } },
    );
    writeFiles(cwd, {
      "new/Track.jsonl": tracks.map(({ id }) => JSON.stringify({ id })).join("\n"),
    });
    expect(run("diff new"))
      .to.include({ status: 1 })
      .and.property("stdout")
      .include("Track.seconds: removed");
  });
});

describe("a hint in a configuration", () => {
  const players = [
    { repeat: "off", at: "soon" },
    { repeat: null, at: "now" },
  ];
  const listed = { enum: ["off", "track", "context"] };

  it("lists the values of an enum, seen or not", () => {
    const { config, generated } = project(
      { Player: players },
      { types: { Player: { hints: { repeat: listed } } } },
    );
    expect(generated()).to.include('repeat: "off" | "track" | "context" | null;');
    expect(
      new Ajv().validate(JSON.parse(readFileSync("config.schema.json", "utf8")), {
        ...config,
        hints: { "**.a": [listed, "open"] },
      }),
    ).to.equal(true);
  });

  it("holds for all types from the top, unless a type has its own", () => {
    const module = project(
      {
        Player: players,
        Radio: [{ inner: { repeat: "track" } }],
        Alarm: [{ repeat: "daily" }],
        Other: [{ n: 1 }],
      },
      {
        hints: { "**.repeat": [listed, "optional"], "Player.at": "enum" },
        types: { Alarm: { hints: { "**.repeat": "string" } } },
      },
    ).generated();
    expect(module.match(/repeat\?: "off" \| "track" \| "context"/g)).to.have.length(2);
    expect(module).to.include("repeat?: string").and.include('at: "soon" | "now"');
  });

  it("closes a tag, which is open however many examples there are", () => {
    const events = Array.from({ length: 60 }, (_, id) =>
      id % 2 ? { id, type: "paid", sum: id } : { id, type: "sent", to: "a" },
    );
    const takesNewTag = (more) =>
      load(project({ Hook: events }, more).generated()).isHook({ id: 1, type: "lost" });
    expect(takesNewTag({})).to.equal(true);
    expect(takesNewTag({ hints: { "Hook.type": "tag" } })).to.equal(false);
    expect(takesNewTag({ hints: { "Hook.type": "open" } })).to.equal(true);
  });

  for (const [change, message] of [
    [
      { hints: { "Playr.at": "enum" } },
      'hints["Playr.at"]: a path here starts with a type\'s name or with **; did you mean "Player"?',
    ],
    [{ hints: { repeat: "enum" } }, 'write "**.repeat"'],
    [{ hints: { "**.repaet": "enum" } }, /"\*\*.repaet" matches no path.*did you mean/],
    [{ hints: { "**.repeat": "opne" } }, 'did you mean "open"?'],
    [{ hints: { "**.repeat": { enmu: ["off"] } } }, 'did you mean "enum"?'],
    [{ hints: { "**.repeat": [{ enum: ["off"] }, { enum: ["on"] }] } }, "different enums"],
    [{ hints: { "**.repeat": { enum: [] } } }, "list at least one value"],
    [{ hints: { "**.repeat": { enum: ["track"] } } }, 'it has "off" there, which the list lacks'],
  ] as const)
    it(`writes nothing, and says: ${message}`, () => {
      const { cwd, run } = project({ Player: players }, change);
      const { status, stderr } = run();
      expect([status, existsSync(join(cwd, "api.ts"))]).to.deep.equal([2, false]);
      expect(stderr)[typeof message === "string" ? "contain" : "match"](message as never);
    });

  it("stays through init --update, unless its type is removed", () => {
    const hints = { "**.repeat": listed, "Gone.n": "optional" };
    const { cwd, config } = project({ Player: players }, { hints });
    writeFiles(cwd, {
      [CONFIG]: JSON.stringify({
        ...config,
        types: { ...config.types, Gone: { from: "gone.json" } },
      }),
    });
    expect(command(cwd, "init --update").stdout).to.include('for Gone.n: "optional"');
    expect(JSON.parse(readFileSync(join(cwd, CONFIG), "utf8")).hints).to.deep.equal({
      "**.repeat": listed,
    });
  });
});

describe("generate --format --out, with a configuration", () => {
  it("writes the same types under the same names in a second module, and checks it", () => {
    const { cwd, run, read, write, generated } = project({ Order: [{ total: { cents: 1 } }] });
    writeFiles(cwd, { "api.ts": generated().replaceAll("Total", "Sum") });
    const first = read();
    expect(run("generate --format zod --out zod.ts").status).to.equal(0);
    expect([read(), read("zod.ts").includes("export const SumSchema")]).to.deep.equal([
      first,
      true,
    ]);
    expect(compileErrors([read("zod.ts")])).to.deep.equal([]);
    expect(run("generate --format zod --out zod.ts --check").status).to.equal(0);
    write("Order", [{ total: { cents: "1" } }]);
    expect(run("generate --format zod --out zod.ts --check").status).to.equal(1);
  });

  it("keeps the second module's own names if the first cannot be parsed", () => {
    const { cwd, run, read, generated } = project({ Order: [{ total: { cents: 1 } }] });
    writeFiles(cwd, { "second.ts": generated().replaceAll("Total", "Sum"), "api.ts": "}{" });
    expect(run("generate --out second.ts").stderr).not.to.include("could not");
    expect(read("second.ts")).to.include("interface Sum");
  });

  it("takes --target where the configured format is json-schema", () => {
    const { run, read } = project({ A: [{ n: 1 }] }, { format: "json-schema", out: "a.json" });
    expect(run("generate --target draft-07 --out b.json").status).to.equal(0);
    expect(read("b.json")).to.include("draft-07");
  });

  it("refuses the configured module as the file for another format", () =>
    expect(
      project({ A: [{ n: 1 }] }).run("generate --format zod --out ./api.ts").stderr,
    ).to.include("give --out another file"));

  it("does not put another format in the configured module", () =>
    expect(project({ A: [{ n: 1 }] }).run("generate --format zod"))
      .to.include({ status: 2 })
      .and.property("stderr")
      .include("needs --out"));
});

describe("the name of an inner type", () => {
  const song = { id: 1, href: "/s/1", name: "Tea", seconds: 1, explicit: true, number: 2 };

  it("says what it holds if one of its keys ends in that", () => {
    const amount = { value: 1, unit: "mg", system: "ucum", code: "mg", comparator: "<" };
    expect(
      interfacesIn(project({ Test: [{ low: amount, valueQuantity: amount }] }).generated()),
    ).to.deep.equal(["Test", "Quantity"]);
  });

  it("comes from its key before it comes from what it holds", () => {
    expect(
      interfacesIn(project({ Player: [{ item: song, track: song }] }).generated()),
    ).to.deep.equal(["Player", "Track"]);
    expect(interfacesIn(project({ Player: [{ song, track: song }] }).generated())).to.deep.equal([
      "Player",
      "SongOrTrack",
    ]);
  });

  for (const format of ["ts", "zod"])
    it(`goes, with a note, when another key becomes the tag, in ${format}`, () => {
      const common = { id: 1, name: "a", size: 1, owner: "b" };
      const uploads = [
        { ...common, status: "pending", kind: "note", url: "u" },
        { ...common, status: "done", kind: "scan", hash: "h" },
      ];
      const { cwd, config, run, read, generated } = project(
        { Upload: uploads },
        { format, hints: { "Upload.status": "tag" } },
      );
      expect(generated()).to.include("PendingUpload");
      writeFiles(cwd, { [CONFIG]: JSON.stringify({ ...config, hints: { "Upload.kind": "tag" } }) });
      expect(run().stderr).to.match(/no longer exports .*PendingUpload/);
      expect(read()).to.include("NoteUpload").and.not.include("PendingUpload");
    });

  it("stays through the markers of a merge conflict, and a module that cannot be parsed is told", () => {
    const { cwd, run, generated } = project({ Order: [{ user: { id: 1 } }] });
    const renamed = generated().replaceAll("User", "Buyer");
    const conflict =
      "<<<<<<< HEAD\n  id: number;\n||||||| base\n=======\n  id: string;\n>>>>>>> other\n";
    writeFiles(cwd, { "api.ts": renamed.replace("  id: number;\n", conflict) });
    expect(run("generate --check").status).to.equal(1);
    expect(generated()).to.equal(renamed);
    writeFiles(cwd, { "api.ts": `${renamed} }{` });
    expect(run("generate --quiet").stderr).to.include("could not keep their names");
  });
});

describe("generate --check", () => {
  it("takes an alias for the type that it stands for", () => {
    const { cwd, config, run, write, generated } = project({ A: [{ n: 1 }], B: [{ n: 2 }] });
    expect(generated()).to.include("type B = A");
    const { A, B } = config.types;
    writeFiles(cwd, { [CONFIG]: JSON.stringify({ ...config, types: { B, A } }) });
    expect(run("generate --check").status).to.equal(0);
    write("B", [{ n: "2" }]);
    expect(run("generate --check").status).to.equal(1);
  });

  it("says that an interface is now a union", () => {
    const { run, write, generated } = project({ Upload: [{ id: 1, type: "a", x: 1 }] });
    generated();
    write("Upload", [
      { id: 1, type: "a", x: 1 },
      { id: 2, type: "b", y: 1 },
    ]);
    expect(run("generate --check").stderr)
      .to.include("Upload: now a union")
      .and.not.include("removed");
  });
});
