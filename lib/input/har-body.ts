// A reply's body, as browsers, Playwright and Polly.js write it.
import type { Dictionary } from "../core/objects.js";
import { parseText } from "../verify/parse-text.js";

export const MAX_BODY_BYTES = 64 * 1024 * 1024;

/** Gives the unpacked bytes. Throws a `RangeError` past `MAX_BODY_BYTES`, and any other for bad data. */
export type Unpack = (
  bytes: Uint8Array,
  packing: "gzip" | "deflate" | "brotli",
) => Promise<Uint8Array>;

export type Body = { readonly value: unknown } | { readonly skip: string };

export async function bodyOf(
  { text, mimeType, encoding, _isBinary }: Dictionary,
  unpack: Unpack,
): Promise<Body> {
  if (typeof mimeType === "string" && !/json|^$|^x-unknown|^text\/plain/i.test(mimeType))
    return { skip: "not JSON" };
  if (typeof text !== "string" || text === "") return { skip: "with no body" };
  const plain = jsonIn(text);
  try {
    const chunks =
      "value" in plain &&
      Array.isArray(plain.value) &&
      plain.value.every((chunk) => typeof chunk === "string")
        ? plain.value
        : undefined;
    if (_isBinary && chunks) return await fromBytes(fromHex(chunks.join("")), unpack);
    if (encoding !== "base64") return plain;
    // Some recorders label plain text as base64, and Polly.js writes a list of base64 chunks.
    const packed = chunks?.[0]?.startsWith("H4sI")
      ? chunks
      : "value" in plain && /^\s*[[{"]/.test(text)
        ? undefined
        : [text];
    const body = packed && (await fromBytes(fromBase64(packed), unpack));
    return body && ("value" in body || !("value" in plain)) ? body : plain;
  } catch (error) {
    if (error instanceof RangeError)
      return { skip: `over ${MAX_BODY_BYTES / 1024 / 1024} MB unpacked` };
    return "value" in plain && !_isBinary ? plain : { skip: "unreadable" };
  }
}

function jsonIn(text: string): Body {
  // Some servers put this first, so that no page can run the reply as a script.
  const parsed = parseText(text.replace(/^\)\]\}',?\n/, ""));
  return parsed.ok ? { value: parsed.value } : { skip: "not JSON" };
}

async function fromBytes(bytes: Uint8Array, unpack: Unpack): Promise<Body> {
  const read = (data: Uint8Array): Body => jsonIn(new TextDecoder().decode(data));
  const plain = read(bytes);
  if ("value" in plain) return plain;
  // Brotli has no signature.
  return read(
    await unpack(
      bytes,
      bytes[0] === 0x1f && bytes[1] === 0x8b ? "gzip" : bytes[0] === 0x78 ? "deflate" : "brotli",
    ),
  );
}

function fromHex(hex: string): Uint8Array {
  return new Uint8Array(hex.length >> 1).map((_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16));
}

function fromBase64(chunks: readonly string[]): Uint8Array {
  const binary = chunks.map((chunk) => atob(chunk)).join("");
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}
