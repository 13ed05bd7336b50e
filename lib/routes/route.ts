// The one way from a request to its route, for the command and for `checkedFetch`.

/** What decides the route of a request. */
export interface Asked {
  readonly method: string;
  readonly host: string;
  readonly segments: readonly string[];
  /** The name of a GraphQL operation or a JSON-RPC method. */
  readonly operation: string | undefined;
  /** What its query says to do, as `action=list`. */
  readonly actions: readonly string[];
}

/** Stands for any host, any segment, or no operation. No decoded segment is empty. */
export const ANY = "";

export function segmentsOf(path: string): string[] {
  return path.split("/").flatMap((segment) => {
    // What follows a semicolon, such as a session's id, is no part of the path.
    const [bare] = segment.split(";");
    try {
      return decodeURIComponent(bare) || [];
    } catch {
      return bare;
    }
  });
}

/** Of a query, only the values of these keys are ever read. */
export function actionsIn(query: string): string[] {
  return [...new URLSearchParams(query)]
    .map((pair) => pair.join("="))
    .filter((pair) =>
      /^(?:action|method|op|operation|cmd|command|do|fn|function|task|type|view)=/.test(pair),
    );
}

/** `GET shop.example/users/:id` as its method, host, segments and operation. A parameter is `ANY`. */
export function parseRoute(
  request: string,
): [method: string, host: string, segments: string[], operation: string] {
  const [
    ,
    method = "GET",
    host = ANY,
    path = "",
    query = "",
    operation = actionsIn(query)[0] ?? ANY,
  ] =
    /^\s*(?:([a-z]+)\s+)?((?:\w+:)?\/\/[^/\s]+|(?:localhost|[\w[-]+[.:][^/\s?]+)(?=\/))?([^\s?]*)(\S*)(?:\s+(\S+))?/i.exec(
      request,
    ) ?? [];
  const segments = path.split("/").flatMap((part) => (/^[:{]/.test(part) ? ANY : segmentsOf(part)));
  return [method.toUpperCase(), host.toLowerCase().replace(/.*\//, ""), segments, operation];
}

interface Node extends Map<string, Node> {
  request?: string;
}

/**
 * A function that gives the request, of these, that fits best: a host before none, a word before a
 * parameter, an operation before none. Its cost follows the path's length, not the number of requests.
 */
export function routeFinder(requests: Iterable<string>): (asked: Asked) => string | undefined {
  const root: Node = new Map();
  for (const request of requests) {
    const [method, host, segments, operation] = parseRoute(request);
    let node = root;
    for (const step of [method + segments.length, host, ...segments, operation])
      node = node.get(step) ?? node.set(step, new Map()).get(step)!;
    node.request ??= request;
  }
  return ({ method, host, segments, operation, actions }) => {
    const levels = [
      [method + segments.length],
      [host],
      ...segments.map((segment) => [segment]),
      operation ? [operation, ...actions] : actions,
    ];
    const find = (node: Node | undefined, depth: number): string | undefined => {
      let found = node?.request;
      for (const step of node && !found ? [...levels[depth], ANY] : [])
        found ??= find(node?.get(step), depth + 1);
      return found;
    };
    return find(root, 0);
  };
}
