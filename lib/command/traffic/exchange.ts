// What OpenAPI needs to know of a call beside its JSON: how it was spelt and labelled. No value is kept.
import type { Exchange, FormField } from "../../codegen/formats/routes.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import { isPrivate } from "../../support/privacy.js";
import type { Body } from "./body.js";

interface Bodies {
  readonly status: number;
  readonly body: Body;
  readonly posted: Body;
}

export function exchangeOf(
  url: URL,
  request: Dictionary,
  content: Dictionary,
  { status, body, posted }: Bodies,
): Exchange {
  const postData = isPlain(request.postData) ? request.postData : {};
  const isJsonSent = "value" in posted;
  const fields = isJsonSent ? [] : fieldsIn(postData).filter(({ name }) => isName(name));
  const isSent = isJsonSent || fields.length > 0 || !!postData.text || !!postData._file;
  // A recorder may leave a body out, but keeps its size.
  const isEmpty =
    [204, 205, 304].includes(status) ||
    (!content.text && !content._file && !(Number(content.size) > 0));
  return {
    origin: String(request.url).startsWith("/") ? undefined : url.origin,
    endsInSlash: /.\/$/.test(url.pathname),
    query: [...url.searchParams.keys()].filter(isName),
    sent: isSent
      ? { mediaType: mediaTypeOf(postData, isJsonSent), isJson: isJsonSent, fields }
      : undefined,
    status,
    reply: isEmpty
      ? undefined
      : { mediaType: mediaTypeOf(content, "value" in body), isJson: "value" in body },
  };
}

/** A key may be data and no name, as in `?1700000000`, where the query is a bare timestamp. */
function isName(key: string): boolean {
  return key !== "" && !isPrivate(key);
}

/** The media type without its parameters, as a form's `boundary` differs from call to call. */
function mediaTypeOf({ mimeType }: Dictionary, isJson: boolean): string {
  const type = /^[\w.+-]+\/[\w.+-]+/.exec(String(mimeType))?.[0].toLowerCase();
  return type ?? (isJson ? "application/json" : "application/octet-stream");
}

/** The fields of a form, which a HAR lists or has only as text. */
function fieldsIn({ mimeType, params, text }: Dictionary): FormField[] {
  const listed = Array.isArray(params) ? params.filter(isPlain) : [];
  const whole = typeof text === "string" ? text : "";
  // The text comes first, as some recorders list the names of an encoded form still encoded.
  if (/urlencoded/i.test(String(mimeType)) && whole) return encodedFields(whole);
  if (listed.length === 0) return /form-data/i.test(String(mimeType)) ? multipartFields(whole) : [];
  return listed.map(({ name, fileName }) => ({
    name: String(name),
    isFile: fileName !== undefined,
  }));
}

function multipartFields(text: string): FormField[] {
  const heads = text.matchAll(
    /^content-disposition: *form-data; *name="([^"\r\n]*)"(; *filename)?/gim,
  );
  return Array.from(heads, ([, name, file]) => ({ name, isFile: !!file }));
}

/** A part with no `=` may be a bare value. */
function encodedFields(text: string): FormField[] {
  const pairs = text.split("&").filter((pair) => pair.includes("="));
  return Array.from(new URLSearchParams(pairs.join("&")).keys(), (name) => ({
    name,
    isFile: false,
  }));
}
