// The oracle of the properties: what the reference says each modifier accepts, written plainly and
// with none of the library's code. A model is `undefined` where this file does not cover a shape.
import { types } from "node:util";

class TooDeep extends Error {}

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const prototypesOf = (value) =>
  value === null ? [] : [value, ...prototypesOf(Object.getPrototypeOf(value))];
const isPlain = (value) => isObject(value) && prototypesOf(value).length <= 2;
/** The top of a chain of prototypes lends no key that `Object.prototype` has. */
const has = (value, key) =>
  prototypesOf(value).some(
    (owner, level, all) =>
      Object.hasOwn(owner, key) && !(level > 0 && level === all.length - 1 && key in {}),
  );
const read = (value, key) => (has(value, key) ? value[key] : undefined);

/** A value that throws when it is read fails. */
function readable(test) {
  try {
    return test();
  } catch (error) {
    if (error instanceof TooDeep) throw error;
    if (/no entry|revoked|__proto__/.test((error as Error).message)) return false;
    throw error;
  }
}

export const leaf = (test) => ({ is: "leaf", test });
const among = (values) => ({ ...leaf((value) => values.includes(value)), values });
const text = (test) => leaf((value) => typeof value === "string" && test(value));
const typed = (type) => leaf((value) => typeof value === type);
const any = (...options) => ({ is: "any", options });
export const object = (entries, strict = false) => ({
  is: "object",
  fields: new Map(entries),
  strict,
});
const isDay = (day) =>
  /^\d{4}-\d\d-\d\d$/.test(day) && new Date(day).toJSON()?.startsWith(day) === true;
const json = any(
  typed("string"),
  leaf(Number.isFinite),
  typed("boolean"),
  among([null]),
  { is: "array", item: { is: "lazy", get: () => json } },
  { is: "record", key: typed("string"), item: { is: "lazy", get: () => json }, except: [] },
);

export const ofValue = (value) =>
  value == null
    ? among([value])
    : Array.isArray(value)
      ? leaf(Array.isArray)
      : isObject(value)
        ? object([])
        : typed(typeof value);

export const READY = {
  isInteger: leaf(Number.isInteger),
  isFiniteNumber: leaf(Number.isFinite),
  isObject: leaf(isObject),
  isUnknown: leaf(() => true),
  isNever: among([]),
  isDefined: leaf((value) => value != null),
  isJson: json,
  isIsoDate: text(isDay),
  isNumeral: text((value) => /^-?\d+(\.\d+)?$/.test(value)),
  isDate: leaf((value) => types.isDate(value) && !Number.isNaN(value.getTime())),
  isRegExp: leaf(types.isRegExp),
  isError: leaf(types.isNativeError),
  isFunction: typed("function"),
  isSymbol: typed("symbol"),
  isPrimitive: leaf((value) => Object(value) !== value),
};

const namesUndefined = (model) =>
  model.values?.includes(undefined) ||
  model.options?.some(namesUndefined) ||
  model === READY.isPrimitive;

function tighten(model) {
  const each = (models, make) =>
    models.map(tighten).includes(undefined) ? undefined : make(models.map(tighten));
  if (model === json || model.is === "leaf" || model.is === "not") return model;
  if (model.is === "object")
    return each([...model.fields.values()], (all) =>
      object(
        [...model.fields.keys()].map((key, i) => [key, all[i]]),
        true,
      ),
    );
  if (model.is === "any") return each(model.options, (options) => any(...options));
  if (model.is === "tuple") return each(model.items, (items) => ({ ...model, items }));
  if (model.is === "tagged") return each(model.variants, (variants) => ({ ...model, variants }));
  if (model.is === "lazy") return { is: "lazy", get: () => tighten(model.get()) };
  return model.item && each([model.item], ([item]) => ({ ...model, item }));
}

/** Changes the fields of an object, or of each variant if the tag stays as it is. */
function derive(model, change) {
  if (model.is === "object") return object(change([...model.fields]), model.strict);
  if (model.is !== "tagged") return undefined;
  const variants = model.variants.map((variant) => derive(variant, change));
  const keepsTag = variants.every(
    (variant, i) => variant.fields.get(model.key) === model.variants[i].fields.get(model.key),
  );
  return keepsTag ? { ...model, variants } : undefined;
}

