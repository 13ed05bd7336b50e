// npm run fuzz -- [--seconds N | --cases N] [--only TEXT] [--seed N --path PATH]
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { PROPERTIES } from "./properties/index.js";

const text = { type: "string" } as const;
const { values } = parseArgs({
  options: { seconds: text, cases: text, only: text, seed: text, path: text },
});
const cases = Number(values.cases ?? Infinity);
const end = Date.now() + 1000 * Number(values.seconds ?? (values.cases ? Infinity : 60));
const chosen = Object.entries(PROPERTIES).filter(([title]) => title.includes(values.only ?? ""));
if (chosen.length === 0 || Number.isNaN(cases + end))
  throw new Error("--only matches no property, or a count is no number");

async function fuzz() {
  let tried = 0;
  do {
    for (const [title, { runs, property }] of chosen) {
      const seed = Number(values.seed ?? randomInt(2 ** 31));
      const result = await fc.check(property as fc.IRawProperty<unknown>, {
        seed,
        path: values.path ?? "",
        numRuns: runs,
      });
      tried += result.numRuns;
      if (!result.failed) continue;
      console.error(`${title}\n${fc.defaultReportMessage(result)}\n`, result.errorInstance);
      console.error(
        `\nReplay: npm run fuzz -- --only '${title}' --seed=${seed} --path ${result.counterexamplePath}`,
      );
      process.exit(1);
    }
    if (process.stderr.isTTY) process.stderr.write(`\r${tried} cases`);
  } while (values.seed === undefined && tried < cases && Date.now() < end);
  console.log(
    `\r${tried.toLocaleString("en")} cases of ${chosen.length} properties, and no failure`,
  );
}

void fuzz();
