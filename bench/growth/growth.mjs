import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { count, heading, ratio, table } from "../report.mjs";
import { ROWS } from "./rows.mjs";

const WORKER = fileURLToPath(new URL("worker.mjs", import.meta.url));
const MAX_GROWTH = 15;

/** The quickest of some fresh processes. */
function measure(title, size) {
  const { rounds = 3, heap = 1000 } = ROWS[title][2] ?? {};
  const args = [`--max-old-space-size=${heap}`, WORKER, title, String(size)];
  const runs = Array.from({ length: rounds }, () =>
    JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })),
  );
  return runs.sort((a, b) => a.ms - b.ms)[0];
}

/** `only` is a part of a row's title. */
export function run(only = "") {
  heading(`Ten times the size, which may cost ${MAX_GROWTH} times as much`);
  const rows = Object.entries(ROWS)
    .filter(([title]) => title.includes(only))
    .map(([title, [size]]) => {
      const [small, large] = [size, size * 10].map((n) => measure(title, n));
      const growth = ["ms", "megabytes", "output"].map((key) => large[key] / small[key]);
      const { limit = MAX_GROWTH } = ROWS[title][2] ?? {};
      if (growth.some((factor) => factor > limit)) process.exitCode = 1;
      return [title, count(size), count(small.ms), count(large.ms), ...growth.map(ratio)];
    });
  table([["", "size", "ms", "ms at 10×", "time", "peak memory", "output"], ...rows]);
}
