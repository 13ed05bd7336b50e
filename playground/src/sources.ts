// What a browser does to a text or a body in place of Node.
import { format } from "jsonc-parser";
import { MAX_BODY_BYTES, type Unpack } from "../../lib/command/traffic/body.js";

/** Only white space changes, so a number keeps every digit. */
export function tidied(text: string): string {
  const edits = format(text, undefined, { insertSpaces: true, tabSize: 2, eol: "\n" });
  let end = 0;
  const parts = edits.map(({ offset, length, content }) => {
    const kept = text.slice(end, offset);
    end = offset + length;
    return kept + content;
  });
  return parts.join("") + text.slice(end);
}

/** A browser with no Brotli throws, and the entry is counted as skipped. */
export const unpack: Unpack = async (bytes, packing) => {
  let size = 0;
  const capped = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) throw new RangeError("too large");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes.slice()])
    .stream()
    .pipeThrough(new DecompressionStream(packing as CompressionFormat))
    .pipeThrough(capped);
  return new Uint8Array(await new Response(stream).arrayBuffer());
};
