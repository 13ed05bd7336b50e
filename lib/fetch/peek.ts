// Reads a reply's text, and leaves the caller a Response with which it can do all that it could before.
import type { UnderlyingByteSource } from "stream/web";
import { copyAsRead, type NodeStream, readAhead } from "./node-stream.js";

/** A check holds no more of a body than this. */
const MAX_BYTES = 16 * 1024 * 1024;

/** So many characters tell what kind of text it is. */
const GLANCE = 200;

export const TOO_LONG: unique symbol = /* @__PURE__ */ Symbol("too long");

export interface Peek {
  /** For the caller. */
  readonly response: Response;
  /** None, if the caller has cancelled the body. It rejects as reading the body would. */
  readonly text: Promise<string | typeof TOO_LONG | undefined>;
}

export interface PeekOptions {
  /** Whether the caller gets the reply only once the text is there. */
  readonly callerWaits: boolean;
  /** Gets the start of the text, and its latest part with a little of what came before. If it says no, reading stops. */
  readonly isWorthReading: (start: string, latest: string) => boolean;
}

export function peek(response: Response, options: PeekOptions): Peek {
  const body = response.body as ReadableStream | NodeStream | null | undefined;
  if (Number(response.headers.get("content-length")) > MAX_BYTES)
    return { response, text: Promise.resolve(TOO_LONG) };
  if (body && "getReader" in body) return peekAtWebStream(response, options);
  if (body && "pipe" in body) {
    const bytes = (options.callerWaits ? readAhead : copyAsRead)(body, MAX_BYTES);
    return {
      response,
      text: bytes.then((whole) => (whole ? new TextDecoder().decode(whole) : TOO_LONG)),
    };
  }
  // React Native has no streams, and holds the whole body already.
  const text = response.clone().text();
  return { response, text: text.then((whole) => (whole.length > MAX_BYTES ? TOO_LONG : whole)) };
}

/** Keeps each original alive as long as its clone: Node cancels the clone's body when the original is collected. */
const originals = /* @__PURE__ */ new WeakMap<Response, Response>();

function peekAtWebStream(original: Response, { callerWaits, isWorthReading }: PeekOptions): Peek {
  // The caller gets the clone, because after an abort Node reports the original's body as "used".
  // The clone reports the abort, as plain fetch does.
  const response = original.clone();
  originals.set(response, original);
  const reader = (original.body as ReadableStream<Uint8Array>).getReader();
  let isCancelled = false;
  const stop = (): void => void reader.cancel().catch(() => {});
  if (!callerWaits)
    watchForCancel(response, () => {
      isCancelled = true;
      stop();
    });

  async function readText(): Promise<string | typeof TOO_LONG | undefined> {
    const decoder = new TextDecoder();
    let [text, start, latest, size] = ["", "", "", 0];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      size += chunk.value.length;
      if (size > MAX_BYTES) return TOO_LONG;
      const part = decoder.decode(chunk.value, { stream: true });
      text += part;
      start = (start + part).slice(0, GLANCE);
      latest = latest.slice(-GLANCE) + part;
      if (!isWorthReading(start, latest)) break;
    }
    return isCancelled ? undefined : text;
  }
  return { response, text: readText().finally(stop) };
}

/**
 * Replaces `response.body` with a stream that calls `onCancel` when the caller cancels it. The check
 * must then cancel its copy too, as a download goes on until both copies are cancelled.
 */
function watchForCancel(response: Response, onCancel: () => void): void {
  const real = response.body as ReadableStream<Uint8Array>;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  const source: UnderlyingByteSource = {
    // Safari has no streams of bytes.
    type: ("ReadableByteStreamController" in globalThis ? "bytes" : undefined) as "bytes",
    async pull(controller) {
      // The real body is locked only now, so that `text()` still works after a mere look at `body`.
      reader ??= real.getReader();
      let chunk = await reader.read();
      while (chunk.value?.length === 0) chunk = await reader.read();
      if (!chunk.done) return controller.enqueue(new Uint8Array(chunk.value));
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel(reason) {
      onCancel();
      return (reader ?? real).cancel(reason);
    },
  };
  const body = new ReadableStream(source, { highWaterMark: 0 });
  Object.defineProperty(response, "body", { value: body, configurable: true });
}
