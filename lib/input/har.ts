// The JSON replies in a HAR. Of a request, only its method, its path and a GraphQL operation's name
// are read: never a header or a cookie.
import { type Dictionary, isPlain } from "../core/objects.js";
import { isDataKey } from "../infer/keys.js";
import { parseText } from "../verify/parse-text.js";
import { failureAt } from "./failure.js";
import { bodyOf, type Unpack } from "./har-body.js";

export interface Reply {
  readonly method: string;
  /** The segments of the path, as they came. */
  readonly segments: readonly string[];
  readonly operation: string | undefined;
  /** `GET /orders/:id`, or `POST /graphql GetOrder`. */
  readonly endpoint: string;
  readonly status: number;
  readonly value: unknown;
}

export interface Traffic {
  readonly replies: readonly Reply[];
  /** How many entries gave no reply, by the reason. */
  readonly skipped: ReadonlyMap<string, number>;
}

export function isHarFile(file: string): boolean {
  return /\.har$/i.test(file);
}

export function isSuccess({ status }: Reply): boolean {
  return status >= 200 && status < 300;
}

export async function trafficIn(text: string, file: string, unpack: Unpack): Promise<Traffic> {
  const parsed = parseText(text);
  // The parser's own message would quote the text around the fault, which may be a cookie.
  if (!parsed.ok) throw failureAt({ file }, "it is not whole JSON; save the HAR again");
  const { entries } = dictionary(dictionary(parsed.value).log);
  if (!Array.isArray(entries)) throw failureAt({ file }, "it is no HAR: it has no log.entries");
  const replies: Reply[] = [];
  const skipped = new Map<string, number>();
  for (const entry of entries) {
    const [request, response] = [
      dictionary(dictionary(entry).request),
      dictionary(dictionary(entry).response),
    ];
    const url =
      /^(?:https?:|\/)/i.test(String(request.url)) &&
      URL.canParse(String(request.url), "http://host")
        ? new URL(String(request.url), "http://host")
        : undefined;
    const body = url
      ? await bodyOf(dictionary(response.content), unpack)
      : { skip: "not over HTTP" };
    if ("skip" in body) skipped.set(body.skip, (skipped.get(body.skip) ?? 0) + 1);
    else if (url) replies.push(...repliesTo(request, url, Number(response.status), body.value));
  }
  return { replies, skipped };
}

function dictionary(value: unknown): Dictionary {
  return isPlain(value) ? value : {};
}

/** One reply, or one for each operation of a GraphQL batch. */
function repliesTo(request: Dictionary, url: URL, status: number, whole: unknown): Reply[] {
  const method = String(request.method ?? "GET").toUpperCase();
  const segments = url.pathname.split("/").filter(Boolean);
  const sent = parseText(dictionary(request.postData).text);
  const asked = sent.ok ? sent.value : Object.fromEntries(url.searchParams);
  const isBatch =
    Array.isArray(asked) &&
    Array.isArray(whole) &&
    asked.length === whole.length &&
    asked.length > 0 &&
    asked.every(operationOf);
  const pairs: [unknown, unknown][] = isBatch
    ? asked.map((one, i) => [one, whole[i]])
    : [[asked, whole]];
  return pairs.map(([question, value]) => {
    const operation = operationOf(question);
    const path = segments.map((segment, i) =>
      isId(segment) || (i > 0 && isNamedIn(value, segment)) ? ":id" : segment,
    );
    return {
      method,
      segments,
      operation,
      status,
      value,
      endpoint: `${method} /${path.join("/")}${operation ? ` ${operation}` : ""}`,
    };
  });
}

function operationOf(question: unknown): string | undefined {
  const { operationName, query } = dictionary(question);
  if (typeof operationName === "string" && /^\w+$/.test(operationName)) return operationName;
  // One with no name goes by its first field.
  const match =
    typeof query === "string" &&
    /^\s*(?:(?:query|mutation)\s+(\w+)\s*[({@]|(?:query|mutation)?\s*(?:\([^)]*\))?\s*\{\s*(\w+))/.exec(
      query.slice(0, 2000).replace(/#.*/g, "").replace(/\s+/g, " "),
    );
  return match ? (match[1] ?? match[2]) : undefined;
}

function isId(segment: string): boolean {
  if (/^v\d+(?:\.\d+)*(?:(?:alpha|beta)\d*)?$/i.test(segment)) return false;
  const bare = segment.replace(/\.json$/, "");
  return (
    isDataKey(bare) ||
    /%|^[a-z]{1,8}_(?=\w*[\dA-Z])\w{4,}$|^[A-Za-z]{1,3}-?\d+$/.test(bare) ||
    (bare.length >= 20 && /\d/.test(bare))
  );
}

/** A slug shows itself by coming back in the reply. */
function isNamedIn(value: unknown, segment: string): boolean {
  const owners = [dictionary(value), dictionary(dictionary(value).data)];
  return owners.some((owner) =>
    ["id", "slug", "login", "username", "handle", "sku", "code", "key", "name"].some(
      (key) => owner[key] === segment,
    ),
  );
}

/** The replies to a request such as `GET /orders/:id`. Any name may follow the colon. */
export function repliesFor(replies: readonly Reply[], request: string): Reply[] {
  const [, method = "GET", path = "", operation] =
    /^\s*(?:([A-Za-z]+)\s+)?([^\s?]*)\S*(?:\s+(\S+))?/.exec(request) ?? [];
  const wanted = path
    .split("/")
    .filter(Boolean)
    .map((segment) => (/^[:{]/.test(segment) ? ":id" : segment));
  const endpoint = `${method.toUpperCase()} /${wanted.join("/")}${operation ? ` ${operation}` : ""}`;
  const exact = replies.filter((reply) => reply.endpoint === endpoint);
  // So `/users/:id` takes `/users/me` only where no path has an id there.
  if (exact.length > 0) return exact;
  return replies.filter(
    (reply) =>
      reply.method === method.toUpperCase() &&
      reply.operation === operation &&
      reply.segments.length === wanted.length &&
      wanted.every((segment, i) => segment === ":id" || segment === reply.segments[i]),
  );
}

export function describeSkipped({ replies, skipped }: Traffic): string | undefined {
  const reasons = [
    ...skipped,
    ["with a status other than 2xx", replies.filter((reply) => !isSuccess(reply)).length] as const,
  ].filter(([, count]) => count > 0);
  const total = reasons.reduce((sum, [, count]) => sum + count, 0);
  if (total === 0) return undefined;
  return `skipped ${total} ${total === 1 ? "entry" : "entries"}: ${reasons.map(([reason, count]) => `${count} ${reason}`).join(", ")}`;
}
