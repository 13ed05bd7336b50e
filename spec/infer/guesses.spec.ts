import { expect } from "chai";
import { toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples, isEmail, isHash, isHexColor, isSqlDateTime } from "../../lib/index.js";
import { summarise } from "../../lib/infer/note-summary.js";
import { learning } from "../properties/learning.js";
import { expectAnswers } from "../support/readers.js";
import { holds } from "../support/seeded.js";
import { learnAsCommand } from "./sides.js";
import { table } from "../support/tables.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const learn = (examples, hints = {}) => fromExamples(examples, { hints });
const typeNames = (guard, name) =>
  [...toTypeScript(guard, { name }).matchAll(/^export (?:interface|type) (\S+)/gm)].map(
    (match) => match[1],
  );

const events = times(10, (i) =>
  i % 2 ? { type: "paid", id: i, data: { sum: 1 } } : { type: "sent", id: i, data: { to: "a" } },
);
const figures = times(6, (i) =>
  i % 2
    ? { type: "Point", coordinates: [1, 2] }
    : {
        type: "LineString",
        coordinates: [
          [1, 2],
          [3, 4],
        ],
      },
);

describe("learning", () => {
  it("accepts a tree with a wide record among its levels", () => {
    const node = (l, r) => ({ n: 1, l, r });
    const leaf = node(null, null);
    const trees = [
      node(node(leaf, Object.fromEntries(times(65, (i) => [i, i]))), node(leaf, leaf)),
      node(node(leaf, null), node(null, leaf)),
    ];
    for (const order of [trees, trees.toReversed()])
      expectAnswers(learn(order), trees, [node(1, null)]);
  });

  it("lets a shared key take what any variant showed", () => {
    const done = { status: "done", note: "a", url: "u" };
    const guard = learn([
      { status: "open", note: null },
      { status: "open", note: "hi" },
      done,
      done,
    ]);
    expectAnswers(guard, [{ ...done, note: null }], [{ ...done, note: 1 }]);
  });

  it("has one Customer, whichever orders happen to have avatars", () => {
    const orders = times(8, (i) =>
      i % 2
        ? { status: "shipped", carrier: "x", customer: { id: i, name: "a", avatar: "b" } }
        : { status: "open", due: 1, customer: { id: i, name: "a" } },
    );
    expect(typeNames(learn(orders), "Order").filter((name) => /Customer/.test(name))).to.deep.equal(
      ["Customer"],
    );
  });

  it("takes dependencies for a record, unless a hint names one", () => {
    const manifests = times(3, (i) => ({
      dependencies: { react: "^19", [`lib${"abc"[i]}`]: "^1" },
    }));
    expectAnswers(
      learn(manifests),
      [{ dependencies: { vue: "^3" } }],
      [{ dependencies: { vue: 3 } }],
    );
    expect(learn(manifests, { "dependencies.react": "string" })({ dependencies: {} })).to.equal(
      false,
    );
  });

  it("takes no postcode, phone number or version for a numeral", () => {
    const rows = ["10001", "94107", "60601"].map((digits, i) => ({
      zip: digits,
      homePhone: digits,
      version: `${i}.0`,
    }));
    expectAnswers(
      learn(rows),
      [{ zip: "SW1A 1AA", homePhone: "+44 20 7946", version: "1.2.3-beta" }],
      [],
    );
  });

  it("takes no digits for a numeral under a run-together name, or where they are hexadecimal", () => {
    const rows = ["181717", "412991", "123456"].map((digits) => ({
      phonecode: digits,
      areacode: digits,
      hex: digits,
      sha: digits,
    }));
    expectAnswers(
      learn(rows),
      [{ phonecode: "+44-1481", areacode: "(020)", hex: "FFFFFF", sha: "9c1e5a4" }],
      [],
    );
  });

  it("takes a boolean or a number as a tag", () => {
    const replies = [
      { ok: true, data: 1 },
      { ok: false, error: "x" },
    ];
    expectAnswers(learn(replies, { ok: "tag" }), replies, [
      { ok: true, error: "x" },
      { ok: "true", data: 1 },
    ]);
    const versions = [
      { v: 1, body: "" },
      { v: 2, body: 1 },
    ];
    expectAnswers(learn(versions, { v: "tag" }), versions, [
      { v: 1, body: 1 },
      { v: "1", body: "" },
    ]);
  });

  it("follows ** to any depth, and takes a format as a hint", () => {
    const guard = learn(
      [{ at: "2031-01-05", a: [{ b: { at: null } }, { b: { at: "2031-01-06" } }] }],
      { "**.at": "date" },
    );
    expectAnswers(
      guard,
      [{ at: "2040-01-01", a: [{ b: { at: null } }] }],
      [
        { at: "x", a: [] },
        { at: "2040-01-01", a: [{ b: { at: "x" } }] },
      ],
    );
    expect(() => learn([{ at: "soon" }], { at: "url" })).to.throw(
      /\("url"\) contradicts an example: it refuses "soon"/,
    );
  });

  it("folds many trees and maps of maps as they come, and accepts them all", () => {
    let seed = 1;
    const roll = (sides) => (seed = (seed * 48271) % 2147483647) % sides;
    const tree = (size, left = roll(size || 1)) =>
      size ? { n: size, l: tree(left), r: tree(size - 1 - left) } : null;
    const word = () =>
      `w${roll(900)
        .toString(26)
        .replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}ord`;
    const map = (make) => Object.fromEntries(times(20, () => [word(), make()]));
    for (const [examples, wrong] of [
      [times(1500, () => tree(120)), { n: 1, l: { n: "", l: null, r: null }, r: null }],
      [times(200, () => map(() => map(() => 1))), { a: { b: "" } }],
    ]) {
      const guard = learn(examples);
      expect([examples.every(guard), guard(wrong), typeNames(guard, "Root")]).to.deep.equal([
        true,
        false,
        ["Root"],
      ]);
    }
  });
});

