import type { Issue } from "../core/issue.js";
import { askedBy, isHandshake } from "../routes/asked.js";
import { type Asked, parseRoute, routeFinder, segmentsOf } from "../routes/route.js";
import { plainGuardError } from "../verify/issues.js";

type Fetch = typeof globalThis.fetch;

/** A guard, or any Standard Schema. */
type Check = ((value: unknown) => unknown) | { readonly "~standard": object };

/** By request, as in `GET /users/:id`: the guard for the reply with each status. */
export type Routes = Readonly<
  Record<string, { readonly [status: number]: Check; readonly request?: Check }>
>;

/** A reply that its guard refuses. */
export interface Mismatch {
  /** Its key in the table. */
  readonly route: string;
  readonly status: number;
  readonly issues: readonly Issue[];
  /** The reply, to add to the fixtures. It is the text, if that was no JSON. */
  readonly value: unknown;
}

/** The options of `checkedFetch`. */
export interface CheckedFetchOptions {
  /** The global one unless given. */
  readonly fetch?: Fetch | undefined;
  /** Where the API is. A route may leave its path out, and calls to other hosts are not checked. */
  readonly baseUrl?: string | URL | undefined;
  /** Hears once of each different fault. With it, nothing is thrown and no reply is held up. */
  readonly onMismatch?: ((mismatch: Mismatch) => unknown) | undefined;
}

/** So many faults are remembered. After that, all are forgotten and may be told again. */
const MAX_FAULTS = 1000;

/**
 * A `fetch` that checks each JSON reply which has a guard for its route and status. A mismatch
 * rejects with a `GuardError`, or goes to `onMismatch`. The `Response` is left unread.
 *
 * @example
 * const api = checkedFetch(routes, { onMismatch: console.warn });
 */
export function checkedFetch(
  routes: Routes,
  { fetch, baseUrl, onMismatch }: CheckedFetchOptions = {},
): Fetch {
  const find = routeFinder(Object.keys(routes));
  const told = new Set<string>();
  return async (input, init) => {
    const page = (globalThis as { location?: { href: string } }).location?.href;
    const base = baseUrl && new URL(baseUrl, page);
    const request = (input as Request).url ? (input as Request) : undefined;
    // Outside a page there is nothing else that a relative address could start from.
    const target = base && !page && !request ? new URL(input as string, base).href : input;
    const body =
      init?.body ??
      (request?.body &&
        /json/.test(request.headers.get("content-type") ?? "") &&
        request.clone().text().catch(String));
    const response = await (fetch ?? globalThis.fetch)(target, init);
    const { status, headers } = response;
    // JSON Lines and event streams may never end.
    if (!response.body || !/[/+]json *(;|$)/i.test(headers.get("content-type") ?? ""))
      return response;

    const url = new URL(request?.url ?? (target as string), page ?? "http://-");
    const asked = askedBy(init?.method ?? request?.method ?? "GET", url, parsed(await body));
    const route = routeOf(asked, find, base);
    const guard = route && routes[route][status];
    if (!guard) return response;

    const checking = response
      .clone()
      .text()
      .then(async (text) => {
        const value = parsed(text);
        const issues = !text || isHandshake(value) ? [] : await issuesOf(guard, value);
        if (!issues.length) return;
        if (!onMismatch) throw plainGuardError(issues, `${route} ${status}`);
        if (told.size > MAX_FAULTS) told.clear();
        const { size } = told;
        for (const { path, expected } of issues)
          told.add(
            String([
              route,
              status,
              path.map((key) => (typeof key === "string" ? key : 0)),
              expected,
            ]).slice(0, 500),
          );
        if (told.size > size)
          await onMismatch({ route, status, issues, value: value === undefined ? text : value });
      });
    if (onMismatch) checking.catch(() => {});
    else await checking;
    return response;
  };
}

function routeOf(
  asked: Asked,
  find: (asked: Asked) => string | undefined,
  base: URL | "" | undefined,
): string | undefined {
  const route = find(asked);
  if (!base) return route;
  if (base.host !== asked.host) return route && parseRoute(route)[1] && route;
  const start = segmentsOf(base.pathname);
  const isBelow = start.every((segment, i) => segment === asked.segments[i]);
  return (
    route ?? (isBelow ? find({ ...asked, segments: asked.segments.slice(start.length) }) : route)
  );
}

/** None, for anything but the text of JSON. */
function parsed(text: unknown): unknown {
  try {
    return JSON.parse(text as string);
  } catch {
    return undefined;
  }
}

interface Fault {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

async function issuesOf(guard: Check, value: unknown): Promise<Issue[]> {
  const standard = (
    guard as { "~standard"?: { validate: (value: unknown) => { issues?: readonly Fault[] } } }
  )["~standard"];
  const faults: readonly Fault[] =
    value === undefined
      ? [{ message: "it is not JSON" }]
      : standard
        ? ((await standard.validate(value)).issues ?? [])
        : (guard as (value: unknown) => unknown)(value)
          ? []
          : [{ message: "its guard refuses it" }];
  return faults.map((fault) => ({
    code: value === undefined ? "bad_json" : "custom",
    expected: fault.message,
    received: "",
    ...fault,
    path: Array.from(fault.path ?? [], (step) => (typeof step === "object" ? step.key : step)),
  }));
}
