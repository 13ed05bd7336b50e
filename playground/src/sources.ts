// From the page's files to examples, by the command's own parsers.
import type { Remarks } from "../../lib/input/parse.js";
import { type Item, splitText } from "../../lib/input/split.js";
import { isYamlFile, yamlItems } from "../../lib/input/yaml.js";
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
  return stem === name || isHarFile(name) ? `${stem}.json` : name;
}

export async function itemsOfFile(name: string, text: string, remarks: Remarks): Promise<Item[]> {
  if (isYamlFile(name)) return yamlItems(text, name);
  const whole = (async function* () {
    yield text;
  })();
  const batches: Item[][] = [];
  for await (const items of splitText(whole, name, false, remarks)) batches.push(items);
  return batches.flat();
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
