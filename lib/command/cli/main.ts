import { parseArguments } from "./arguments.js";
import { check } from "./check-command.js";
import { diffCommand } from "./diff.js";
import { EXIT } from "./exit.js";
import { generate } from "./generate.js";
import { helpFor } from "./help.js";
import { init } from "./init.js";
import { clearProgress, ClosedPipe, print, tell } from "./terminal.js";
import { unused } from "./unused.js";

/** Runs the command and gives its exit code. */
export async function main(argv: string[]): Promise<number> {
  // A failed write reaches `print`; without a listener it would also crash the process.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    const args = parseArguments(argv);
    if (args.command === "generate") return await generate(args);
    if (args.command === "init") return await init(args);
    if (args.command === "diff") return await diffCommand(args);
    if (args.command === "check") return await check(args);
    if (args.command === "unused") return await unused(args);
    await print(args.command === "help" ? helpFor(args.topic) : `${version()}\n`);
    return EXIT.fine;
  } catch (error) {
    if (error instanceof ClosedPipe) return EXIT.fine;
    const message = error instanceof Error ? error.message : String(error);
    tell(
      "error",
      message.replace("Maximum call stack size exceeded", "the data is nested too deeply"),
    );
    return EXIT.failure;
  } finally {
    clearProgress();
  }
}

function version(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the package's own name finds it from lib/ and from dist/
  return (require("looks-like/package.json") as { version: string }).version;
}
