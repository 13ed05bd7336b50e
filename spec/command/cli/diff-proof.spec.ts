import { expect } from "chai";
import { command, folderWith } from "../../support/command.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const jsonLines = (values) => values.map((value) => JSON.stringify(value)).join("\n");

/** Configures the old file, and gives what `diff` says of the new one. */
function diffOf(name, old, fresh, flags = "") {
  const cwd = folderWith({ [`old/${name}`]: old, [`new/${name}`]: fresh });
  command(cwd, `init old/${name}`);
  const { status, stdout } = command(cwd, `diff new/${name} ${flags}`);
  return { status, lines: stdout.trimEnd().split("\n"), cwd };
}

describe("how many examples a proof takes", () => {
  const ROUTES = ["users", "orders", "carts", "teams"];
  /** `counts` are the calls to each route. In the first, `note` is as given. */
  const har = (counts, firstId, note) => {
    const entries = ROUTES.flatMap((route, r) =>
      times(counts[r], (i) => ({
        request: { method: "GET", url: `https://a.example/${route}/${firstId + i}` },
        response: {
          status: 200,
          content: {
            mimeType: "application/json",
            text: JSON.stringify({ id: firstId + i, [route]: r === 0 ? note : 1 }),
          },
        },
      })),
    );
    return JSON.stringify({ log: { entries } });
  };
  const old = har([1, 2, 4, 3], 100, "a");

  for (const [title, counts, examples, status] of [
    ["the same calls with new ids", [1, 2, 4, 3], 1, 1],
    ["one more test", [1, 4, 5, 5], 1, 1],
    ["one test fewer", [1, 0, 3, 3], 1, 1],
    ["other calls", [1, 5, 1, 3], 3, 0],
    ["far more calls", [2, 20, 40, 30], 3, 0],
  ] as const)
    it(`is ${examples} for ${title}`, () => {
      const result = diffOf("api.har", old, har(counts, 900, null));
      expect(result.status).to.equal(status);
      expect(result.lines.at(-1)).to.include(`a proof took ${examples} example`);
      expect(result.lines.join().includes("(breaking)")).to.equal(status === 1);
      expect(command(result.cwd, "diff old/api.har new/api.har").status).to.equal(status);
    });

  it("is what --min-examples says", () => {
    const { status, lines } = diffOf(
      "api.har",
      old,
      har([1, 5, 1, 3], 900, null),
      "--min-examples 1",
    );
    expect([status, lines.at(-1)]).to.deep.equal([1, "a proof took 1 example a side, as asked"]);
  });

  it("goes by the names of files", () => {
    const statusWith = (names) => {
      const fresh = names.map((name) => [`new/${name}.json`, `{"name":"${name}","age":null}`]);
      const files = {
        "old/ada.json": '{"name":"a","age":1}',
        "old/bo.json": '{"name":"b","age":2}',
      };
      return command(folderWith({ ...files, ...Object.fromEntries(fresh) }), "diff old new").status;
    };
    expect([statusWith(["ada", "bo"]), statusWith(["cy", "di"])]).to.deep.equal([1, 0]);
  });
});

describe("a change inside a variant", () => {
  const TOOL = "response.function_call_arguments.delta.of_a_tool";
  const events = (name) =>
    jsonLines([
      ...times(100, (i) => ({ type: "text", text: `t${i}` })),
      ...times(6, (i) => ({ type: TOOL, name: name(i), input: i })),
    ]);

  it("is counted among that variant's examples, and names it", () => {
    const { status, lines } = diffOf(
      "events.jsonl",
      events((i) => `tool${i}`),
      events(() => null),
    );
    expect([status, lines[0]]).to.deep.equal([
      1,
      `ApiEvent.name: string, now null, when type is "${TOOL}" (breaking)`,
    ]);
  });

  it("is unproven in one of its examples", () => {
    const { status, lines } = diffOf(
      "events.jsonl",
      events((i) => `tool${i}`),
      events((i) => (i ? `tool${i}` : null)),
    );
    expect([status, lines[1].split("; ")[1]]).to.deep.equal([
      0,
      "in 1 of 6 new examples, and none of 6 old",
    ]);
  });

  it("names none if it is in all", () => {
    const withId = (id) =>
      jsonLines(
        times(20, (i) => (i % 2 ? { type: "a", id: id(i), x: 1 } : { type: "b", id: id(i), y: 1 })),
      );
    expect(diffOf("events.jsonl", withId(Number), withId(String)).lines[0]).to.equal(
      "ApiEvent.id: number, now numeral (breaking)",
    );
  });
});

describe("diff", () => {
  it("takes another tag with other keys for a new variant, where the old examples had one tag", () => {
    const notes = (make) => jsonLines(times(5, (i) => ({ id: i, notes: [make(i)] })));
    const { lines } = diffOf(
      "replies.jsonl",
      notes((index) => ({ type: "file", index, file: "a" })),
      notes((end_index) => ({ type: "url", end_index, url: "b" })),
    );
    expect(lines.slice(0, -1)).to.deep.equal([
      'Reply.notes[].type: the variant "url" is new (breaking)',
    ]);
  });

  it("lets an entry go from a record, if another place showed that its keys come and go", () => {
    const words = "apple pear plum fig lime date kiwi yuzu sloe quince".split(" ");
    const stock = (keys) => Object.fromEntries(keys.map((key, i) => [key, i]));
    const shops = (own) =>
      jsonLines(
        times(5, (id) => ({
          id,
          main: { name: "a", city: "b", stock: stock(own) },
          branch: { name: "c", city: "d", stock: stock(words.slice(id * 2, id * 2 + 2)) },
        })),
      );
    const { status, lines, cwd } = diffOf(
      "shops.jsonl",
      shops(["apple", "pear"]),
      shops(["apple"]),
    );
    expect(command(cwd, "generate --out -").stdout.match(/stock: .*/g)).to.deep.equal([
      "stock: Record<string, number>;",
    ]);
    expect([status, lines[0]]).to.deep.equal([0, "no changes"]);
  });
});