/** By modifier: its model, from its arguments. `m` is the model of one, and `example` its value. */
export const MODIFIERS = {
  exactly: ({ example }) => among([example]),
  oneOf: ({ example }) => among(example),
  matching: ({ example }) => text((value) => example.test(value)),
  inRange: (min, max, options?) =>
    leaf(
      (value) =>
        typeof value === "number" &&
        value >= min.example &&
        value <= max.example &&
        (!options || (value - min.example) % options.example.step === 0),
    ),
  optional: ({ m }) => any(among([undefined]), m),
  maybeNull: ({ m }) => any(among([null]), m),
  maybeNil: ({ m }) => any(among([null, undefined]), m),
  arrayOf: ({ m }) => ({ is: "array", item: m }),
  setOf: ({ m }) => ({ is: "set", item: m }),
  mapOf: (key, { m }) => ({ is: "map", key: key.m, item: m }),
  record: (key, { m }) => ({ is: "record", key: key.m, item: m, except: [] }),
  tupleOf: (...items) => ({
    is: "tuple",
    items: items.map(({ m }) => m),
    least: items.findLastIndex(({ m }) => !namesUndefined(m)) + 1,
  }),
  anyOf: (...options) => any(...options.map(({ m }) => m)),
  allOf: (...members) =>
    members.length === 1 ? members[0].m : { is: "all", members: members.map(({ m }) => m) },
  not: ({ m }) => ({ is: "not", of: m }),
  named: (_name, { m }) => m,
  tagged: (key, { m }) => ({
    is: "tagged",
    key: key.example,
    variants: [...m.fields].map(([name, body]) =>
      object([[key.example, among([name])], ...body.fields]),
    ),
  }),
  strict: ({ m }) => tighten(m),
  partial: ({ m }) =>
    derive(m, (fields) => fields.map(([key, field]) => [key, any(among([undefined]), field)])),
  pick: ({ m }, keys) =>
    derive(m, (fields) => fields.filter(([key]) => keys.example.includes(key))),
  omit: ({ m }, keys) =>
    derive(m, (fields) => fields.filter(([key]) => !keys.example.includes(key))),
  extend: ({ m }, more) =>
    m.is === "record" && !m.key.values
      ? { is: "all", members: [{ ...m, except: [...more.m.fields.keys()] }, more.m] }
      : derive(m, (fields) => [
          ...fields.filter(([key]) => !more.m.fields.has(key)),
          ...more.m.fields,
        ]),
};

function fits(model, value, depth): boolean {
  const below = (inner, item) => fits(inner, item, depth + 1);
  const tests = {
    leaf: () => model.test(value),
    any: () => model.options.some((option) => fits(option, value, depth)),
    all: () => model.members.every((member) => fits(member, value, depth)),
    not: () => !fits(model.of, value, depth),
    lazy() {
      // The generated values are this deep only if they are cyclic.
      if (depth > 100) throw new TooDeep();
      return fits(model.get(), value, depth);
    },
    array: () => Array.isArray(value) && Array.from(value).every((item) => below(model.item, item)),
    tuple: () =>
      Array.isArray(value) &&
      value.length >= model.least &&
      value.length <= model.items.length &&
      model.items.every((item, i) => below(item, value[i])),
    set: () => types.isSet(value) && [...value].every((item) => below(model.item, item)),
    map: () =>
      types.isMap(value) &&
      [...value].every(([key, item]) => below(model.key, key) && below(model.item, item)),
    object: () =>
      isObject(value) &&
      [...model.fields].every(([key, field]) => below(field, read(value, key))) &&
      (!model.strict || Object.keys(value).every((key) => model.fields.has(key))),
    record: () =>
      isPlain(value) &&
      Object.keys(value)
        .filter((key) => !model.except.includes(key))
        .every(
          (key) =>
            (below(model.key, key) ||
              (String(Number(key)) === key && below(model.key, Number(key)))) &&
            below(model.item, value[key]),
        ) &&
      (model.key.values ?? []).every(
        (key) => Object.hasOwn(value, key) || below(model.item, undefined),
      ),
    tagged() {
      const variant =
        isObject(value) &&
        model.variants.find(({ fields }) => fields.get(model.key).test(read(value, model.key)));
      const keys = model.variants.flatMap(({ fields }) => [...fields.keys()]);
      return (
        !!variant &&
        fits(variant, value, depth) &&
        keys.every((key) => variant.fields.has(key) || !has(value, key))
      );
    },
  };
  return readable(tests[model.is]);
}

export function modelAccepts(model, value): boolean {
  try {
    return fits(model, value, 0);
  } catch (error) {
    if (error instanceof TooDeep) return false;
    throw error;
  }
}
