import { readFile } from "node:fs/promises";
import { toExample } from "../codegen/example-source.js";
import { type JsonSchemaOptions, toJsonSchema } from "../codegen/json-schema.js";
import { toTypeScript } from "../codegen/typescript.js";
import { quote } from "../core/preview.js";
import { type Arguments, usage } from "./arguments.js";
import { saysTheSame } from "./compare/same.js";
import { EXIT, fileFailure } from "./failure.js";
import { findFiles, replaceFile, streamNamed } from "./files.js";
import { learnFrom } from "./learn.js";
import { print, tell } from "./terminal.js";

export async function generate(args: Arguments): Promise<number> {
  const { check, out: named = "-" } = args.values;
  const stream = streamNamed(named);
  const out = stream ? undefined : named;
  if (check && out === undefined) throw usage("--check needs --out, the file to compare with");
  const write = writerFor(args);
  // A bad name or target is refused before any long input is read.
  write(null);
  const text = write(await learnFrom(await findFiles(args.files, out), args));
  if (out === undefined) await print(text, stream);
  else if (check) return compare(out, text);
  else await replaceFile(out, text);
  return EXIT.fine;
}

function writerFor({
  values: { format = "ts", name, target },
}: Arguments): (guard: unknown) => string {
  if (format === "json-schema") {
    const options = { name, target } as JsonSchemaOptions;
    return (guard) => `${JSON.stringify(toJsonSchema(guard, options), undefined, 2)}\n`;
  }
  if (format !== "ts" && format !== "example")
    throw usage(`--format is ts, example or json-schema, not ${quote(format)}`);
  if (target !== undefined) throw usage("--target goes with --format json-schema");
  return (guard) => (format === "ts" ? toTypeScript : toExample)(guard, { name });
}

async function compare(out: string, text: string): Promise<number> {
  const old = await readFile(out, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw fileFailure(out, "read", error);
  });
  // Git may have changed the line ends, and an editor may have added a byte-order mark.
  const [oldLines, lines] = [old ?? "", text].map((side) =>
    side.replace(/^\uFEFF/, "").split(/\r?\n/),
  );
  const differs = lines.findIndex((line, index) => line !== oldLines[index]);
  if (old !== undefined && saysTheSame(old, text)) return EXIT.fine;
  const why =
    old === undefined
      ? "does not exist"
      : `differs from line ${differs < 0 ? lines.length : differs + 1} on`;
  tell("stale", `${out} ${why}; run the command again without --check`);
  return EXIT.mismatch;
}
