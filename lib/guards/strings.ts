import { formatShape } from "../core/kinds/strings.js";
import type { Guard } from "../core/types.js";
import { ready } from "./ready.js";

/** Accepts days of the calendar, written as `2031-01-05`. */
export const isIsoDate: Guard<string> = /* @__PURE__ */ ready(() => formatShape("date"));

/** Accepts `2031-01-05T09:30:00Z`. The seconds, their fraction and the zone are optional. */
export const isIsoDateTime: Guard<string> = /* @__PURE__ */ ready(() => formatShape("dateTime"));

/** Accepts `2031-01-05T09:30:00Z` and `2031-01-05T09:30+01:00`, but no time without a zone. */
export const isZonedDateTime: Guard<string> = /* @__PURE__ */ ready(() =>
  formatShape("zonedDateTime"),
);

/** Accepts UUIDs of any version, in either case. */
export const isUuid: Guard<string> = /* @__PURE__ */ ready(() => formatShape("uuid"));

/** Accepts absolute URLs with a host, of any scheme: `https://example.com/a`. */
export const isUrl: Guard<string> = /* @__PURE__ */ ready(() => formatShape("url"));

/** Accepts decimal numbers written as strings: `"42"`, `"007"`, `"-1.50"`. */
export const isNumeral: Guard<string> = /* @__PURE__ */ ready(() => formatShape("numeral"));

/** Accepts `2031-01-05 09:30:00`, as databases write it. The seconds, their fraction and the zone are optional. */
export const isSqlDateTime: Guard<string> = /* @__PURE__ */ ready(() => formatShape("sqlDateTime"));

/** Accepts `2031-01-05 09:30:00+00` and `2031-01-05 09:30:00 UTC`, but no time without a zone. */
export const isZonedSqlDateTime: Guard<string> = /* @__PURE__ */ ready(() =>
  formatShape("zonedSqlDateTime"),
);

/** Accepts what looks like an email address: `ada@example.com`. It does not say that mail will arrive. */
export const isEmail: Guard<string> = /* @__PURE__ */ ready(() => formatShape("email"));

/** Accepts digests of 32, 40, 64 or 128 hexadecimal digits, such as MD5, SHA-1 and SHA-256. */
export const isHash: Guard<string> = /* @__PURE__ */ ready(() => formatShape("hash"));

/** Accepts the colours of CSS that start with `#`: `#36c`, `#3366cc`, and both with an alpha. */
export const isHexColor: Guard<string> = /* @__PURE__ */ ready(() => formatShape("hexColor"));
