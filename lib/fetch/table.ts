// Finds the routes whose guards apply to a call.
import { askedBy, isBatch, repliesTo } from "../routes/asked.js";
import { ANY, type Asked, parseRoute, routeFinder, segmentsOf } from "../routes/route.js";

/** What is known of a call once its reply has started. */
export interface SentCall {
  readonly method: string;
  /** Its final address. */
  readonly url: URL;
  readonly isRedirected: boolean;
  /** Its JSON body, if that is known. */
  readonly sent: unknown;
}

/** One value of a reply: all of it, or the answer to one call of a batch. */
export interface ReplyPart {
  /** The routes that may apply. The value has to pass the guard of one of them. */
  readonly routes: readonly string[];
  readonly pick: (reply: unknown) => unknown;
}

export function partFinder(
  requests: readonly string[],
): (call: SentCall, base: URL | undefined) => ReplyPart[] {
  const find = routeFinder(requests);
  return ({ method, url, isRedirected, sent }, base) => {
    const routesOf = (...asks: Asked[]): string[] =>
      asks.flatMap((asked) => routeUnder(base, asked, find) ?? []);
    const batch = isBatch(sent) ? sent : [];
    const parts = batch.map((one, index): ReplyPart => ({
      routes: routesOf(askedBy(method, url, one)),
      pick: (reply) => (Array.isArray(reply) ? repliesTo(batch, reply)[index] : reply),
    }));
    // A batch is taken apart if a route names one of its operations.
    if (parts.some(({ routes }) => routes.some(hasOperation))) return parts;
    // A redirect may have turned the call into a GET, and nothing says whether it did.
    const asGet = isRedirected ? [askedBy("GET", url, undefined)] : [];
    return [{ routes: routesOf(askedBy(method, url, sent), ...asGet), pick: (reply) => reply }];
  };
}

export function hasOperation(route: string): boolean {
  return parseRoute(route).operation !== ANY;
}

/**
 * Finds the route of a call, given `baseUrl`. With the base `/api`, the call `/api/users` takes the
 * route `/api/users` first, then `/users`, and only then a looser one such as `/:id/users`.
 */
function routeUnder(
  base: URL | undefined,
  asked: Asked,
  find: (asked: Asked) => string | undefined,
): string | undefined {
  const route = find(asked);
  if (!base) return route;
  const { host, segments } = parseRoute(route ?? "");
  // On another host, only a route that names that host applies.
  if (base.host !== asked.host) return host === ANY ? undefined : route;
  const prefix = segmentsOf(base.pathname);
  const hasPrefix = (path: readonly string[]): boolean =>
    prefix.every((segment, i) => segment === path[i]);
  if (!hasPrefix(asked.segments) || (route && hasPrefix(segments))) return route;
  return find({ ...asked, segments: asked.segments.slice(prefix.length) }) ?? route;
}
