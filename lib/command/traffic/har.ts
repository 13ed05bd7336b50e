// The calls in a HAR. Of a request, only its method, its address, the name of its operation, and the keys
// of its query and its body are kept: never a cookie, or another value.
import type { Exchange } from "../../codegen/formats/routes.js";
import { MAX_DEPTH } from "../../core/kinds/lazy.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import { isPrivate } from "../../support/privacy.js";
import { askedBy, isBatch, isHandshake, operationOf, repliesTo } from "../../routes/asked.js";
import type { Asked } from "../../routes/route.js";
import { parseText } from "../../verify/parse-text.js";
import { type Body, bodyOf, type Surroundings, NOT_ATTACHED, NOT_JSON } from "./body.js";
import { exchangeOf } from "./exchange.js";

const MAX_SEGMENTS = 200;

export interface Call extends Asked {
  readonly status: number;
  /** The JSON reply, or why there is none. */
  readonly body: Body;
  /** The JSON request body, with a stand-in for each value. */
  readonly sent: { readonly value: unknown } | undefined;
  /** Set if its request had a body in a file that is missing. */
  readonly hasLostBody?: boolean;
  readonly exchange: Exchange;
  /** For a batch: a call for each of its operations. */
  readonly parts?: readonly Call[];
  /** What earlier releases took for its operation, and may have written into a configuration. */
  readonly formerOperation?: string | undefined;
}

export interface Traffic {
  readonly calls: readonly Call[];
  /** How many entries gave no JSON reply, by the reason. */
  readonly skipped: ReadonlyMap<string, number>;
}

export function isHarFile(file: string): boolean {
  return /\.har$/i.test(file);
}

export function isSuccess({ status }: Pick<Call, "status">): boolean {
  return status >= 200 && status < 300;
}

export function hasJson(call: Call): call is Call & { body: { value: unknown } } {
  return "value" in call.body;
}

/** The JSON replies among these calls that have a 2xx status. */
export function successesIn(calls: readonly Call[]): unknown[] {
  return calls.flatMap((call) => (isSuccess(call) && hasJson(call) ? [call.body.value] : []));
}

/** A text is a HAR if it is JSON with a list at `log.entries`. Gives that list. */
export function harEntriesIn(text: string): unknown[] | undefined {
  const parsed = parseText(text);
  const { entries } = dictionary(dictionary(parsed.ok && parsed.value).log);
  return Array.isArray(entries) ? entries : undefined;
}

/** None, if the text is no HAR. */
export async function trafficIn(text: string, around: Surroundings): Promise<Traffic | undefined> {
  const entries = harEntriesIn(text);
  if (!entries) return undefined;
  const calls: Call[] = [];
  const skipped = new Map<string, number>();
  for (const entry of entries) {
    const call = await callIn(dictionary(entry), around);
    const reason = typeof call === "string" ? call : "skip" in call.body && call.body.skip;
    const ofRequest =
      typeof call !== "string" && call.hasLostBody && `request's body ${NOT_ATTACHED}`;
    for (const why of [reason, ofRequest]) if (why) skipped.set(why, (skipped.get(why) ?? 0) + 1);
    if (typeof call !== "string") calls.push(call);
  }
  return { calls, skipped };
}

function dictionary(value: unknown): Dictionary {
  return isPlain(value) ? value : {};
}

/** The call, or why the entry is none. */
async function callIn(entry: Dictionary, around: Surroundings): Promise<Call | string> {
  const [request, response] = [dictionary(entry.request), dictionary(entry.response)];
  const address = String(request.url);
  if (!/^(?:https?:|\/)/i.test(address) || !URL.canParse(address, "http://host"))
    return "not over HTTP";
  const url = new URL(address, "http://host");
  if (url.pathname.split("/").length > MAX_SEGMENTS)
    return `with a path of over ${MAX_SEGMENTS} segments`;
  const body = await bodyOf(dictionary(response.content), around);
  if ("value" in body && isHandshake(body.value)) return "asking for a persisted query";
  // A 304 with a body is the browser's cache giving the earlier reply again.
  const status = response.status === 304 && "value" in body ? 200 : Number(response.status);
  const { text, _file, encoding } = dictionary(request.postData);
  const posted = await bodyOf({ text, _file, encoding }, around);
  const question = "value" in posted ? posted.value : undefined;

  const exchange = exchangeOf(url, request, dictionary(response.content), { status, body, posted });
  const callOf = (sent: unknown, body: Body): Call => ({
    ...askedBy(String(request.method ?? "GET"), url, sent),
    status,
    body,
    exchange,
    hasLostBody: "skip" in posted && posted.skip === NOT_ATTACHED,
    sent: typeof sent === "object" && sent !== null ? { value: blanked(sent) } : undefined,
    formerOperation: operationOf({ query: url.searchParams.get("query") }),
  });
  const whole = callOf(question, body);
  if (!isBatch(question)) return whole;
  const replies = "value" in body ? body.value : undefined;
  if (!Array.isArray(replies)) return { ...whole, parts: question.map((one) => callOf(one, body)) };
  const parts = repliesTo(question, replies).flatMap((value, i) =>
    !value || isHandshake(value) ? [] : callOf(question[i], { value }),
  );
  return { ...whole, parts };
}

/** The same keys and types, with none of the values: a request's body may hold a password. */
export function blanked(value: unknown, depth = 0): unknown {
  if (typeof value === "string") return "text";
  if (typeof value !== "object") return typeof value === "number" ? 0 : true;
  if (value === null || depth > MAX_DEPTH / 2) return null;
  if (Array.isArray(value)) return value.map((item) => blanked(item, depth + 1));
  // An address or a token may be a key, too.
  const entries = Object.entries(value).map(([key, item], i) => [
    isPrivate(key) ? `key${i}@example.com` : key,
    blanked(item, depth + 1),
  ]);
  return Object.fromEntries(entries);
}

/** A 5xx, or a success that is a page and not JSON. A 4xx may be the right answer to its call. */
export function isFailure(call: Call): boolean {
  const isPage = "skip" in call.body && call.body.skip === NOT_JSON && call.status !== 204;
  return call.status >= 500 || (isSuccess(call) && isPage);
}
