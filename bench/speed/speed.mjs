import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { count, heading, ratio, table } from "../report.mjs";

const WORKER = fileURLToPath(new URL("worker.mjs", import.meta.url));
const ROUNDS = Number(process.env.ROUNDS ?? 5);

/** The best of several rounds, in which the contenders take turns. */
function measure(names, task, flags = []) {
  const best = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names) {
      const times = JSON.parse(
        execFileSync(process.execPath, [...flags, WORKER, name, task], { encoding: "utf8" }),
      );
      best[name] ??= times;
      for (const title in times) best[name][title] = Math.min(best[name][title], times[title]);
    }
  }
  return best;
}

function compare(title, { ours, peers, limit = [], task = "check", flags }) {
  heading(title);
  const times = measure([...ours, ...peers, ...limit], task, flags);
  const columns = Object.keys(times[ours[0]]);
  const row = (label, cell) => [label, ...columns.map(cell)];
  const speedUp = (name, rivals) => (column) =>
    ratio(Math.min(...rivals.map((rival) => times[rival][column])) / times[name][column]);
  table([
    row("nanoseconds", (column) => column),
    ...Object.entries(times).map(([name, time]) =>
      row(name, (column) => (time[column] < 100 ? time[column].toFixed(1) : count(time[column]))),
    ),
    ...ours.map((name) => row(`**${name} against the fastest peer**`, speedUp(name, peers))),
    ...(limit.length > 0
      ? ours.map((name) => row(`**${name} against hand-written**`, speedUp(name, limit)))
      : []),
  ]);
}

const CONTESTS = {
  plain: () =>
    compare("Plain guards, with evaluation forbidden", {
      ours: ["looks-like"],
      peers: ["zod", "valibot", "arktype", "typebox"],
      flags: ["--disallow-code-generation-from-strings"],
    }),
  worn: () =>
    compare("Plain guards, in a process that has met wide objects", {
      ours: ["looks-like"],
      peers: ["zod", "valibot", "arktype", "typebox"],
      flags: ["--disallow-code-generation-from-strings"],
      task: "worn",
    }),
  direct: () =>
    compare("Compiled guards, each called from a loop of its own", {
      ours: ["compile", "generated"],
      peers: ["zod-compiled", "arktype", "typebox", "ajv"],
      task: "direct",
    }),
  compiled: () =>
    compare("Compiled guards", {
      ours: ["compile", "generated"],
      peers: ["zod-compiled", "valibot", "arktype", "typebox", "ajv"],
      limit: ["hand-written"],
    }),
  build: () =>
    compare("Building a guard, and its first check", {
      ours: ["looks-like"],
      peers: ["zod", "valibot", "arktype", "typebox", "ajv"],
      task: "build",
    }),
};

/** `only` is `plain`, `worn`, `direct`, `compiled` or `build`. */
export function run(only) {
  for (const name of only ? [only] : Object.keys(CONTESTS)) CONTESTS[name]();
}
