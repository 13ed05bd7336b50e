// What the page's texts are, and what a browser does in place of Node.
import { format } from "jsonc-parser";
import { isYamlFile } from "../../lib/input/yaml.js";
import { MAX_BODY_BYTES, type Unpack } from "../../lib/traffic/body.js";
import { isHarFile } from "../../lib/traffic/har.js";
import type { SourceFile } from "./messages.js";

/** The command goes by a file's extension, so a pasted text gets the one that fits it. */
export function fileNameOf({ name, text }: SourceFile): string {
  const start = text.slice(0, 2000);
  const stem = name.replace(/\.\w+$/, "");
  if (/^\s*\{\s*"log"\s*:\s*\{\s*"(?:version|creator|entries|pages|_recordingName)"/.test(start))
    return `${stem}.har`;
  const isYaml =
    /^(?:[ \t]*(?:#.*)?\n)*(?:---|- |[\w$@.-]+:(?:\s|$))/.test(start) && !start.includes("```");
  if (isYaml) return isYamlFile(name) ? name : `${stem}.yaml`;
  if (!isYamlFile(name) && isLiteral(text)) return `${stem}.json5`;
  return stem === name || isHarFile(name) ? `${stem}.json` : name;
}

/** Whether it has what JavaScript has and JSON lacks: single quotes, a bare key or a declaration. */
export function isLiteral(text: string): boolean {
  const start = text.slice(0, 100_000);
  const bare = start.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, " ");
  return (
    !start.includes("```") &&
    /'|[{,]\s*[\p{L}_$][\p{L}\d_$]*\s*:|^\s*(?:export|module\.exports|const|let|var)\b/u.test(bare)
  );
}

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
