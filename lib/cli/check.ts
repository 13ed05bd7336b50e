import type { Issue } from "../core/issue.js";
import { quote } from "../core/preview.js";
import { Failure, formatFileLine } from "../input/failure.js";
import type { Item } from "../input/split.js";
import { checkShape } from "../verify/check.js";
import { type Arguments, usage } from "./arguments.js";
import { EXIT } from "./exit.js";
import { FaultLines } from "./fault-lines.js";
import { findFiles } from "./files.js";
import { learnFrom, sourceOf, tellNotes } from "./learn.js";
import { Reader } from "./source.js";
import { ClosedPipe, paint, print, printable } from "./terminal.js";

/** A report is written as it grows, so that memory does not follow the number of mismatches. */
interface Report {
  readonly mismatch: (item: Item, issues: Issue[], isFirst: boolean) => string;
  readonly end: (checked: number, failed: number) => string;
}

function textReport(): Report {
  const faults = new FaultLines();
  return {
    mismatch({ item, ...at }, issues) {
      const where = printable(formatFileLine(at)) + (item === undefined ? "" : `, item ${item}`);
      return faults
        .of(at.file, issues)
        .map((line) => `${paint(process.stdout, "bold", where)}: ${printable(line)}\n`)
        .join("");
    },
    end(checked, failed) {
      const values = `${checked} ${checked === 1 ? "value" : "values"}`;
      const total = paint(
        process.stdout,
        failed ? "red" : "green",
        `${values} checked, ${failed || "none"} failed`,
      );
      return `${[...faults.rest().map(printable), total].join("\n")}\n`;
    },
  };
}

const JSON_START = '{"mismatches":[';

const JSON_REPORT: Report = {
  mismatch: ({ file, line, item }, issues, isFirst) =>
    `${isFirst ? JSON_START : ","}\n${JSON.stringify({ file, line, item, issues })}`,
  end: (checked, failed) =>
    `${failed ? "\n" : JSON_START}],"checked":${checked},"failed":${failed},"ok":${failed === 0}}\n`,
};

export async function check(args: Arguments): Promise<number> {
  if (args.fixtures.length === 0)
    throw usage("check needs --like, followed by the fixtures to compare with");
  const files = await findFiles(args.files);
  const shape = await learnFrom(await findFiles(args.fixtures), args);
  const report = args.values.json ? JSON_REPORT : textReport();
  const reader = new Reader();
  let [checked, failed] = [0, 0];
  try {
    for await (const items of reader.items(sourceOf(files, args))) {
      checked += items.length;
      for (const item of items) {
        const result = checkShape(shape, item.value);
        const lines = result.ok ? "" : report.mismatch(item, result.issues, failed++ === 0);
        if (lines) await print(lines);
      }
    }
    if (checked === 0 && args.values.at !== undefined)
      throw new Failure(`there is nothing at ${quote(args.values.at)} to check`);
    tellNotes(reader.remarks, [], args.values, String);
    await print(report.end(checked, failed));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
  return failed > 0 ? EXIT.mismatch : EXIT.fine;
}
