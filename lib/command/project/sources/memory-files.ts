import { failureAt } from "../../input/failure.js";
import type { Unpack } from "../../traffic/body.js";
import { baseName, type Files } from "./files.js";

/** An in-memory `Files`, with no folders. Without `unpack`, compressed bodies in a HAR are skipped. */
export function memoryFiles(
  files: readonly { readonly name: string; readonly text: string }[],
  unpack: Unpack = () => Promise.reject(new Error("it is packed")),
): Files {
  const textOf = (file: string): string => {
    const found = files.find(({ name }) => name === file);
    if (!found) throw failureAt({ file }, "there is no such file");
    return found.text;
  };
  return {
    find: async (name) => (textOf(name), [name]),
    list: async () => undefined,
    nameOf: baseName,
    async *text(file) {
      yield textOf(file);
    },
    size: async (file) => textOf(file).length,
    around: () => ({ unpack, attached: async () => undefined }),
  };
}
