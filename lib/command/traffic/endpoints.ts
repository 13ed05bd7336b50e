// The endpoints of some traffic.
import { preview } from "../../core/preview.js";
import { ANY, HOLE } from "../../routes/route.js";
import { groupBy } from "../../support/lists.js";
import { isPrivate } from "../../support/privacy.js";
import { someOf } from "../../support/words.js";
import { type Call, hasJson, successesIn } from "./har.js";
import { areAlike, sizeOf, structureOf } from "./structure.js";
import { type PathNode, treeOf } from "./parameters.js";
import { isId, withWholeParameters } from "./segments.js";

export interface Endpoint {
  /** As a configuration has it: `GET /orders/:id`, or `POST shop.example/graphql GetCart`. */
  readonly request: string;
  readonly method: string;
  readonly host: string;
  /** A parameter is `ANY`, and the words around one are segments of their own. */
  readonly segments: readonly string[];
  /** A name, or a pair such as `action=list`. */
  readonly operation: string | undefined;
  readonly calls: readonly Call[];
}

const MAX_VALUES_SHOWN = 3;

/** Each endpoint that had a call which `counts`, and a note for each parameter that is a guess. */
export function findEndpoints(
  calls: readonly Call[],
  withHosts: boolean,
  counts: (call: Call) => boolean = hasJson,
): { endpoints: Endpoint[]; notes: string[] } {
  const endpoints: Endpoint[] = [];
  const notes: string[] = [];
  const visit = (node: PathNode, host: string, segments: string[]): void => {
    if (node.guessed.length > 0) {
      const values = someOf(node.guessed.map(preview), MAX_VALUES_SHOWN);
      notes.push(
        `${addressOf(host, segments)}: guessed a parameter, with the ${node.guessed.length > 1 ? "values" : "value"} ${values}; a request with the word in its place keeps that path apart`,
      );
    }
    for (const [method, own] of groupBy(node.calls, (call) => call.method))
      for (const [operation, calls] of byOperation(own)) {
        const request = `${method} ${addressOf(host, segments)}${suffixOf(operation)}`;
        if (calls.some(counts))
          endpoints.push({
            request,
            method,
            host,
            segments: withWholeParameters(segments),
            operation,
            calls,
          });
      }
    for (const [step, child] of node.children) visit(child, host, [...segments, step]);
  };
  // Leave out preflights, and scripts and images, whose paths would mislead the search for parameters.
  const apiCalls = calls
    .flatMap((call) => call.parts ?? call)
    .filter((call) => call.method !== "OPTIONS" && (hasJson(call) || call.sent || counts(call)));
  for (const [host, own] of groupBy(apiCalls, (call) => (withHosts ? call.host : ANY)))
    visit(treeOf(own), host, []);
  return { endpoints, notes };
}

/** An action is spelt as a query, `?action=list`, and any other operation after a space. */
function suffixOf(operation: string | undefined): string {
  if (!operation) return "";
  return operation.includes("=") ? `?${operation}` : ` ${operation}`;
}

function addressOf(host: string, segments: readonly string[]): string {
  const spelt = segments.map((segment) =>
    segment === ANY
      ? ":id"
      : segment.replace(/[\s%/?;{\p{Cc}\p{Cf}]|^:/gu, (char) =>
          char === HOLE ? "{id}" : encodeURIComponent(char),
        ),
  );
  // A host with no dot gets `//` before it, or it would be read as the first segment.
  return `${host === ANY || /^localhost$|^[\w[-]+[.:]/.test(host) ? "" : "//"}${host}/${spelt.join("/")}`;
}

/** Groups calls by GraphQL operation or JSON-RPC method, and by a query such as `?action=list` if the replies differ with it. */
function byOperation(calls: readonly Call[]): Map<string | undefined, Call[]> {
  const groups = groupBy(calls, ({ operation }) =>
    operation !== undefined && isPrivate(operation) ? undefined : operation,
  );
  const plain = groups.get(undefined) ?? [];
  for (const key of new Set(
    plain.flatMap(({ actions }) => actions.map((pair) => pair.split("=")[0])),
  )) {
    const byAction = groupBy(plain, ({ actions }) =>
      actions.find((pair) => pair.startsWith(`${key}=`) && isName(pair.slice(key.length + 1))),
    );
    const structures = [...byAction.values()].map((own) => structureOf(successesIn(own)));
    const [fullest] = structures.toSorted((a, b) => sizeOf(b) - sizeOf(a));
    if (structures.every((structure) => areAlike(fullest, structure))) continue;
    groups.delete(undefined);
    return new Map([...groups, ...byAction]);
  }
  return groups;
}

function isName(value: string): boolean {
  return /^[A-Za-z][\w./-]{0,60}$/.test(value) && !isId(value);
}

/** Whether a recording has several hosts. One server that was recorded on several ports does not count. */
export function hasSeveralHosts(recordings: readonly (readonly Call[])[]): boolean {
  const hosts = recordings.map((calls) => new Set(calls.filter(hasJson).map(({ host }) => host)));
  const names = new Set(hosts.flatMap((own) => [...own].map(hostnameOf)));
  return names.size > 1 || hosts.some(({ size }) => size > 1);
}

export function hostnameOf(host: string): string {
  return host.replace(/:\d+$/, "");
}
