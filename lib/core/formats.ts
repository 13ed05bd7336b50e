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
}

export type FormatName = keyof typeof TABLE;

const TABLE = {
  date: {
    name: "IsoDate",
    expected: "ISO date",
    regex:
      /^(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)$/,
    example: "2030-06-15",
    standard: "date",
  },
  dateTime: {
    name: "IsoDateTime",
    expected: "ISO date and time",
    regex:
      /^(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/,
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
      /^[a-zA-Z][a-zA-Z\d+.-]*:\/\/(?:[^\s/?#@]*@)?(?:\[[\da-fA-F:.]+\]|[^\s/?#@:\[\]<>]+)(?::0*(?:[1-5]?\d{1,4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5]))?(?:[/?#]\S*)?$/,
    example: "https://example.com/",
  },
  numeral: { name: "Numeral", expected: "numeral", regex: /^-?\d+(?:\.\d+)?$/, example: "42" },
  sqlDateTime: {
    name: "SqlDateTime",
    expected: "date and time with a space",
    regex:
      /^(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29) (?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:Z| UTC| ?[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/,
    example: "2030-06-15 09:30:00",
  },
  email: {
    name: "Email",
    expected: "email address",
    regex: /^[^\s@:/<>,;]+@[^\s@:/<>,;.]+(?:\.[^\s@:/<>,;.]+)*\.[^\s@:/<>,;.\d][^\s@:/<>,;.]+$/,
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

export const FORMATS: Readonly<Record<FormatName, Format>> = TABLE;

export const FORMAT_NAMES = /* @__PURE__ */ Object.keys(TABLE) as readonly FormatName[];

/** The first format that a text has, if any. */
export function formatOf(text: string): FormatName | undefined {
  return FORMAT_NAMES.find((format) => FORMATS[format].regex.test(text));
}
