// What a caller may do with `fetch`, and a server to do it against. The uses run in Node and in a page.
import type { IncomingMessage, ServerResponse } from "node:http";

const JSON_TYPE = { "content-type": "application/json" };
const LONG = JSON.stringify({ id: 1, pad: "é".repeat(200_000) });

/** Gives whether it has answered. `open` holds the replies that are still being sent. */
export function answerUse({ url }: IncomingMessage, response: ServerResponse, open: Set<unknown>) {
  const [, what] = /^\/things\/([\w-]+)/.exec(url!) ?? [];
  const drip = (type: string, pad: string, pause: number) => {
    open.add(response.on("close", () => open.delete(response)));
    response
      .writeHead(200, { "content-type": type, "cache-control": "no-store" })
      .write('{"id":1,"pad":"');
    const more = () => open.has(response) && response.write(pad, () => setTimeout(more, pause));
    more();
  };
  const answers = {
    short: () => response.writeHead(200, "Fine", { ...JSON_TYPE, "x-more": "1" }).end('{"id":1}'),
    long: () => response.writeHead(200, JSON_TYPE).end(LONG),
    empty: () => response.writeHead(200, JSON_TYPE).end(),
    moved: () => response.writeHead(302, { location: "/things/short" }).end(),
    slow: () => drip("application/json", "x", 20),
    endless: () => drip("application/json", "x".repeat(1 << 20), 0),
    watch: () => drip("application/json;stream=watch", "x", 20),
    broken: () =>
      response.writeHead(200, JSON_TYPE).write("{", () => setTimeout(() => response.destroy(), 20)),
    open: () => response.writeHead(200, { "content-type": "text/plain" }).end(String(open.size)),
  };
  answers[what]?.();
  return what in answers;
}

/**
 * What each use gives, with this `fetch`. It uses nothing around it, as it is sent to a page as text.
 * If `holds`, the `fetch` waits for a whole body, so a slow one is left out.
 */
export async function outcomesOf(api, plain, base: string, holds: boolean) {
  const get = (what, init = {}) => api(`${base}/things/${what}`, init);
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));
  const stillOpen = async () => {
    const count = async () => Number(await (await plain(`${base}/things/open`)).text());
    for (let i = 0; i < 100 && (await count()) > 0; i++) await pause(20);
    return count();
  };
  const sizeOf = async (next) => {
    let size = 0;
    for (let chunk = await next(); !chunk.done; chunk = await next()) size += chunk.value.length;
    return size;
  };
  const abortedDuring = async (what, read) => {
    const stop = new AbortController();
    const response = await get(what, { signal: stop.signal });
    stop.abort();
    return read(response);
  };
  const cancelled = async (what, cancel) => [await cancel(await get(what)), await stillOpen()];
  const uses = {
    json: async () => (await get("short")).json(),
    text: async () => (await (await get("long")).text()).length,
    empty: async () => (await get("empty")).text(),
    "a look at the body, then json": async () => {
      const response = await get("short");
      return [!!response.body, response.bodyUsed, await response.json(), response.bodyUsed];
    },
    "a second read": async () => {
      const response = await get("short");
      await response.text();
      return response.text();
    },
    clone: async () => {
      const response = await get("long");
      return Promise.all([response.clone(), response].map(async (one) => (await one.json()).id));
    },
    stream: async () => {
      const reader = (await get("long")).body.getReader();
      return sizeOf(() => reader.read());
    },
    "stream into a buffer": async () => {
      const reader = (await get("long")).body.getReader({ mode: "byob" });
      return sizeOf(() => reader.read(new Uint8Array(50_000)));
    },
    redirect: async () => {
      const response = await get("moved");
      const { url, redirected, status, statusText, type, headers } = response;
      return [
        url,
        redirected,
        status,
        statusText,
        type,
        headers.get("x-more"),
        await response.json(),
      ];
    },
    "a body that breaks off": async () => (await get("broken")).text(),
    "abort before": () => get("short", { signal: AbortSignal.abort() }),
    "abort while it is read": async () =>
      (await get("slow", { signal: AbortSignal.timeout(100) })).text(),
    "abort an endless body, then text": () =>
      abortedDuring("endless", (response) => response.text()),
    "cancel an endless body": () => cancelled("endless", ({ body }) => body.cancel()),
    "cancel a watch": () => cancelled("watch", ({ body }) => body.cancel()),
    ...(!holds && {
      "abort a slow body, then text": () => abortedDuring("slow", (response) => response.text()),
      "abort a slow body, then read": () =>
        abortedDuring("slow", ({ body }) =>
          sizeOf(
            (
              (reader) => () =>
                reader.read()
            )(body.getReader()),
          ),
        ),
      "cancel a slow body": () => cancelled("slow", ({ body }) => body.cancel()),
      "cancel its reader": () =>
        cancelled("slow", async ({ body }) => {
          const reader = body.getReader();
          await reader.read();
          return reader.cancel();
        }),
    }),
  };
  const outcomes = {};
  for (const [title, use] of Object.entries(uses))
    outcomes[title] = await use().catch(({ name }) =>
      /Abort|Timeout/.test(name) ? "aborted" : name,
    );
  return outcomes;
}
