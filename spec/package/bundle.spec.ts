import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { projectWith } from "../support/packed.js";

const ENTRY_POINTS = ["", "/storage", "/state", "/testing", "/chai", "/codegen", "/fetch"].map(
  (entry) => `looks-like${entry}`,
);

/** Bundles for a browser, which fails on any import from Node. */
function bundle(contents: string, options = {}) {
  const stdin = { contents, resolveDir: projectWith({}) };
  const { outputFiles, metafile } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
    logLevel: "silent",
    ...options,
  });
  const inputs = Object.entries(Object.values(metafile!.outputs)[0].inputs);
  return {
    text: outputFiles![0].text,
    files: inputs
      .filter(([, input]) => input.bytesInOutput > 0)
      .map(([name]) => name)
      .join("\n"),
  };
}

describe("a browser bundle", () => {
  it("of looksLike, optional and arrayOf is at most 3,700 bytes, with no lodash and no Function", () => {
    const { text, files } = bundle(
      'import { looksLike, optional, arrayOf } from "looks-like"; console.log(looksLike, optional, arrayOf);',
    );
    expect(gzipSync(text).length).to.be.within(1000, 3700);
    expect(files).not.to.match(/lodash|infer|codegen/);
    expect(text).not.to.match(/\bFunction\b|\beval\b/);
  });

  it("holds lodash only with equalTo, and evaluates code only with compile", () => {
    expect(bundle('export { equalTo } from "looks-like";').files).to.contain("lodash.isequal");
    expect(bundle('export { compile } from "looks-like/codegen";').text).to.contain("new Function");
    const rest = ["storage", "state", "testing", "chai"].map(
      (entry) => `export * from "looks-like/${entry}";`,
    );
    const { text, files } = bundle(
      `${rest.join("")} export { toTypeScript, toExample, toJsonSchema } from "looks-like/codegen"; export { fromExamples } from "looks-like";`,
    );
    expect(files).not.to.contain("lodash");
    expect(text).not.to.match(/\bFunction\(|\beval\(/);
  });

  // These limits are loose on purpose: they catch a stray import, and must not shape the code.
  for (const [names, from, limit] of [
    ["stored, entry, upgrade", "storage", 22_500],
    ["repair", "storage", 12_500],
    ["stored", "storage", 20_000],
    ["readStored", "storage", 3200],
    ["checkedFetch", "fetch", 5500],
  ] as const) {
    it(`of ${names} holds no other part of the library`, () => {
      const { text, files } = bundle(`export { ${names} } from "looks-like/${from}";`);
      expect(gzipSync(text).length).to.be.within(500, limit);
      expect(files).not.to.match(/\/(infer|codegen|drift|testing|vendor)\//);
    });
  }

  it("of one ready guard holds no other", () => {
    expect(bundle('export { isString } from "looks-like";').text).not.to.match(
      /finite|UUID|anything but/,
    );
  });

  it("is empty when nothing is used", () => {
    expect(bundle(ENTRY_POINTS.map((entry) => `import "${entry}";`).join("")).text.trim()).to.equal(
      "",
    );
  });
});
