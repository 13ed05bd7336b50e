import { expect } from "chai";
import fc from "fast-check";
import { parseArguments } from "../../lib/command/cli/arguments.js";
import { decode } from "../../lib/command/input/decode.js";
import { Failure } from "../../lib/command/input/failure.js";
import { Remarks } from "../../lib/command/input/parse.js";
import { splitText } from "../../lib/command/input/split.js";
import { parsePlace } from "../../lib/introspect/patterns.js";
import { formatPlace, ITEMS, VALUES } from "../../lib/introspect/places.js";
import { reach } from "../support/seeded.js";
import { key } from "../support/arbitraries.js";

/** What the command reads from these bytes, when they arrive in pieces of this size. */
async function read(bytes: Buffer, size: number) {
  async function* pieces() {
    for (let i = 0; i < bytes.length; i += size) yield bytes.subarray(i, i + size);
  }
  const values: unknown[] = [];
  for await (const items of splitText(decode(pieces(), "f"), "f", false, new Remarks()))
    values.push(...items.map(({ value }) => value));
  return values;
}

const value = fc
  .jsonValue({ maxDepth: 3, stringUnit: "grapheme" })
  .map((json) => JSON.parse(JSON.stringify(json)));
const encoding = fc.constantFrom(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
);
const size = fc.integer({ min: 1, max: 200 });

export const parsers = {
  "reads JSON and JSON Lines as JSON.parse does, however they are saved and cut": {
    reaches: { "several lines": 0.3 },
    runs: 500,
    property: fc.asyncProperty(
      fc.array(value, { minLength: 1 }),
      fc.boolean(),
      encoding,
      size,
      async (values, asLines, encode, size) => {
        reach("several lines", asLines && values.length > 1);
        const text = asLines
          ? values.map((one) => JSON.stringify(one)).join("\n")
          : `// top\n${JSON.stringify(values, null, 2)} /* end */`;
        expect(await read(encode(text), size)).to.deep.equal(asLines ? values : [values]);
      },
    ),
  },
  "reads damaged text as JSON.parse does, or names the file and a cause": {
    reaches: { "a refusal": 0.3 },
    runs: 500,
    property: fc.asyncProperty(
      value,
      fc.nat(),
      fc.nat(3),
      fc.constantFrom(...'{}[]",:\\/*\n 0e-\0é', ""),
      size,
      async (json, at, cut, junk, size) => {
        const whole = JSON.stringify(json, null, 1);
        const text = (
          whole.slice(0, at % whole.length) +
          junk +
          whole.slice((at % whole.length) + cut)
        ).toWellFormed();
        const [strict, ours] = await Promise.allSettled([
          (async () => JSON.parse(text))(),
          read(Buffer.from(text), size),
        ]);
        reach("a refusal", ours.status === "rejected");
        if (strict.status === "fulfilled")
          expect(ours).to.deep.equal({ status: "fulfilled", value: [strict.value] });
        else if (ours.status === "rejected")
          expect(ours.reason)
            .to.be.instanceOf(Failure)
            .with.property("message")
            .that.matches(/^f(:\d+)*: \w/);
      },
    ),
  },
  "reads back every path of a hint that it writes": {
    reaches: { "a key in quotes": 0.4 },
    runs: 500,
    property: fc.property(
      fc.array(fc.oneof(key, fc.string(), fc.nat(), fc.constantFrom(ITEMS, VALUES))),
      (place) => {
        reach("a key in quotes", formatPlace(place).includes('["'));
        expect(parsePlace(formatPlace(place))).to.deep.equal(place);
      },
    ),
  },
  "takes any arguments, or says what is wrong with them": {
    reaches: { "a refusal": 0.5, "a command": 0.01 },
    runs: 500,
    property: fc.property(
      fc.array(
        fc.oneof(
          fc.string(),
          fc.constantFrom(
            ..."generate check a.json - -- --like --out --name --hint a=enum --each -h --constructor --json=1".split(
              " ",
            ),
          ),
        ),
      ),
      (words) => {
        try {
          expect(parseArguments(words).command).to.be.a("string");
          reach("a command");
        } catch (error) {
          reach("a refusal");
          expect(error).to.be.instanceOf(Failure);
        }
      },
    ),
  },
};
