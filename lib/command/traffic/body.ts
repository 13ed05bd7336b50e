// A reply's body, as browsers, Playwright and Polly.js write it.
import type { Dictionary } from "../../core/objects.js";
import { countsAsJson, isDataLabel, isMediaLabel, jsonIn } from "../../routes/json.js";

export const MAX_BODY_BYTES = 64 * 1024 * 1024;

/** Gives the unpacked bytes. Throws a `RangeError` past `MAX_BODY_BYTES`, and any other for bad data. */
export type Unpack = (
  bytes: Uint8Array,
  packing: "gzip" | "deflate" | "brotli",
) => Promise<Uint8Array>;

export type Body = { readonly value: unknown } | { readonly skip: string };

/** What a HAR needs of the place where it is read. */
export interface Surroundings {
  readonly unpack: Unpack;
  /** A file in the HAR's own folder, in which Playwright has put a body. None, if it is not there. */
  readonly attached: (name: string) => Promise<Uint8Array | undefined>;
}

/** How gzip data starts, once it is encoded. */
const GZIP_IN_BASE64 = "H4sI";

const NO_BODY = "with no body";
const CUT = "cut short by the recorder";
export const NOT_ATTACHED = "attached as a file that is not in the HAR's folder";
export const NOT_JSON = "not JSON";

export async function bodyOf(content: Dictionary, around: Surroundings): Promise<Body> {
  const { mimeType } = content;
  const type = typeof mimeType === "string" ? mimeType : "";
  if (isMediaLabel(type)) return { skip: NOT_JSON };
  // If the media type is not JSON's, as for a script, report any fault in the body as "not JSON".
  const isMeantAsJson = isDataLabel(type);
  const body = await bodyIn(content, around);
  if ("value" in body) return countsAsJson(body.value, type) ? body : { skip: NOT_JSON };
  if (!isMeantAsJson) return { skip: NOT_JSON };
  return body.skip !== NO_BODY && isCut(content) ? { skip: CUT } : body;
}

/** A HAR gives the size of a whole body, even where it keeps only the start. */
function isCut({ text, size, encoding }: Dictionary): boolean {
  if (typeof text !== "string" || typeof size !== "number") return false;
  return (
    size > (encoding === "base64" ? (text.length * 3) / 4 : new TextEncoder().encode(text).length)
  );
}

async function bodyIn(
  { text, encoding, _isBinary, _file }: Dictionary,
  { unpack, attached }: Surroundings,
): Promise<Body> {
  if (!text && typeof _file === "string") {
    const bytes = await attached(_file);
    if (!bytes) return { skip: NOT_ATTACHED };
    return bytes.length > 0 ? bodyFrom(new TextDecoder().decode(bytes)) : { skip: NO_BODY };
  }
  if (typeof text !== "string" || text === "") return { skip: NO_BODY };
  const plain = bodyFrom(text);
  try {
    const chunks = chunksIn(plain);
    if (_isBinary && chunks) return await fromBytes(fromHex(chunks.join("")), unpack);
    if (encoding !== "base64") return plain;
    const packed = base64In(text, plain);
    const body = packed && (await fromBytes(fromBase64(packed), unpack));
    return body && ("value" in body || !("value" in plain)) ? body : plain;
  } catch (error) {
    if (error instanceof RangeError)
      return { skip: `over ${MAX_BODY_BYTES / 1024 / 1024} MB unpacked` };
    return "value" in plain && !_isBinary ? plain : { skip: "unreadable" };
  }
}

/** Polly.js writes a body as a JSON list of strings, in hex or base64. */
function chunksIn(body: Body): string[] | undefined {
  if (!("value" in body) || !Array.isArray(body.value)) return undefined;
  return body.value.every((chunk) => typeof chunk === "string") ? body.value : undefined;
}

/** The chunks of a text that is labelled as base64. None, if it is plain JSON, which some recorders label so too. */
function base64In(text: string, plain: Body): string[] | undefined {
  const chunks = chunksIn(plain);
  if (chunks?.[0]?.startsWith(GZIP_IN_BASE64)) return chunks;
  return "value" in plain && /^\s*[[{"]/.test(text) ? undefined : [text];
}

function bodyFrom(text: string): Body {
  return jsonIn(text) ?? { skip: NOT_JSON };
}

async function fromBytes(bytes: Uint8Array, unpack: Unpack): Promise<Body> {
  const read = (data: Uint8Array): Body => bodyFrom(new TextDecoder().decode(data));
  const plain = read(bytes);
  if ("value" in plain) return plain;
  return read(await unpack(bytes, packingOf(bytes)));
}

/** Tells by the first bytes. Brotli has no signature, so it is what remains. */
function packingOf(bytes: Uint8Array): Parameters<Unpack>[1] {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return "gzip";
  return bytes[0] === 0x78 ? "deflate" : "brotli";
}

function fromHex(hex: string): Uint8Array {
  return new Uint8Array(hex.length >> 1).map((_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16));
}

function fromBase64(chunks: readonly string[]): Uint8Array {
  const binary = chunks.map((chunk) => atob(chunk)).join("");
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}
