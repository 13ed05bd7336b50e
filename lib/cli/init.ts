import { mkdir, stat, writeFile } from "node:fs/promises";
import { dirname, relative } from "node:path";
import { failureAt } from "../input/failure.js";
import { configFor } from "../project/config.js";
import { discover } from "../project/discover.js";
import { CONFIG_FILE } from "../project/files.js";
import { routeOf } from "../project/project.js";
import { Reader } from "../project/reader.js";
import { printable, printableJson } from "../support/printable.js";
import { counted } from "../support/words.js";
import { type Arguments, formatNamed } from "./arguments.js";
import { disk } from "./disk.js";
import { EXIT, fileFailure } from "./exit.js";
import { tellNotes } from "./notes.js";
import { print } from "./terminal.js";

export async function init({ files, values }: Arguments): Promise<number> {
  const file = values.config ?? CONFIG_FILE;
  if (await stat(file).catch(() => undefined))
    throw failureAt({ file }, "it exists already, and init writes over nothing");
  const format = values.format === "openapi" ? "openapi" : formatNamed(values.format);
  const fromConfig = (path: string): string =>
    relative(dirname(file), path.replaceAll("\\", "/")).replaceAll("\\", "/") || ".";
  const reader = new Reader(disk());
  const { types, notes, hosts } = await discover(files, reader, values.host);
  const config = {
    $schema: `${dirname(file) === "." ? "./" : ""}${fromConfig("node_modules/looks-like/config.schema.json")}`,
    ...configFor(types, format, values.out, fromConfig),
  };
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, `${printableJson(config, 2)}\n`, { flag: "wx" });
  } catch (error) {
    throw fileFailure(file, "write", error);
  }
  tellNotes(values, [...reader.notes(), ...notes]);
  const byCount = [...hosts].sort(([, a], [, b]) => b - a);
  const lines = [
    `Wrote ${file}:`,
    ...columns(
      types.map((type) => [type.name, routeOf(type) ?? String(type.from.map(fromConfig))]),
    ),
    ...(hosts.size > 1
      ? [
          "The traffic has several hosts. To keep only some, delete the file and name them with --host:",
          ...columns(byCount.map(([host, count]) => [host, counted(count, "reply", "replies")])),
        ]
      : []),
    "Rename or delete types there, then run: looks-like generate",
  ];
  await print(`${lines.map(printable).join("\n")}\n`);
  return EXIT.fine;
}

function columns(rows: readonly string[][]): string[] {
  const width = rows.reduce((most, [first]) => Math.max(most, first.length), 0);
  return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`);
}
