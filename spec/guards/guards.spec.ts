import { runInNewContext as foreign } from "node:vm";
import * as L from "../../lib/index.js";
import { revoked, table } from "../support/tables.js";

describe("ready guards", () => {
  const cyclic: unknown[] = [];
  cyclic.push(cyclic);
  const fake = (tag) => ({ [Symbol.toStringTag]: tag });
  const rows = {
    isString: [[""], [1]],
    isNumber: [[1, NaN], ["1"]],
    isFiniteNumber: [[1.5], [NaN, Infinity, "1"]],
    isInteger: [
      [1, -0],
      [1.5, "1", 1n],
    ],
    isBoolean: [[false], [0]],
    isBigInt: [[1n], [1]],
    isSymbol: [[Symbol()], [""]],
    isNull: [[null], [undefined]],
    isUndefined: [[undefined], [null]],
    isNil: [[null, undefined], [0]],
    isDefined: [
      [0, "", false],
      [null, undefined],
    ],
    isPrimitive: [
      [1, "", null, undefined, 1n, Symbol(), true],
      [{}, () => {}],
    ],
    isPropertyKey: [
      ["", 1, Symbol()],
      [1n, null],
    ],
    isObject: [
      [{}, new Date(), Object.create(null)],
      [[], null, () => {}, revoked()],
    ],
    isArray: [
      [[], foreign("[]")],
      [{}, revoked()],
    ],
    isFunction: [[() => {}, class {}], [{}]],
    isDate: [
      [new Date(), foreign("new Date()")],
      [new Date("soon"), Object.create(Date.prototype), fake("Date"), 5, revoked()],
    ],
    isRegExp: [
      [/a/, foreign("/a/")],
      ["a", fake("RegExp")],
    ],
    isError: [
      [new RangeError(), foreign("new TypeError()"), new DOMException()],
      [{ message: "" }, fake("Error"), revoked()],
    ],
    isJson: [
      [null, { a: [1, "", { b: true }] }],
      [undefined, NaN, { a: undefined }, [, 1], new Date(), cyclic, 1n],
    ],
    isUnknown: [[undefined, revoked()], []],
    isNever: [[], [undefined, null]],
    isIsoDate: [
      ["2031-01-05", "2032-02-29", "2000-02-29"],
      [
        "2031-02-29",
        "1900-02-29",
        "2031-04-31",
        "2031-13-01",
        "2031-1-5",
        "2031-01-05\n",
        "2031-01-05T00:00Z",
      ],
    ],
    isIsoDateTime: [
      ["2031-01-05T09:30:00Z", "2031-01-05T09:30", "2031-01-05T09:30:00.123456+05:30"],
      ["2031-01-05", "2031-01-05T24:00Z", "2031-02-30T09:30Z", "2031-01-05 09:30"],
    ],
    isUuid: [
      ["3f2b8c1e-5a47-4d09-b6e3-91c7d2a40f58", "3F2B8C1E-5A47-4D09-B6E3-91C7D2A40F58"],
      ["3f2b8c1e5a474d09b6e391c7d2a40f58", "oops"],
    ],
    isUrl: [
      ["https://example.com", "ftp://u:p@[::1]:21/a?b#c"],
      ["example.com", "http://", "a:b", "https://a b", "/path"],
    ],
    isNumeral: [
      ["0", "007", "-1.50"],
      ["", " 1", "1.", "0x1", "NaN", 1],
    ],
  };
  table(Object.entries(rows).map(([name, [yes, no]]) => [name, L[name], yes, no]));
});
