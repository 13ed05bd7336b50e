import { readFileSync } from "node:fs";
import { expect } from "chai";
import { launch, serve } from "../support/browser.js";

const PAGE = `<!doctype html><link rel="icon" href="data:,">
<script type="importmap">{ "imports": { "looks-like": "/index.js" } }</script>
<script type="module">
  import { equalTo } from "looks-like";
  document.title = [[1], [2]].map(equalTo([1]));
</script>`;

describe("the main entry, in Chromium", () => {
  it("loads through an import map, with no bundler", async () => {
    const server = await serve(({ url }, response) => {
      response.setHeader("content-type", url === "/" ? "text/html" : "text/javascript");
      response.end(url === "/" ? PAGE : readFileSync(`dist/esm${url}`));
    });
    const browser = await launch();
    try {
      const page = await browser.newPage();
      await page.goto(server.url);
      expect(await page.title()).to.equal("true,false");
    } finally {
      await browser.close();
      server.close();
    }
  });
});
