import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromExamples } from "looks-like";
import { toJsonSchema } from "looks-like/codegen";
import { Bench } from "tinybench";
import { quicktypeSchema } from "./inference/quicktype.mjs";
import { count, heading, ratio, table } from "./report.mjs";

const MEGABYTE = 1e6;
const HEAP_MEGABYTES = 200;

const order = (i) => ({
  id: i,
  placed: new Date(1.9e12 + i * 1e4).toISOString(),
  customer: {
    name: `customer ${i}`,
    site: `https://example.com/${i}`,
    ...(i % 3 ? { phone: null } : {}),
  },
  items: Array.from({ length: 1 + (i % 4) }, (_, k) => ({
    sku: `sku ${i % 997} ${k}`,
    price: (i % 500) / 4,
  })),
});

const LINES = {
  orders: order,
  "keys that never repeat": (i) => ({
    [`user_${i}`]: { seen: { [(i * 2654435761).toString(36)]: i }, last: order(i) },
  }),
};

function writeLines(file, makeLine, megabytes) {
  const descriptor = openSync(file, "w");
  for (let i = 0, written = 0; written < megabytes * MEGABYTE; i += 1000) {
    written += writeSync(
      descriptor,
      Array.from({ length: 1000 }, (_, k) => `${JSON.stringify(makeLine(i + k))}\n`).join(""),
    );
  }
  closeSync(descriptor);
}

/** Seconds, and the peak of resident memory in megabytes, which includes the heap. */
function generate(file) {
  const reportPeak =
    "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  const args = [
    `--max-old-space-size=${HEAP_MEGABYTES}`,
    "--import",
    reportPeak,
    "dist/cjs/command/cli/bin.js",
    "generate",
    file,
  ];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    peak: (Number(stderr.trim().split("\n").at(-1)) * 1024) / MEGABYTE,
  };
}

/** Seconds to read and parse the lines, and do no more. */
function readAndParse(file) {
  const script = `
    (async () => {
      let rest = "";
      for await (const chunk of fs.createReadStream(process.argv[1], "utf8")) {
        const lines = (rest + chunk).split("\\n");
        rest = lines.pop();
        for (const line of lines) JSON.parse(line);
      }
    })()`;
  const start = performance.now();
  execFileSync(process.execPath, ["-e", script, file]);
  return (performance.now() - start) / 1000;
}

function streaming() {
  heading(`generate on JSON Lines, under a heap of ${HEAP_MEGABYTES} MB`);
  const folder = mkdtempSync(join(tmpdir(), "looks-like-"));
  const file = join(folder, "lines.jsonl");
  try {
    const rows = Object.entries(LINES).map(([title, makeLine]) => {
      const [small, large] = [100, 1000].map(
        (megabytes) => (writeLines(file, makeLine, megabytes), generate(file)),
      );
      return [
        title,
        `${small.seconds.toFixed(1)} s`,
        `${large.seconds.toFixed(1)} s`,
        `${(large.seconds / small.seconds).toFixed(1)}×`,
        `${count(large.peak)} MB`,
        ratio(large.seconds / readAndParse(file)),
      ];
    });
    table([
      ["lines", "100 MB", "1 GB", "growth", "peak memory at 1 GB", "against parsing alone"],
      ...rows,
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function besideQuicktype() {
  heading("From JSON texts to a JSON Schema");
  const rows = [];
  for (const length of [10, 1000, 100_000]) {
    const texts = Array.from({ length }, (_, i) => JSON.stringify(order(i)));
    const records = texts.map((text) => JSON.parse(text));
    const bench = new Bench({ time: 2000, iterations: 5, warmupIterations: 2, throws: true })
      .add("looks-like", () => toJsonSchema(fromExamples(texts.map((text) => JSON.parse(text)))))
      .add("quicktype", () => quicktypeSchema(texts))
      .add("fromExamples", () => fromExamples(records));
    const [ours, theirs, alone] = (await bench.run()).map(({ result }) => result.latency.p50);
    const beside = (time) => `${time.toFixed(2)} ms (${ratio(theirs / time)})`;
    rows.push([count(length), `${theirs.toFixed(2)} ms`, beside(ours), beside(alone)]);
  }
  table([["records", "quicktype-core", "looks-like", "`fromExamples` alone"], ...rows]);
}

/** `only` is `learning` or `streaming`. */
export async function run(only) {
  if (only !== "streaming") await besideQuicktype();
  if (only !== "learning") streaming();
}
