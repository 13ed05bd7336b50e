import { identifier, js, list } from "../syntax/code.js";

/** An endpoint, with the names of its types. */
export interface Route {
  readonly request: string;
  readonly body: string | undefined;
  readonly replies: readonly (readonly [status: number, type: string])[];
  /** The calls that were recorded. Only OpenAPI needs them. */
  readonly exchanges?: readonly Exchange[];
}

/** The address and the media types of one recorded call. Of a query or a form, it keeps only the names. */
export interface Exchange {
  /** As in `https://shop.example`. */
  readonly origin: string | undefined;
  readonly endsInSlash: boolean;
  /** The names in its query, each as often as it came. */
  readonly query: readonly string[];
  readonly sent: (Payload & { readonly fields: readonly FormField[] }) | undefined;
  readonly status: number;
  readonly reply: Payload | undefined;
}

export interface Payload {
  readonly mediaType: string;
  readonly isJson: boolean;
}

export interface FormField {
  readonly name: string;
  readonly isFile: boolean;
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
