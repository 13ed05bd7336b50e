// From a file's bytes to its text.
import { failureAt } from "./failure.js";

type Encodings = typeof import("@exodus/bytes/encoding-lite.js", {
  with: { "resolution-mode": "import" },
});

/** Imported on demand, as the package is an ES module and the command is CommonJS. */
const encodings = (): Promise<Encodings> => import("@exodus/bytes/encoding-lite.js");

/** The longest byte-order mark. */
const MARK_BYTES = 3;

/** The text of a stream of bytes, in pieces, with no byte-order mark and with `\n` for every line end. */
export async function* decode(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  file: string,
): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let start: Uint8Array = new Uint8Array();
  let endedInReturn = false;

  const next = async (chunk: Uint8Array, stream: boolean): Promise<string> => {
    decoder ??= new TextDecoder((await encodings()).getBOMEncoding(chunk) ?? "utf-8", {
      fatal: true,
    });
    let text: string;
    try {
      text = decoder.decode(chunk, { stream });
    } catch {
      if (decoder.encoding === "utf-8")
        throw notUtf8(file, "a legacy code page such as Windows-1252");
      throw failureAt({ file }, "its UTF-16 is damaged or cut short");
    }
    if (text.includes("\0")) throw notUtf8(file, "UTF-32, or UTF-16 with no byte-order mark");
    if (text === "") return text;
    const rest = endedInReturn && text.startsWith("\n") ? text.slice(1) : text;
    endedInReturn = text.endsWith("\r");
    return rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
  };

  // The decoder is chosen once `start` has enough bytes to show a mark.
  for await (const chunk of bytes) {
    if (!decoder) start = start.length > 0 ? Uint8Array.from([...start, ...chunk]) : chunk;
    if (decoder || start.length >= MARK_BYTES) yield next(decoder ? chunk : start, true);
  }
  yield next(decoder ? new Uint8Array() : start, false);
}

/** The text of a configuration or a generated module, with its own line ends. */
export async function textOf(bytes: Uint8Array): Promise<string> {
  return (await encodings()).legacyHookDecode(bytes);
}

function notUtf8(file: string, guess: string): Error {
  return failureAt(
    { file },
    `it is not UTF-8, but perhaps ${guess}; save it as UTF-8, or unzip it if it is zip or gzip`,
  );
}
