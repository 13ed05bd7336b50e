// What the spelling of a path's segment suggests.
import { isPlain } from "../../core/objects.js";
import { mayBeSecret } from "../../infer/key-names.js";
import { ANY, HOLE } from "../../routes/route.js";
import { isPrivate } from "../../support/privacy.js";
import { pascalCase, singular } from "../../support/words.js";

/** Words that name a view or an action, and so are never taken for a value. */
const RESERVED =
  /^(?:me|my|self|current|own|search|query|count|new|all|list|index|latest|recent|popular|featured|trending|top|random|default|active|archived|pending|summary|status|info|meta|config|health|ping|version|bulk|batch|export|import|create|update|edit|delete|remove|add|get|set|save|login|logout|register|signin|signup|signout|refresh|verify|validate|check|reset|cancel|confirm|approve|reject|start|stop|enable|disable|send|sync|upload|download|preview|publish)$|^(?:get|list|create|update|delete|set|add|remove|fetch|find|search)(?:_|[A-Z])|\.(?:get|list|create|update|delete|by)/;

export function isReserved(segment: string): boolean {
  return RESERVED.test(segment) || isPrefix(segment);
}

/** Such as `api` and `v2`, which stand before the resources. */
export function isPrefix(segment: string): boolean {
  return /^(?:api|rest|rpc|trpc|v\d+(?:\.\d+)*(?:(?:alpha|beta)\d*)?)$/i.test(segment);
}

export function isPlural(segment: string): boolean {
  const word = pascalCase(segment.replace(/\.json$/, ""));
  return singular(word) !== word;
}

/**
 * A segment with a parameter in place of its id, if it has one. The words around an id stay:
 * `7` gives `ANY`, and `7.json`, `7:stop` and `Products(7)` each have a `HOLE`.
 */
export function withoutId(segment: string): string {
  const [, name, key] = /^([a-z][\w.]*)\((.+)\)$/i.exec(segment) ?? [];
  if (name && !isId(name) && (isId(key) || /['=]/.test(key))) return `${name}(${HOLE})`;
  const [, id, ending] =
    /^(.+)(\.(?:json|xml|csv|ya?ml|txt|html)|:[a-z][A-Za-z]{1,24})$/.exec(segment) ?? [];
  if (id && isId(id) && !isId(ending.slice(1))) return HOLE + ending;
  return isId(segment) ? ANY : segment;
}

/** Splits segments for the naming of types: `Products({id})` becomes `Products/:id`, and `{id}:stop` becomes `:id/stop`. */
export function withWholeParameters(segments: readonly string[]): string[] {
  return segments.flatMap((segment) => {
    if (!segment.includes(HOLE)) return segment;
    const [before, ...after] = segment.replace(/\.\w+$/, "").split(HOLE);
    const wordsIn = (text: string): string[] => text.match(/[\p{L}\d].*[\p{L}\d]/u) ?? [];
    return [...wordsIn(before), ...after.flatMap((text) => [ANY, ...wordsIn(text)])];
  });
}

/** Such as `42`, `2024-05-01`, a UUID or `order-1234`. */
const NUMBER_OR_HEX =
  /^-?\d+(?:[.:,_-]\d+)*$|^\d{4}-(?:\d\d|[QW]\d)|^(?=.*\d)[\da-f-]{12,}$|^[a-z]+[-_:#]?\d{4,}$/i;
/** Such as `cus_4Xk9`, `ABC-12`, or 20 letters and digits in a row, which may also be a long name. */
const CODE =
  /^[a-z]{1,8}_(?=\w*\d)(?=\w*(?:[A-Z]|\d[a-z]))\w{4,}$|^[A-Z]{2,5}-\d+$|^[A-Za-z\d]{20,}=*$/;
/** Three parts with dots between them, as in a JWT. */
const SIGNED_TOKEN = /^[\w-]+\.[\w-]+\.[\w-]{16,}$/;

/** Whether a segment is surely a value: a number, a date, a UUID, an address, a token. `42` is, and `v2` is not. */
export function isId(segment: string): boolean {
  if (isPrefix(segment)) return false;
  const bare = segment.replace(/\.\w{2,4}$|:\w+$/, "");
  return (
    NUMBER_OR_HEX.test(bare) ||
    (CODE.test(bare) && !isWords(bare)) ||
    SIGNED_TOKEN.test(segment) ||
    isPrivate(segment) ||
    mayBeSecret(segment) ||
    mayBeSecret(bare)
  );
}

/** A long name in camel case, such as `getUserAccountSettings`. */
function isWords(text: string): boolean {
  return (
    /^[A-Z]?[a-z]{2,15}(?:[A-Z][a-z]{1,15}|V?\d{1,2}(?![a-z\d]))+$/.test(text) && !mayBeSecret(text)
  );
}

/** It may be an id, or a word such as `s3` or `top-10`. */
export function mayBeId(segment: string): boolean {
  return !isReserved(segment) && /\d|[ @]/.test(segment);
}

const NAMING_KEYS = ["id", "slug", "login", "username", "handle", "sku", "code", "key", "name"];

/** Whether the reply gives the segment as its own name, as `{ login: "ada" }` does for `/users/ada`. */
export function isNamedIn(reply: unknown, segment: string): boolean {
  const word = segment.replace(/\.json$/, "").toLowerCase();
  return [reply, Object(reply).data].some(
    (owner) =>
      isPlain(owner) &&
      NAMING_KEYS.some(
        (key) => typeof owner[key] === "string" && owner[key].toLowerCase() === word,
      ),
  );
}
