import Ajv from "ajv";
import addFormats from "ajv-formats";
import { createCompoundSchema } from "genson-js";
import { fromExamples } from "looks-like";
import { heading, table } from "../report.mjs";
import { collectionsIn, score, trialsFor } from "./measure.mjs";
import { quicktypeSchema } from "./quicktype.mjs";

/** quicktype marks strings of digits with a format of its own, which Ajv has to be taught. */
const validator = (schema) =>
  addFormats(new Ajv({ strict: false, validateSchema: false, logger: false }))
    .addFormat("integer", /^-?\d+$/)
    .compile({ ...schema, $schema: undefined });

const LEARNERS = {
  default: (examples) => fromExamples(examples),
  "no guesses": (examples) => fromExamples(examples, { guess: false }),
  "genson-js": (examples) => validator(createCompoundSchema(examples)),
  quicktype: async (examples) =>
    validator(await quicktypeSchema(examples.map((example) => JSON.stringify(example)))),
};

const percent = (share) => (Number.isNaN(share) ? "none" : `${(share * 100).toFixed(1)}%`);
const HEAD = [
  "own examples accepted",
  "unseen accepted",
  "damaged rejected",
  "garbled rejected",
  "crossed rejected",
];

export async function run(folder, size = "10") {
  const collections = folder === undefined ? [] : collectionsIn(folder);
  if (collections.length === 0) {
    console.error(
      "usage: npm run bench -- inference FOLDER [EXAMPLES], where FOLDER has JSON files with lists of 20 objects or more",
    );
    process.exit(2);
  }
  const trials = trialsFor(collections, Number(size));
  const row = async (label, some, learn) => [label, ...(await score(some, learn)).map(percent)];
  heading(`Guards learnt from ${size} of their records, over ${collections.length} collections`);
  table([
    ["", ...HEAD],
    ...(await Promise.all(
      Object.entries(LEARNERS).map(([name, learn]) => row(name, trials, learn)),
    )),
  ]);
  const rows = collections.map(({ name }) =>
    row(
      name,
      trials.filter((trial) => trial.name === name),
      LEARNERS.default,
    ),
  );
  table([["by file", ...HEAD], ...(await Promise.all(rows))]);
}
