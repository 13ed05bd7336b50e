import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { count, heading, table } from "./report.mjs";

/** What a browser would be sent for a program: minified, and gzipped. */
function sizesOf(contents) {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  return [count(text.length), count(gzipSync(text, { level: 9 }).length)];
}

function bundle(names, from) {
  const program = `import { ${names} } from "${from}"; console.log(${names});`;
  return [`\`${names}\` from \`${from}\``, ...sizesOf(program)];
}

const INITIAL = '{ theme: "dark", zoom: 1 }';
const withPeer = (from, orElse) => `import * as v from "${from}";
  const schema = v.object({ theme: v.${orElse}(v.string(), "dark"), zoom: v.${orElse}(v.number(), 1) });
  function read() {
    try { return v.parse(schema, JSON.parse(localStorage.getItem("prefs"))); } catch { return ${INITIAL}; }
  }
  console.log(read());`;

/** Programs that read two settings from localStorage, each with its own default. */
const QUICK_CHECKS = {
  "`readStored`": `import { readStored } from "looks-like/storage";
    console.log(readStored("prefs", ${INITIAL}));`,
  "`readStored` with a `looksLike` guard": `import { looksLike } from "looks-like";
    import { readStored } from "looks-like/storage";
    console.log(readStored("prefs", ${INITIAL}, { guard: looksLike(${INITIAL}) }));`,
  valibot: withPeer("valibot", "fallback"),
  "zod/mini": withPeer("zod/mini", "catch"),
};

export function run() {
  heading("Bundle size");
  table([
    ["imports", "minified", "gzipped"],
    bundle("looksLike, optional, arrayOf", "looks-like"),
    bundle("looksLike, optional, arrayOf, check, formatIssues", "looks-like"),
    bundle("fromExamples", "looks-like"),
    bundle("parseJson", "looks-like"),
    bundle("checkedFetch", "looks-like/fetch"),
    bundle("stored", "looks-like/storage"),
    bundle("stored, entry, upgrade", "looks-like/storage"),
    bundle("repair", "looks-like/storage"),
    bundle("object, string, number, optional, array, is", "valibot"),
    bundle("object, string, number, optional, array", "zod/mini"),
    bundle("object, string, number, optional, array", "zod"),
  ]);
  heading("A quick check on localStorage");
  table([
    ["with", "minified", "gzipped"],
    ...Object.entries(QUICK_CHECKS).map(([title, program]) => [title, ...sizesOf(program)]),
  ]);
}
