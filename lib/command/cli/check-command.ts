import type { Issue } from "../../core/issue.js";
import { quote } from "../../core/preview.js";
import { Failure, formatFileLine } from "../input/failure.js";
import type { Item } from "../input/split.js";
import { findAll, findNotingYaml } from "../project/sources/files.js";
import { learnProject } from "../project/learn-project.js";
import { pairUp } from "../project/diff/pairs.js";
import { type Project, routeOf, type TypeSource } from "../project/project.js";
import { noteOnUnasked, Reader } from "../project/sources/reader.js";
import { printable, printableJson } from "../../support/printable.js";
import { isHarFile } from "../traffic/har.js";
import { routingAmong } from "../traffic/match.js";
import { checkShape } from "../../verify/check.js";
import type { Arguments } from "./arguments.js";
import { configFile, configured, withNewFiles } from "./configured.js";
import { disk } from "./disk.js";
import { EXIT } from "./exit.js";
import { FaultLines } from "./fault-lines.js";
import { tellNotes } from "./notes.js";
import { ClosedPipe, paint, print } from "./terminal.js";

/** A report is written as it grows, so that memory does not follow the number of mismatches. */
interface Report {
  readonly mismatch: (item: Item, type: TypeSource, issues: Issue[], isFirst: boolean) => string;
  readonly end: (checked: number, failed: number) => string;
}

function textReport(): Report {
  const faults = new FaultLines();
  return {
    mismatch({ item, ...at }, type, issues) {
      const where =
        printable(formatFileLine(at)) +
        (item === undefined ? "" : `, item ${item}`) +
        printable(labelOf(type));
      return faults
        .of(at.file + labelOf(type), issues)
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

function labelOf(type: TypeSource): string {
  if (type.name === undefined) return "";
  return type.request === undefined ? `, ${type.name}` : `, ${type.name} (${routeOf(type)})`;
}

const JSON_START = '{"mismatches":[';

const JSON_REPORT: Report = {
  mismatch: ({ file, line, item }, type, issues, isFirst) => {
    const route = type.name === undefined ? undefined : routeOf(type);
    return `${isFirst ? JSON_START : ","}\n${printableJson({ file, line, item, type: type.name, route, issues })}`;
  },
  end: (checked, failed) =>
    `${failed ? "\n" : JSON_START}],"checked":${checked},"failed":${failed},"ok":${failed === 0}}\n`,
};

/** What to learn from, and the same types with the files to check. */
interface Task {
  readonly old: Project;
  readonly fresh: readonly TypeSource[];
  readonly reader: Reader;
  readonly notes: () => string[];
}

async function taskFor(args: Arguments): Promise<Task> {
  const { files, fixtures, sourceOptions, learning } = args;
  if (fixtures.length === 0) {
    const known = await configured(
      configFile(args, "check needs --like, followed by the fixtures to compare with"),
      args,
    );
    return { old: known.project, reader: known.reader, ...(await withNewFiles(known, files)) };
  }
  const reader = new Reader(disk());
  const kinds = sourceOptions.request === undefined ? "json" : "traffic";
  const hars = await findAll(reader.files, fixtures, "traffic");
  if (sourceOptions.request === undefined && hars.some(isHarFile)) {
    const { old, fresh } = await pairUp([fixtures, files], sourceOptions, learning, reader);
    return { old, fresh, reader, notes: () => noteOnUnasked(reader.unasked(fresh)) };
  }
  const typeOf = async (patterns: readonly string[]): Promise<TypeSource[]> => [
    {
      ...sourceOptions,
      name: undefined,
      files: await findNotingYaml(reader.files, patterns, kinds, reader.remarks.lines),
    },
  ];
  const fresh = await typeOf(files);
  return {
    old: { types: await typeOf(fixtures), options: learning },
    fresh,
    reader,
    notes: () => [],
  };
}

/** The values in a request's body were replaced by stand-ins, so say `got a string` and not `got "text"`. */
function withoutValue(issue: Issue): Issue {
  const received = { '"text"': "a string", "0": "a number", true: "a boolean" }[issue.received];
  return received
    ? { ...issue, received, message: `expected ${issue.expected}, got ${received}` }
    : issue;
}

export async function check(args: Arguments): Promise<number> {
  const { old, fresh, reader, notes } = await taskFor(args);
  const learnt = await learnProject(old, reader);
  const routing = routingAmong(old.types);
  const isOneType = fresh.length === 1 && fresh[0].name === undefined;
  tellNotes(
    args.values,
    [],
    isOneType || args.values.verbose ? learnt.notes : [],
    old.file !== undefined,
  );
  const report = args.values.json ? JSON_REPORT : textReport();
  let [checked, failed] = [0, 0];
  try {
    for (const [i, type] of fresh.entries()) {
      for await (const items of reader.items(type, routing)) {
        checked += items.length;
        for (const item of items) {
          const result = checkShape(learnt.types[i].wholeShape, item.value);
          if (result.ok) continue;
          const issues = type.of === "request" ? result.issues.map(withoutValue) : result.issues;
          const lines = report.mismatch(item, type, issues, failed++ === 0);
          if (lines) await print(lines);
        }
      }
      if (reader.snapshotIn(type))
        throw new Failure(
          "a snapshot has no values to check: pass it to --like, or compare it with diff",
        );
    }
    tellNotes(args.values, [...reader.notes(), ...notes()]);
    const { at, request } = args.sourceOptions;
    if (checked === 0 && (at ?? request ?? !isOneType))
      throw new Failure(
        at === undefined
          ? "nothing was checked, as no type asks for anything there"
          : `there is nothing at ${quote(at)} to check`,
      );
    await print(report.end(checked, failed));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
  return failed > 0 ? EXIT.mismatch : EXIT.fine;
}
