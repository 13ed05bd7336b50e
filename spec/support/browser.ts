import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { chromium } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const found = process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  if (!found) throw new Error("chromium is not on PATH; on Debian: apt-get install chromium");
  return found;
}

/** Waits, for five seconds at most, until the page gives the expected answer. */
export async function eventually(page, ask, expected) {
  for (
    let i = 0;
    i < 100 && JSON.stringify(await page.evaluate(ask)) !== JSON.stringify(expected);
    i++
  )
    await setTimeout(50);
  expect(await page.evaluate(ask)).to.deep.equal(expected);
}

export const launch = () => chromium.launch({ executablePath: findChromium(), args: QUIET });

/** A server on loopback. */
export async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => void server.close(),
  };
}

/** Serves a page that runs `script()`, under a policy that forbids evaluation. */
export const servePage = (body: string, script: () => string) =>
  serve((request, response) => {
    const isScript = request.url === "/page.js";
    response.writeHead(200, {
      "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`,
      "content-security-policy": "script-src 'self'",
    });
    response.end(
      isScript
        ? script()
        : `<!doctype html><link rel="icon" href="data:,">${body}<script src="/page.js"></script>`,
    );
  });
