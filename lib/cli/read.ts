import { createReadStream } from "node:fs";
import { decode } from "../input/decode.js";
import { Remarks } from "../input/parse.js";
import { type Item, MAX_VALUE_CHARACTERS, splitText, tooLarge } from "../input/split.js";
import { isYamlFile, yamlItems } from "../input/yaml.js";
import { fileFailure } from "./exit.js";

function textsOf(path: string, file: string): AsyncGenerator<string> {
  return decode(path === "-" ? process.stdin : createReadStream(path), file);
}

/** The values in a file, a batch at a time. */
export async function* readItems(
  path: string,
  each: boolean,
  remarks: Remarks,
): AsyncGenerator<Item[]> {
  const file = path === "-" ? "(standard input)" : path;
  try {
    if (isYamlFile(path)) yield await yamlItems(await readWhole(path), file, each);
    else yield* splitText(textsOf(path, file), file, each, remarks);
  } catch (error) {
    throw fileFailure(file, "read", error);
  }
}

export async function readWhole(file: string, limit = MAX_VALUE_CHARACTERS): Promise<string> {
  let whole = "";
  try {
    for await (const text of textsOf(file, file)) {
      whole += text;
      if (whole.length > limit) throw tooLarge(file, limit);
    }
  } catch (error) {
    throw fileFailure(file, "read", error);
  }
  return whole;
}
