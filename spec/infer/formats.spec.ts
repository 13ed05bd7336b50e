import { answers, noted, type Sides, times } from "./sides.js";

const under = (key, ...values) => values.map((value) => ({ [key]: value }));
const days = ["2031-01-05", "2031-01-06", "2031-01-07"];
const [at, url, hash] = ["2031-01-05T09:30:00Z", "https://a.example/b", "9f86d081".repeat(4)];
const uuid = "123e4567-e89b-12d3-a456-426614174000";

describe("a format is guessed", () => {
  const long = (length) => times(3, () => ({ title: url.padEnd(length, "a") }));
  const hashes = times(3, (i) => hash.slice(1) + i);
  noted(/^format /, [
    [
      "from three different values, not two",
      under("title", ...days),
      under("title", days[0], days[0], days[1]),
    ],
    ["from dates beside times, not beside URLs", under("x", ...days, at), under("x", ...days, url)],
    ["unless one value is plain", under("x", ...days, null), under("x", ...days, "soon")],
    [
      "for a hash from three values, not two",
      under("eTag", ...hashes),
      under("eTag", ...hashes.slice(1)),
    ],
    ["for numerals, not under a label", under("x", "1", "2", "3"), under("label", "1", "2", "3")],
    ["from repeats of a text too long to keep, which 256 characters are not", long(257), long(256)],
    [
      "from one value in a variant, unless another has plain text there",
      [
        { type: "a", x: 1, v: url },
        { type: "b", v: 1 },
      ],
      [
        { type: "a", x: 1, v: url },
        { type: "b", v: "hi" },
      ],
    ],
  ]);
  noted(/numeral/, [
    [
      "for a version of five digits, not four",
      under("rowVersion", "10000", "10001", "99999"),
      under("rowVersion", "1000", "10001", "99999"),
    ],
    [
      "for such digits under a version, not a postcode",
      under("rowVersion", "10000", "10001", "10002"),
      under("zip", "10000", "10001", "10002"),
    ],
  ]);
  const local = at.slice(0, -1);
  answers([
    ["never without guesses", under("x", ...days), under("x", "a"), [], { guess: false }],
    ["and an ETag may gain a suffix", under("eTag", hash), under("eTag", `${hash}-12`), []],
    [
      "with a zone, if every time had one",
      under("at", at),
      under("at", `${local}+01:00`),
      under("at", local),
    ],
    [
      "with a zone after a space, too",
      under("at", "2031-01-05 09:30:00+00"),
      [],
      under("at", "2031-01-05 09:30:00"),
    ],
    [
      "with or without a zone, if one time had none",
      under("at", at, local),
      [],
      under("at", days[0]),
    ],
  ]);

  const owned = (key, count, ids = count) => times(count, (i) => ({ id: i % ids, [key]: "7" }));
  noted(/^format /, [
    ...[
      ["due", "title", days[0]],
      ["site", "title", url],
      ["title", "value", at],
      ["title", "value", uuid],
      ["title", "value", "2031-01-05 09:30:00"],
      ["to", "acct", "ann@shop.test"],
      ["color", "x", "#123"],
      ["x", "title", "#123456"],
      ["lineColor", "line-color", "#123456"],
      ["count", "x", "7"],
    ].map(([yes, no, value]): Sides => [
      `from ${value} under ${yes}, not ${no}`,
      under(yes, value),
      under(no, value),
    ]),
    ...[
      ["#123456", "#1234"],
      ["7.5", "75"],
      ["100000", "99999"],
      ["100000", "010000"],
    ].map(([yes, no]): Sides => [`from ${yes}, not ${no}`, under("x", yes), under("x", no)]),
    ["from a numeral in eight objects, not seven", owned("x", 8), owned("x", 7)],
    ["if those objects differ", owned("x", 9, 8), owned("x", 9, 7)],
    ["if their key is no free text", owned("x", 8), owned("comment", 8)],
    [
      "from eight objects for a numeral, not a colour",
      owned("x", 8),
      times(8, (id) => ({ id, x: "#123" })),
    ],
    [
      "from three values, of which an empty text is none",
      under("title", ...days, ""),
      under("title", days[0], days[1], ""),
    ],
    ["from two formats if each is sure", under("due", days[0], at), under("title", days[0], at)],
    [
      "beside a number for a date, not a numeral",
      under("count", days[0], 1),
      under("count", "7", 1),
    ],
    [
      "for a hash beside a numeral, not beside a date",
      under("count", ...hashes, "7"),
      under("count", ...hashes, days[0]),
    ],
  ]);
  noted(/path of a picture/, [
    ["for a picture, not a site", under("avatar", url, "/a", ""), under("site", url, "/a", "")],
    ["for a picture with a URL, not paths alone", under("avatar", url), under("avatar", "/a")],
    ["for a picture with no plain text", under("avatar", url, "/a"), under("avatar", url, "a")],
  ]);
  noted(/text with a digit/, [
    [
      "as a digit for a postcode that was all digits",
      under("zip", "123", ""),
      under("zip", "123", "N1"),
    ],
    ["as a digit for a code, not for a code's name", under("zip", "123"), under("zipName", "123")],
  ]);
  noted(/it is always/, [
    [
      "as a constant for one __typename, not two",
      under("__typename", "User", "User"),
      under("__typename", "User", "Bot"),
    ],
    ["as a constant under no other key", under("__typename", "User"), under("type", "User")],
    ["as a constant unless that is private", under("__typename", "User"), under("__typename", url)],
    [
      "as a constant unless another was too long to keep",
      under("__typename", "User"),
      under("__typename", "User", "a".repeat(257)),
    ],
  ]);
  noted(/or "";/, [
    [
      "with an empty text where that field had one",
      under("due", days[0], ""),
      [{ due: days[0], note: "" }],
    ],
    ["with an empty text for a coordinate", under("lat", "1.5"), under("x", "1.5")],
    ["with an empty text for a postcode", under("zip", "123"), under("count", "123")],
  ]);
});
