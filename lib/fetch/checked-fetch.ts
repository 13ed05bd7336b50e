import { isHandshake } from "../routes/asked.js";
import {
  countsAsJson,
  isJsonLabel,
  isMediaLabel,
  isStreamLabel,
  jsonIn,
  mayBecomeJson,
} from "../routes/json.js";
import { plainGuardError } from "../verify/issues.js";
import { type Check, completeIssue, issuesOf } from "./issues.js";
import { faultsIn, type Mismatch, tellingOnce, type Unchecked } from "./listeners.js";
import { type Peek, peek, TOO_LONG } from "./peek.js";
import { globalFetchFor } from "./reentry.js";
import { type Fetch, NOWHERE, send } from "./send.js";
import { type SentCall, hasOperation, type ReplyPart, partFinder } from "./table.js";

/** By request, as in `GET /users/:id`: the guard for the reply with each status. */
export type Routes = Readonly<
  Record<string, { readonly [status: number]: Check; readonly request?: Check }>
>;

/** The options of `checkedFetch`. */
export interface CheckedFetchOptions {
  /** The global one unless given. Give it if the checked fetch becomes the global: `checkedFetch(routes, { fetch })`. */
  readonly fetch?: Fetch | undefined;
  /** Where the API is. A route may leave its path out, and other hosts are checked only by routes that name them. */
  readonly baseUrl?: string | URL | undefined;
  /** Hears once of each different fault. With it, nothing is thrown and no reply is held up. */
  readonly onMismatch?: ((mismatch: Mismatch) => unknown) | undefined;
  /** Hears once of each different reply that nothing has checked, and why. */
  readonly onUnchecked?: ((unchecked: Unchecked) => unknown) | undefined;
}

/**
 * A `fetch` that checks each JSON reply which has a guard for its route and status. A mismatch
 * rejects with a `GuardError`, or goes to `onMismatch`. The `Response` is left unread.
 *
 * @example
 * const api = checkedFetch(routes, { onMismatch: console.warn });
 */
export function checkedFetch(
  routes: Routes,
  { fetch, baseUrl, onMismatch, onUnchecked }: CheckedFetchOptions = {},
): Fetch {
  const partsOf = partFinder(Object.keys(routes));
  const needsBody = Object.keys(routes).some(hasOperation);
  const tellMismatch = tellingOnce(onMismatch, faultsIn);
  const tellUnchecked = tellingOnce(onUnchecked, (unchecked) => [Object.values(unchecked)]);

  const checked: Fetch = async (input, init) => {
    const { response, call, base } = await send(input, init, {
      fetch: next,
      baseUrl,
      needsBody,
    });
    const { status } = response;
    if (call.method === "HEAD" || [204, 205, 304].includes(status)) return response;
    const skip = (reason: Unchecked["reason"]): void =>
      tellUnchecked({ method: call.method, url: addressOf(call), status, reason });

    const parts = partsOf(call, base).flatMap((part) => {
      const guarded = part.routes.filter((route) => routes[route][status]);
      if (guarded.length === 0) skip(part.routes.length > 0 ? "no_guard" : "no_route");
      return guarded.length > 0 ? { ...part, routes: guarded } : [];
    });
    if (parts.length === 0) return response;
    if (!response.headers)
      throw new TypeError("checkedFetch needs a Response; in a mock, return Response.json(…)");
    const label = response.headers.get("content-type") ?? "";
    if (isStreamLabel(label) || isMediaLabel(label)) {
      skip("not_json");
      return response;
    }

    const isWorthReading = (start: string, latest: string): boolean =>
      isJsonLabel(label) || mayBecomeJson(start, latest);
    const peeked = peek(response, { callerWaits: !onMismatch, isWorthReading });
    const reply: Reply = { status, label, text: peeked.text, skip };
    const checking = mismatchesIn(reply, parts, routes, !!onMismatch);
    if (onMismatch) {
      // If the body breaks off, the caller hears of that when it reads.
      checking.then((mismatches) => mismatches.forEach(tellMismatch)).catch(() => {});
    } else {
      const [first] = await checking;
      if (first) throw plainGuardError([...first.issues], `${first.route} ${status}`);
    }
    return peeked.response;
  };
  const next = fetch ?? globalFetchFor(checked);
  return checked;
}

function addressOf({ url }: SentCall): string {
  return (url.origin === NOWHERE ? "" : url.origin) + url.pathname;
}

interface Reply {
  readonly status: number;
  /** Its content type. */
  readonly label: string;
  readonly text: Peek["text"];
  /** Tells `onUnchecked` why this reply is not checked. */
  readonly skip: (reason: Unchecked["reason"]) => void;
}

/** With `reportsErrors`, an error that a guard throws counts as a mismatch, as no caller waits to catch it. */
async function mismatchesIn(
  { status, label, skip, ...reply }: Reply,
  parts: readonly ReplyPart[],
  routes: Routes,
  reportsErrors: boolean,
): Promise<Mismatch[]> {
  const text = await reply.text;
  if (text === TOO_LONG) skip("too_long");
  if (text === TOO_LONG || text === undefined) return [];
  const json = jsonIn(text);
  if (!json && text !== "" && isJsonLabel(label)) {
    const issues = [completeIssue({ message: "it is not JSON" }, "bad_json")];
    return [{ route: parts[0].routes[0], status, issues, value: text }];
  }
  if (!json || !countsAsJson(json.value, label)) {
    skip("not_json");
    return [];
  }

  const mismatches: Mismatch[] = [];
  for (const { routes: candidates, pick } of parts) {
    const value = pick(json.value);
    if (value === undefined) skip("not_json");
    if (value === undefined || isHandshake(value)) continue;
    const verdicts = await Promise.all(
      candidates.map((route) =>
        issuesOf(routes[route][status], value).catch((error: unknown) => {
          if (reportsErrors) return [completeIssue({ message: String(error) })];
          throw error;
        }),
      ),
    );
    if (verdicts.every((issues) => issues.length > 0))
      mismatches.push({ route: candidates[0], status, issues: verdicts[0], value });
  }
  return mismatches;
}
