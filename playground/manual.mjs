// The README and docs/ as pages beside the playground, so that its link to them works on any host.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const markdown = new Marked(gfmHeadingId(), {
  walkTokens(token) {
    if (token.type === "link") token.href = token.href.replace(/\.md(?=#|$)/, ".html");
  },
});

export function writeManual(root, out) {
  mkdirSync(`${out}/docs`, { recursive: true });
  cpSync(`${root}/docs/playground.png`, `${out}/docs/playground.png`);
  const docs = readdirSync(`${root}/docs`, { recursive: true }).filter((name) =>
    name.endsWith(".md"),
  );
  for (const page of ["README.md", ...docs.map((name) => `docs/${name}`)]) {
    const up = "../".repeat(page.split(/[/\\]/).length);
    mkdirSync(dirname(`${out}/${page}`), { recursive: true });
    const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>looks-like</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${up}manual.css">
<nav><a href="${up}index.html">Playground</a> · <a href="${up}manual/README.html#docs">All pages</a></nav>
<main>${markdown.parse(readFileSync(`${root}/${page}`, "utf8"))}</main>
</html>
`;
    writeFileSync(`${out}/${page.replace(/\.md$/, ".html")}`, html);
  }
}
