import { answers, learnAsCommand, noted, withKeys } from "./sides.js";

const pair = (a, b) => [{ buyer: a, seller: b }];
const keyed = (a, b = a) => pair(withKeys(a), withKeys(b));
const oneNoun = (a, b = a) => [{ team: withKeys(a), homeTeams: [withKeys(b)] }];
/** Two objects that are alike, but for what one key holds. */
const holding = (key, a, b, others = "p q r") =>
  pair({ ...withKeys(others), [key]: a }, { ...withKeys(others), [key]: b });
const inner = (key, a, b) => holding(key, withKeys(a), withKeys(b));

describe("two places hold one thing", () => {
  const optionally = (common, own) => [...keyed(`${common} ${own}`, common), ...keyed(common)];
  const lists = (depth) => {
    const wrap = (value, left) => (left ? [wrap(value, left - 1)] : value);
    return holding("a", wrap(1, depth), wrap("x", depth));
  };
  noted(
    /^shared (buyer|seller|team|homeTeams\[\]): guessed the same thing/,
    [
      ["with four common keys, not three", keyed("id name url type"), keyed("id name url")],
      ["with three keys if one is rare, not two", keyed("id name email"), keyed("id email")],
      ["with two keys under one noun, not one", oneNoun("id name"), oneNoun("id")],
      [
        "if three in four keys are in both, not five in seven",
        optionally("a b c", "d"),
        optionally("a b c d e", "f g"),
      ],
      [
        "if a key that one lacks is optional in the other",
        optionally("a b c", "d"),
        keyed("a b c d", "a b c"),
      ],
      [
        "whichever of them lacks it",
        [...keyed("a b c", "a b c d"), ...keyed("a b c")],
        keyed("a b c", "a b c d"),
      ],
      [
        "under one noun with one key apart, not two",
        oneNoun("a b c d e f g", "a b c d e f"),
        oneNoun("a b c d e f g h", "a b c d e f"),
      ],
      ["unless a key has another type", holding("a", 1, null), holding("a", 1, "x")],
      ["if the types differ six levels down, not five", lists(5), lists(4)],
      [
        "if three in four inner keys agree, not fewer",
        inner("v", "a b c d e f x", "a b c d e f y"),
        inner("v", "a b c d e x", "a b c d e y"),
      ],
      [
        "if a part has few of the keys, unless it is the content",
        inner("v", "a", "a b"),
        inner("data", "a", "a b"),
      ],
      [
        "if the content has two thirds of the keys, not fewer",
        inner("data", "a b", "a b c"),
        inner("data", "a b c", "a b c d e"),
      ],
      [
        "if items have two thirds of the keys, not fewer",
        holding("v", [withKeys("a b")], [withKeys("a b c")]),
        holding("v", [withKeys("a")], [withKeys("a b")]),
      ],
      ["whatever the keys of a record are", inner("v", "user_1", "user_2"), inner("v", "a", "b")],
      [
        "whatever the keys of headers are",
        holding("headers", { a: "x" }, { b: "x" }),
        holding("v", { a: "x" }, { b: "x" }),
      ],
      [
        "with one empty list, unless it is the content",
        holding("v", [], [{ a: 1 }]),
        holding("items", [], [{ a: 1 }]),
      ],
      [
        "with one empty content if they have ids",
        holding("items", [], [{ a: 1 }], "id q r"),
        holding("items", [{ a: 1 }], []),
      ],
      [
        "with a null for a plain content, not for an object",
        holding("value", null, 1),
        holding("value", null, { a: 1 }),
      ],
      [
        "with a content that is empty in both",
        holding("data", {}, {}),
        holding("data", { a: 1 }, {}),
      ],
    ],
    learnAsCommand,
  );

  const [user, nameless] = [withKeys("id login age"), { id: 1, login: null, age: 1 }];
  const swapped = pair(nameless, user);
  answers(
    [
      ["and take each other's values", pair(user, nameless), swapped, pair(user, null)],
      [
        "but not with a hint for all the keys of one",
        pair(user, nameless),
        [],
        swapped,
        { hints: { "seller.*": "optional" } },
      ],
      [
        "and a hint on a key holds for both",
        pair(user, user),
        pair({ id: 1, login: 1 }, user),
        [],
        { hints: { "seller.age": "optional" } },
      ],
      [
        "and a third must fit what both showed",
        [{ a: nameless, b: user, c: { ...user, login: "x" } }],
        [],
        [{ a: user, b: user, c: user }],
      ],
    ],
    learnAsCommand,
  );
});

describe("places that are learnt together", () => {
  const [user, nameless] = [withKeys("id login age"), { id: 1, login: null, age: 1 }];
  const inVariants = (key, a, b) => [
    { type: "a", x: 1, [key]: a },
    { type: "b", y: 1, [key]: b },
  ];
  const inA = (key, value) => [{ type: "a", x: 1, [key]: value }];
  answers([
    [
      "are not under two keys in fromExamples, whose type would not say so",
      pair(user, nameless),
      [],
      pair(nameless, user),
    ],
    [
      "are an object and a list of such under one key",
      [{ line: { sku: "a", note: "b" } }, { line: [{ sku: "c" }] }],
      [{ line: { sku: "d" } }],
      [{ line: [{ sku: "d", note: 1 }] }],
    ],
    [
      "are not an object and a list with no key in common",
      [{ data: { error: "a" } }, { data: [{ id: 1 }] }],
      [],
      [{ data: {} }, { data: [{}] }],
    ],
    [
      "are in two variants, if two in three keys are in both",
      inVariants("customer", withKeys("id age avatar"), withKeys("id age")),
      inA("customer", withKeys("id age")),
      [],
    ],
    [
      "are not if three in five are",
      inVariants("customer", withKeys("a b c d e"), withKeys("a b c")),
      [],
      inA("customer", withKeys("a b c")),
    ],
    [
      "are not under a payload",
      inVariants("data", withKeys("id age avatar"), withKeys("id age")),
      [],
      inA("data", withKeys("id age")),
    ],
    [
      "are not under the hint tag, in fromExamples",
      inVariants("customer", withKeys("id age avatar"), withKeys("id age")),
      [],
      inA("customer", withKeys("id age")),
      { hints: { type: "tag" } },
    ],
    [
      "are in two variants, if they have a tag in common",
      inVariants("item", { kind: "p", ...withKeys("a b c") }, { kind: "p" }),
      inA("item", { kind: "p" }),
      [],
    ],
  ]);
  noted(
    /^shared seller/,
    [
      [
        "are not if their tags never overlap",
        pair({ type: "User", ...user }, { type: "User", ...user }),
        pair({ type: "User", ...user }, { type: "Team", ...user }),
      ],
    ],
    learnAsCommand,
  );
  const mixed = (common) => [...keyed("a b c d"), ...keyed("a b c d", common)];
  noted(
    /^shared seller/,
    [["are if half of the required keys stay so, not fewer", mixed("a b"), mixed("a")]],
    learnAsCommand,
  );
  const nest = (outer, inner) => [
    { type: outer, content: { type: inner, content: { type: inner } } },
  ];
  noted(/^recursion content:/, [
    ["recur only if their tags overlap", nest("page", "page"), nest("fetch", "page")],
  ]);
});
