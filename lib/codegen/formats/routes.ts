import { identifier, js, list } from "../syntax/code.js";

/** An endpoint, with the names of its types. */
export interface Route {
  readonly request: string;
  readonly body: string | undefined;
  readonly replies: readonly (readonly [status: number, type: string])[];
}

/** The table that `checkedFetch` takes, to stand at the end of a module. */
export function routeTable(
  routes: readonly Route[] | undefined,
  guardOf: (type: string) => string,
): string {
  if (!routes) return "";
  const entries = routes.map(({ request, body, replies }) => {
    const guards = [
      ...(body === undefined ? [] : [js`request: ${identifier(guardOf(body))}`]),
      ...replies.map(([status, type]) => js`${status}: ${identifier(guardOf(type))}`),
    ];
    return js`${request}: ${list("{}", guards, request.length + 7)}`;
  });
  return `\n${js`export const routes = ${list("{}", entries, 100)};`}\n`;
}
