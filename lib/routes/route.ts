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

/** Stands for a parameter that is only a part of a segment, as in `{id}.json`. */
export const HOLE = "\0";

export function isParameter(segment: string): boolean {
  return segment === ANY || segment.includes(HOLE);
}

/** A URL leaves out the port that its scheme implies, and a route may have it all the same. */
export function hostOf(host: string): string {
  return host.toLowerCase().replace(/:(?:80|443)$/, "");
}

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

/** The pairs of a query that may name a route, such as `action=list`. No other value of a query is kept. */
export function actionsIn(query: string): string[] {
  return [...new URLSearchParams(query)]
    .map((pair) => pair.join("="))
    .filter((pair) =>
      /^(?:action|method|op|operation|cmd|command|do|fn|function|task|type|view)=/.test(pair),
    );
}

/** Its groups are the method, the host, the path, the query and the operation's name. Each may be missing. */
const ROUTE =
  /^\s*(?:([a-z]+)\s+)?((?:\w+:)?\/\/[^/\s]+|(?:localhost|[\w[-]+[.:][^/\s?]+)(?=\/))?([^\s?]*)(\S*)(?:\s+(\S+))?/i;

/** The parts of a request such as `GET shop.example/users/:id`. A host or an operation that it leaves out is `ANY`. */
export interface ParsedRoute {
  readonly method: string;
  readonly host: string;
  /** A parameter is `ANY`, or has a `HOLE`. */
  readonly segments: string[];
  readonly operation: string;
}

export function parseRoute(request: string): ParsedRoute {
  const [, method = "GET", host = ANY, path = "", query = "", name] = ROUTE.exec(request) ?? [];
  const operation = name ?? actionsIn(query)[0] ?? ANY;
  const segments = path.split("/").flatMap((part) => {
    const isWhole = /^:|^\{[^}]*\}?$/.test(part);
    return isWhole ? ANY : segmentsOf(part.replace(/\{[^{}]*\}/g, HOLE));
  });
  return {
    method: method.toUpperCase(),
    host: hostOf(host.replace(/.*\//, "")),
    segments,
    operation,
  };
}

/** A tree of routes. Its levels are the method with the number of segments, the host, each segment and the operation. */
interface Node {
  readonly children: Map<string, Node>;
  /** The children that have a `HOLE`, the longest first. */
  readonly templates: string[];
  request?: string;
}

function treeOf(requests: Iterable<string>): Node {
  const root: Node = { children: new Map(), templates: [] };
  for (const request of requests) {
    const { method, host, segments, operation } = parseRoute(request);
    let node = root;
    for (const step of [method + segments.length, host, ...segments, operation]) {
      let child = node.children.get(step);
      if (!child) {
        node.children.set(step, (child = { children: new Map(), templates: [] }));
        if (step.includes(HOLE)) node.templates.push(step);
        node.templates.sort((a, b) => b.length - a.length);
      }
      node = child;
    }
    node.request ??= request;
  }
  return root;
}

/** `7.json` fits `{id}.json`, and `.json` does not. */
function fitsTemplate(segment: string, template: string): boolean {
  const [first, ...others] = template.split(HOLE);
  const last = others.pop() ?? "";
  let end = first.length;
  for (const words of others) {
    const start = segment.indexOf(words, end + 1);
    if (start < 0) return false;
    end = start + words.length;
  }
  return segment.startsWith(first) && segment.endsWith(last) && end + last.length < segment.length;
}

/**
 * A function that gives the request, of these, that fits best: a host before none, a word before a
 * parameter, an operation before none. Its cost follows the path's length, not the number of requests.
 */
export function routeFinder(requests: Iterable<string>): (asked: Asked) => string | undefined {
  const root = treeOf(requests);
  return ({ method, host, segments, operation, actions }) => {
    const levels = [
      [method + segments.length],
      [hostOf(host)],
      ...segments.map((segment) => [segment]),
      operation ? [operation, ...actions] : actions,
    ];
    // A depth-first search that tries the best step first, so the first request it reaches fits best.
    const stack: [Node, depth: number][] = [[root, 0]];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [{ children, templates, request }, depth] = next;
      if (request !== undefined) return request;
      const words = levels[depth];
      const fitting = templates.filter((template) => fitsTemplate(words[0] ?? "", template));
      for (const step of [...words, ...fitting, ANY].reverse()) {
        const child = children.get(step);
        if (child) stack.push([child, depth + 1]);
      }
    }
    return undefined;
  };
}
