// Sends a request as plain `fetch` would, and says what was asked.
import { jsonIn } from "../routes/json.js";
import type { SentCall } from "./table.js";

export type Fetch = typeof globalThis.fetch;

/** The base for a relative address outside a browser page, as `new URL` needs one. */
export const NOWHERE = "http://-";

export interface SendOptions {
  readonly fetch: Fetch;
  readonly baseUrl: string | URL | undefined;
  /** Whether a route needs the request's body, to know its operation. */
  readonly needsBody: boolean;
}

export async function send(
  input: Parameters<Fetch>[0],
  init: RequestInit | undefined,
  { fetch, baseUrl, needsBody }: SendOptions,
): Promise<{ response: Response; call: SentCall; base: URL | undefined }> {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  const base = baseUrl ? folderAt(new URL(baseUrl, page)) : undefined;
  const request = (input as Request).url ? (input as Request) : undefined;
  // Outside a page there is nothing else that a relative address could start from.
  const target = base && !page && !request ? new URL(input as string, base).href : input;
  const body = needsBody ? (init?.body ?? jsonTextOf(request)) : undefined;
  // The caller may use `init` or a URL again, once the call is made.
  const method = (init?.method ?? request?.method ?? "GET").toUpperCase();
  const firstUrl = new URL(request?.url ?? (target as string), page ?? NOWHERE);
  const response = await fetch(target, init);

  // React Native gives the final address, but does not say whether there was a redirect.
  const isRedirected = !!response.url && (response.redirected ?? response.url !== firstUrl.href);
  const call = {
    method,
    url: isRedirected ? new URL(response.url, firstUrl) : firstUrl,
    isRedirected,
    sent: jsonIn(await body)?.value,
  };
  return { response, call, base };
}

/** With a slash at its end, so that `users` is below `/api`. */
function folderAt(url: URL): URL {
  return url.pathname.endsWith("/") ? url : new URL(`${url.pathname}/`, url);
}

function jsonTextOf(request: Request | undefined): Promise<string | undefined> | undefined {
  if (!request || !/json/.test(request.headers.get("content-type") ?? "")) return undefined;
  return request
    .clone()
    .text()
    .catch(() => undefined);
}