describe("guesses", () => {
  it("do not follow the order in which variants show objects at one place", () => {
    const a = (more) => ({ type: "a", ...more });
    const examples = [
      {
        type: "c",
        data: a({ labels: [a({ data: null, labels: null })] }),
        labels: a({ id: null }),
      },
      a({ data: a({ data: a({ id: true }), labels: a({ id: null, data: null }) }) }),
      { type: "c", id: null, data: a({ data: [a({ id: null }), a({ ok: false, labels: null })] }) },
      a({ id: "", data: a({ data: [], labels: a({ ok: false, labels: [] }) }) }),
    ];
    const [forwards, backwards] = [examples, examples.toReversed()].map((list) =>
      fromExamples(list)(a({ data: null })),
    );
    expect(backwards).to.equal(forwards);
  });

  it("let a tag decide what lies below", () => {
    for (const [examples, crossed] of [
      [events, { type: "paid", id: 1, data: {} }],
      [figures, { type: "Point", coordinates: [[1, 2]] }],
    ] as const) {
      expectAnswers(learn(examples), examples, [crossed]);
    }
    expectAnswers(
      learn([
        { ok: true, data: 1 },
        { ok: false, error: "x" },
      ]),
      [],
      [{ ok: true, error: "x" }],
    );
  });

  it("leave a tag open to the shared keys, until a hint closes it", () => {
    const stranger = { type: "lost", id: 1, data: { why: "" } };
    expectAnswers(
      learn(events),
      [stranger],
      [
        { ...stranger, id: "" },
        { id: 1, data: {} },
        { ...stranger, data: 7 },
      ],
    );
    expectAnswers(learn(events, { type: "tag" }), events, [stranger]);
    expect(typeNames(learn(events), "Event")).to.deep.equal([
      "Event",
      "SentEvent",
      "SentEventData",
      "PaidEvent",
      "PaidEventData",
      "OtherEvent",
      "OtherEventData",
    ]);
  });

  it("take a format from one value, and an empty text only where it was seen", () => {
    const one = {
      site: "https://a.b/",
      mail: "a@b.co",
      color: "#fff",
      at: "2031-01-05 10:00:00",
      count: "7",
      note: "",
      __typename: "User",
    };
    const garbled = Object.keys(one)
      .filter((key) => key !== "note")
      .flatMap((key) => [
        { ...one, [key]: "oops" },
        { ...one, [key]: "" },
      ]);
    expectAnswers(learn([one]), [one], garbled);
    expectAnswers(learn([{ title: "2031-01-05", name: "1984" }]), [{ title: "a", name: "b" }], []);
    expectAnswers(
      learn([one, { ...one, site: "" }]),
      [{ ...one, site: "" }],
      [{ ...one, site: "oops" }],
    );
  });

  const user = (bio) => ({ id: 1, login: "a", bio });
  const issue = {
    user: user(null),
    assignee: null,
    comments: [{ author: user("hi") }],
    size: { min: 1, max: 2 },
    price: { min: null, max: 2 },
  };
  const issues = [issue, { ...issue, assignee: user("") }];

  it("learn one thing from all its places, and leave null to each place", () => {
    expectAnswers(
      learnAsCommand(issues),
      [{ ...issue, assignee: user(null) }],
      [
        { ...issue, user: null },
        { ...issue, user: user(7) },
        { ...issue, size: issue.price },
      ],
    );
    expect(typeNames(learnAsCommand(issues), "Issue")).to.deep.equal([
      "Issue",
      "User",
      "IssueComment",
      "Size",
      "Price",
    ]);
  });

  it("carry a hint to all those places, and keep apart one that is hinted as an object", () => {
    expect(
      learnAsCommand(issues, { hints: { "user.id": "optional" } })({
        ...issue,
        assignee: { login: "", bio: "" },
      }),
    ).to.equal(true);
    expect(
      learnAsCommand(issues, { hints: { assignee: "object" } })({ ...issue, assignee: user(null) }),
    ).to.equal(false);
  });

  it("name types as a reviewer would", () => {
    const money = { amount: 1, currency: "EUR" };
    const full = { url: "u", id: 1, title: "", body: "", merged: true, draft: false };
    const example = {
      issue: { pull_request: { url: "u" } },
      unitPrice: money,
      total: money,
      payload: { pull_request: full },
    };
    expect(typeNames(learn([example]), "Hook")).to.deep.equal([
      "Hook",
      "Issue",
      "PullRequestRef",
      "Money",
      "HookPayload",
      "PullRequest",
    ]);
  });
});

