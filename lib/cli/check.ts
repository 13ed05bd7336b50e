import type { Issue } from "../core/issue.js";
import { check as checkValue } from "../verify/check.js";
import { formatIssues } from "../verify/issues.js";
import { type Arguments, usage } from "./arguments.js";
import { EXIT, formatFileLine } from "./failure.js";
import { findFiles } from "./files.js";
import { learnFrom, tellNotes } from "./learn.js";
import { Remarks } from "./parse.js";
import { type Item, readItems } from "./read.js";
import { ClosedPipe, paint, print, printable } from "./terminal.js";

/** A report is written as it grows, so that memory does not follow the number of mismatches. */
interface Report {
  readonly mismatch: (item: Item, issues: Issue[], isFirst: boolean) => string;
  readonly end: (checked: number, failed: number) => string;
}

const TEXT: Report = {
  mismatch({ item, ...position }, issues) {
    const where =
      printable(formatFileLine(position)) + (item === undefined ? "" : `, item ${item}`);
    return issues
      .map(
        (issue) => `${paint(process.stdout, "bold", where)}: ${printable(formatIssues([issue]))}\n`,
      )
      .join("");
  },
  end(checked, failed) {
    const values = `${checked} ${checked === 1 ? "value" : "values"}`;
    return `${paint(process.stdout, failed ? "red" : "green", `${values} checked, ${failed || "none"} failed`)}\n`;
  },
};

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
  const guard = await learnFrom(await findFiles(args.fixtures), args);
  const report = args.values.json ? JSON_REPORT : TEXT;
  const remarks = new Remarks();
  let [checked, failed] = [0, 0];
  try {
    for await (const items of readItems(files, args.values.each ?? false, remarks)) {
      checked += items.length;
      for (const item of items) {
        const result = checkValue(item.value, guard);
        if (!result.ok) await print(report.mismatch(item, result.issues, failed++ === 0));
      }
    }
    tellNotes(remarks, [], args.values, String);
    await print(report.end(checked, failed));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
  return failed > 0 ? EXIT.mismatch : EXIT.fine;
}
