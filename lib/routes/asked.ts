import { actionsIn, type Asked, segmentsOf } from "./route.js";

/** `sent` is the request's JSON body, or one item of a batch. */
export function askedBy(method: string, url: URL, sent: unknown): Asked {
  // Only a GraphQL address names its operation in the query. Elsewhere `?query=` is a search.
  const isGraphqlAddress =
    /graphql|gql/i.test(url.pathname) || url.searchParams.has("operationName");
  return {
    method: method.toUpperCase(),
    host: url.host,
    segments: segmentsOf(url.pathname),
    operation: operationOf(sent ?? (isGraphqlAddress && Object.fromEntries(url.searchParams))),
    actions: actionsIn(url.search),
  };
}

/** A GraphQL operation with no name goes by its first field. Fragments may come before it. */
const GRAPHQL =
  /^(?: ?fragment .*?\})?? ?(?:(?:query|mutation) (\w+) ?[({@]|(?:query|mutation)? ?(?:\([^)]*\))? ?\{ ?(\w+))/;

/** The JSON-RPC method or the GraphQL operation that a request names, if any. */
export function operationOf(sent: unknown): string | undefined {
  const { operationName, jsonrpc, params, method, query } = Object(sent) as Record<string, unknown>;
  const name = jsonrpc || params ? method : operationName;
  if (typeof name === "string" && /^[\w.$/:-]+$/.test(name)) return name;
  const match = typeof query === "string" && GRAPHQL.exec(query.replace(/(?:\s|#.*)+/g, " "));
  return match ? (match[1] ?? match[2]) : undefined;
}

/** Apollo first sends only a query's hash, and sends the query itself after this reply. */
export function isHandshake(reply: unknown): boolean {
  const [error] = [Object(reply).errors].flat() as ({ message?: unknown } | undefined)[];
  return error?.message === "PersistedQueryNotFound";
}

/** Whether a request's body is a batch of GraphQL operations or JSON-RPC calls. */
export function isBatch(sent: unknown): sent is Record<string, unknown>[] {
  return Array.isArray(sent) && sent.length > 0 && sent.every(operationOf);
}

/** The reply to each call of a batch. JSON-RPC may answer in any order, and does not answer a notification. */
export function repliesTo(
  batch: readonly Record<string, unknown>[],
  replies: readonly unknown[],
): unknown[] {
  const byId = new Map(replies.map((reply) => [(Object(reply) as { id?: unknown }).id, reply]));
  return batch.map(({ jsonrpc, id }, i) => {
    if (!jsonrpc) return replies[i];
    return id === undefined ? undefined : byId.get(id);
  });
}