describe("notes for a person", () => {
  const { notes } = learn([
    {
      gone: null,
      ...Object.fromEntries(
        times(26, (i) => [`${String.fromCharCode(97 + i)}Link`, "https://a.b/"]),
      ),
    },
  ]);
  const paste = (path, hint) => `${path}=${hint}`;

  it("fit a screen, doubts first, with the hint to paste", () => {
    expect(summarise(notes, paste, false)).to.deep.equal([
      "gone: only null in the examples, so anything passes; a fuller example or a hint would settle it",
      "26 formats guessed: aLink, bLink, cLink, … (aLink=string)",
      "--verbose lists all 27 notes",
    ]);
    expect(summarise(notes, paste, true)).to.have.length(27);
  });
});

describe("the formats that are guessed", () => {
  table([
    [
      "isEmail",
      isEmail,
      ["a.b+c@mail.example.org", "ü@bücher.de"],
      ["a@b", "git@host.com:x/y", "pkg@1.2.3", "a b@c.de"],
    ],
    ["isHash", isHash, ["A0".repeat(16), "f".repeat(40)], ["f".repeat(41), "g".repeat(32)]],
    ["isHexColor", isHexColor, ["#fff", "#3366CC80"], ["fff", "#12345"]],
    [
      "isSqlDateTime",
      isSqlDateTime,
      ["2031-01-05 09:30", "2031-01-05 09:30:00.5+02"],
      ["2031-01-05T09:30", "2031-02-30 09:30"],
    ],
  ]);
});

describe("learning, over random records", () => holds(learning));
