// From bytes to text: the one place that deals with encodings.

import { failureAt } from "./failure.js";

type Decoder = InstanceType<typeof TextDecoder>;

const SIGNATURE_BYTES = 4;

const UNREADABLE: readonly (readonly [signature: RegExp, cause: string])[] = [
  [/^(?:fffe0000|0000feff|..000000|000000..)/, "it is UTF-32; save it as UTF-8"],
  [/^1f8b/, "it is compressed with gzip; unpack it first"],
  [
    /^504b0304/,
    "it is a zip archive, not JSON; if Playwright recorded it, unzip it and name the .har inside",
  ],
];

/** JSON starts with ASCII, so a zero byte gives UTF-16 away even with no byte-order mark. */
function decoderFor(start: Uint8Array, file: string): Decoder {
  const signature = Array.from(start.subarray(0, SIGNATURE_BYTES), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");
  const refusal = UNREADABLE.find(([pattern]) => pattern.test(signature));
  if (refusal) throw failureAt({ file }, refusal[1]);
  const encoding = /^(?:fffe|..00)/.test(signature)
    ? "utf-16le"
    : /^(?:feff|00)/.test(signature)
      ? "utf-16be"
      : "utf-8";
  return new TextDecoder(encoding, { fatal: true });
}

/** The text of a stream of bytes, in pieces, with no byte-order mark and with `\n` for every line end. */
export async function* decode(
  bytes: AsyncIterable<Uint8Array>,
  file: string,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let start: Uint8Array = new Uint8Array();
  let previous = start;
  let endedInReturn = false;
  const at = { line: 1, column: 1 };

  const advance = (text: string): void => {
    const lastBreak = text.lastIndexOf("\n");
    for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) at.line++;
    at.column = lastBreak < 0 ? at.column + text.length : text.length - lastBreak;
  };

  const next = (chunk: Uint8Array, stream: boolean): string => {
    decoder ??= decoderFor(chunk, file);
    let text: string;
    try {
      text = decoder.decode(chunk, { stream });
    } catch {
      advance(validStart(previous, chunk, decoder.encoding));
      const cause =
        decoder.encoding === "utf-8"
          ? "it is not UTF-8, but perhaps a legacy code page such as Windows-1252"
          : "it is broken UTF-16";
      throw failureAt({ file, ...at }, `${cause}; save it as UTF-8`);
    }
    previous = chunk;
    if (text === "") return text;
    const unsplit = endedInReturn && text.startsWith("\n") ? text.slice(1) : text;
    endedInReturn = text.endsWith("\r");
    text = unsplit.includes("\r") ? unsplit.replace(/\r\n?/g, "\n") : unsplit;
    advance(text);
    return text;
  };

  for await (const chunk of bytes) {
    if (!decoder) start = start.length > 0 ? Uint8Array.from([...start, ...chunk]) : chunk;
    if (decoder || start.length >= SIGNATURE_BYTES) yield next(decoder ? chunk : start, true);
  }
  yield next(decoder ? new Uint8Array() : start, false);
}

/** The text of `chunk` up to its first bad byte. A character may have begun in the chunk before. */
function validStart(previous: Uint8Array, chunk: Uint8Array, encoding: string): string {
  const lenient = new TextDecoder(encoding);
  lenient.decode(previous, { stream: true });
  return lenient.decode(chunk).split("\uFFFD", 1)[0].replace(/\r\n?/g, "\n");
}
