// A format is one regular expression with no flags, so that guards, generated modules and JSON
// Schemas hold the very same rule. Java, Python and Go must read it too: no lookaround, and a `[`
// inside a class is escaped.

export interface Format {
  /** Its ready guard is `is` and this. */
  readonly name: string;
  /** Completes "expected …". */
  readonly expected: string;
  readonly regex: RegExp;
  readonly example: string;
  /** The `format` of JSON Schema, where that means just the same. */
  readonly standard?: string;
  /** Another format, which takes all that this one does. */
  readonly within?: FormatName;
}

export type FormatName =
  | "date"
  | "zonedDateTime"
  | "dateTime"
  | "uuid"
  | "url"
  | "numeral"
  | "zonedSqlDateTime"
  | "sqlDateTime"
  | "email"
  | "hash"
  | "hexColor";

/** A format comes before the one that it is `within`. */
export const FORMATS: Readonly<Record<FormatName, Format>> = /* @__PURE__ */ allFormats();

export const FORMAT_NAMES = /* @__PURE__ */ Object.keys(FORMATS) as readonly FormatName[];

function allFormats(): Record<FormatName, Format> {
  const day =
    /(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)/
      .source;
  // `59:60` is a leap second.
  const time = /(?:[01]\d|2[0-3]):(?:[0-5]\d|(?:[0-5]\d:[0-5]\d|59:60)(?:\.\d+)?)/.source;
  const offset = /[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?/.source;
  const iso = `^${day}T${time}(?:Z|${offset})`;
  const sql = `^${day} ${time}(?:Z| UTC| ?${offset})`;
  return {
    date: {
      name: "IsoDate",
      expected: "ISO date",
      regex: new RegExp(`^${day}$`),
      example: "2030-06-15",
      standard: "date",
    },
    zonedDateTime: {
      name: "ZonedDateTime",
      expected: "ISO date and time with a zone",
      regex: new RegExp(`${iso}$`),
      example: "2030-06-15T09:30:00Z",
      within: "dateTime",
    },
    dateTime: {
      name: "IsoDateTime",
      expected: "ISO date and time",
      regex: new RegExp(`${iso}?$`),
      example: "2030-06-15T09:30:00Z",
    },
    uuid: {
      name: "Uuid",
      expected: "UUID",
      regex: /^[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/,
      example: "3f2b8c1e-5a47-4d09-b6e3-91c7d2a40f58",
      standard: "uuid",
    },
    url: {
      name: "Url",
      expected: "URL",
      regex:
        // eslint-disable-next-line no-useless-escape -- Java needs it
        /^[a-zA-Z][a-zA-Z\d+.-]*:\/\/(?:[^\s/?#@]*@)?(?:\[[\da-fA-F:.]+\]|[^\s/?#@:\[\]<>]+)(?::0*(?:[1-5]?\d{1,4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5]))?(?:[/?#](?:[\S ]*\S)?)?$/,
      example: "https://example.com/",
    },
    numeral: { name: "Numeral", expected: "numeral", regex: /^-?\d+(?:\.\d+)?$/, example: "42" },
    zonedSqlDateTime: {
      name: "ZonedSqlDateTime",
      expected: "date and time with a space and a zone",
      regex: new RegExp(`${sql}$`),
      example: "2030-06-15 09:30:00+00",
      within: "sqlDateTime",
    },
    sqlDateTime: {
      name: "SqlDateTime",
      expected: "date and time with a space",
      regex: new RegExp(`${sql}?$`),
      example: "2030-06-15 09:30:00",
    },
    email: {
      name: "Email",
      expected: "email address",
      regex: emailPattern(),
      example: "ada@example.com",
    },
    hash: {
      name: "Hash",
      expected: "hash",
      regex: /^(?:[\da-fA-F]{32}|[\da-fA-F]{40}|[\da-fA-F]{64}|[\da-fA-F]{128})$/,
      example: "9c1e5a474d09b6e391c7d2a40f583f2b",
    },
    hexColor: {
      name: "HexColor",
      expected: "hex colour",
      regex: /^#(?:[\da-fA-F]{3,4}|[\da-fA-F]{6}|[\da-fA-F]{8})$/,
      example: "#3366cc",
    },
  };
}

/** `icon@2x.png` is the name of a picture. So a domain such as `2x` must end in `com`, `net`, `org` or two letters. */
function emailPattern(): RegExp {
  const noneOf = (more: string): string => `[^\\s@:/<>,;${more}]`;
  const [any, noDigit] = [noneOf("."), noneOf(".\\d")];
  const noScale = `${any}(?:${any}{2,})?|${noDigit}${any}|\\d${noneOf(".x")}`;
  const ending = `(?:${noScale})\\.${noDigit}${any}+|\\dx\\.(?:com|net|org|[a-z]{2})`;
  return new RegExp(`^${noneOf("")}+@(?:${any}+\\.)*(?:${ending})$`);
}

/** Whether every text of the format `narrow` has the format `wide`. */
export function isWithin(narrow: string, wide: FormatName): boolean {
  return narrow === wide || (narrow in FORMATS && FORMATS[narrow as FormatName].within === wide);
}

/** The first format that a text has, if any. */
export function formatOf(text: string): FormatName | undefined {
  return FORMAT_NAMES.find((format) => FORMATS[format].regex.test(text));
}
