// Arbitraries for the shapes that have no others inside them.
import * as fc from "fast-check";
import { type FormatName, FORMATS } from "../core/formats.js";
import type { BuiltinName, ShapeOf, TypeName } from "../core/shape.js";
import { stepsBetween, valueAfter } from "../introspect/steps.js";

type Values = fc.Arbitrary<unknown>;

export function anything(): Values {
  return fc.anything({ maxDepth: 2, maxKeys: 3 });
}

export function ofType(type: TypeName): Values {
  switch (type) {
    case "string":
      return fc.oneof({ withCrossShrink: true }, fc.string(), fc.string({ unit: "grapheme" }));
    // `NaN` and the infinities pass too, but data that was JSON has none, and they would fail most properties.
    case "number":
      return finite();
    case "boolean":
      return fc.boolean();
    case "bigint":
      return fc.bigInt();
    case "symbol":
      return fc.string().map((text) => Symbol(text));
    case "function":
      return fc.constant(() => {});
  }
}

function finite(): Values {
  return fc.oneof(
    { withCrossShrink: true },
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
}

export function ofBuiltin(name: BuiltinName): Values {
  switch (name) {
    case "finite":
      return finite();
    case "integer":
      return fc.maxSafeInteger();
    case "object":
      return fc.object({ maxDepth: 1, maxKeys: 3 });
    case "date":
      return fc.date({ noInvalidDate: true });
    case "regexp":
      return fc.constantFrom(/(?:)/, /^a+$/i);
    case "error":
      return fc.string().map((message) => new Error(message));
  }
}

export function ofFormat(format: FormatName): Values {
  const moments = (): fc.Arbitrary<string> =>
    fc
      .date({
        min: new Date("0000-01-01T00:00:00Z"),
        max: new Date("9999-12-31T23:59:59.999Z"),
        noInvalidDate: true,
      })
      .map((date) => date.toISOString());
  const zones = ["Z", "+14:00", "-03:30", ...(FORMATS[format].within ? [] : [""])];
  const withZones = (): fc.Arbitrary<string> =>
    fc
      .tuple(moments(), fc.constantFrom(23, 19, 16), fc.constantFrom(...zones))
      .map(([text, length, zone]) => text.slice(0, length) + zone);
  switch (format) {
    case "date":
      return moments().map((text) => text.slice(0, 10));
    case "zonedDateTime":
    case "dateTime":
      return withZones();
    case "zonedSqlDateTime":
    case "sqlDateTime":
      return withZones().map((text) => text.replace("T", " "));
    case "uuid":
      return fc.uuid();
    case "url":
      return fc.webUrl({
        withQueryParameters: true,
        withFragments: true,
        authoritySettings: { withPort: true },
      });
    case "email":
      return fc.emailAddress();
    case "numeral":
    case "hash":
    case "hexColor":
      return fc.stringMatching(FORMATS[format].regex);
  }
}

export function ofPattern(regex: RegExp): Values {
  try {
    // fast-check refuses the `i` flag. What matches without that flag matches with it too.
    return fc.stringMatching(new RegExp(regex.source, regex.flags.replace("i", "")));
  } catch {
    // fast-check refuses lookarounds and back-references too. The caller filters these strings.
    return fc.string();
  }
}

export function ofRange({ min, max, step }: ShapeOf<"range">): Values {
  if (step === undefined) {
    const ends = [min, max].filter(Number.isFinite);
    const inside = fc.double({
      min: Math.max(min, -Number.MAX_VALUE),
      max: Math.min(max, Number.MAX_VALUE),
      noNaN: true,
    });
    return ends.length > 0
      ? fc.oneof({ arbitrary: inside, weight: 4 }, fc.constantFrom(...ends))
      : inside;
  }
  const [first, last] = stepsBetween(min, step, min, max).map((steps) =>
    Math.max(Math.min(steps, 2 ** 48), -(2 ** 48)),
  );
  const steps = fc.oneof(
    { arbitrary: fc.integer({ min: first, max: last }), weight: 4 },
    fc.constantFrom(first, last),
  );
  return steps.map((count) => valueAfter(min, step, count));
}
