import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { count, heading, table } from "./report.mjs";

/** What a browser would be sent for some imports: minified, and gzipped. */
function bundle(names, from) {
  const contents = `import { ${names} } from "${from}"; console.log(${names});`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  return [
    `\`${names}\` from \`${from}\``,
    count(text.length),
    count(gzipSync(text, { level: 9 }).length),
  ];
}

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
}
