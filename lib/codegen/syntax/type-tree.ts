// TypeScript types. They are trees until they are printed, so that `(A | B)[]` gets its brackets.
import { type Code, fits, identifier, join, js, typeKey } from "./code.js";

export type Type = Readonly<
  | { kind: "atom"; code: Code }
  | { kind: "function" }
  | { kind: "generic"; name: Code; parameters: readonly Type[] }
  | { kind: "union" | "intersection"; members: readonly Type[] }
  | { kind: "array"; item: Type }
  | { kind: "tuple"; items: readonly Type[]; minLength: number }
  | { kind: "object"; properties: readonly Property[] }
  | { kind: "index"; key: Type; item: Type }
  | { kind: "mapped"; keys: Type; item: Type; optional: boolean }
>;

export interface Property {
  readonly key: string;
  readonly optional: boolean;
  readonly type: Type;
}

/** A name or a literal. */
export function atom(code: Code): Type {
  return { kind: "atom", code };
}

export function unionOf(types: readonly Type[]): Type {
  const members = types.flatMap((type) => (type.kind === "union" ? type.members : type));
  return members.length > 1 ? { kind: "union", members } : (members.at(0) ?? atom(js`never`));
}

export function declaration(name: string, type: Type): Code {
  return type.kind === "object"
    ? js`export interface ${identifier(name)} ${print(type)}`
    : js`export type ${identifier(name)} =${afterSign(type)};`;
}

function print(type: Type): Code {
  switch (type.kind) {
    case "atom":
      return type.code;
    case "function":
      return js`(...args: unknown[]) => unknown`;
    case "generic":
      return js`${type.name}<${join(type.parameters.map(print), ", ")}>`;
    case "union":
      return layOutUnion(type.members).code;
    case "intersection":
      return join(type.members.map(operand), " & ");
    case "array":
      return js`${operand(type.item)}[]`;
    case "tuple": {
      const items = type.items.map((item, i) =>
        i < type.minLength ? print(item) : js`${operand(item)}?`,
      );
      return js`[${join(items, ", ")}]`;
    }
    case "object": {
      const lines = type.properties.map(
        ({ key, optional, type }) =>
          js`${typeKey(key)}${optional ? js`?` : js``}:${afterSign(type)};`,
      );
      return js`{\n  ${join(lines, "\n")}\n}`;
    }
    case "index":
      return js`{ [key: ${print(type.key)}]: ${print(type.item)} }`;
    case "mapped":
      return js`{ [Key in ${print(type.keys)}]${type.optional ? js`?` : js``}: ${print(type.item)} }`;
  }
}

/** A type where it must not come apart: before `[]` or `?`, or beside `&`. */
function operand(type: Type): Code {
  if (type.kind === "intersection" || type.kind === "function") return js`(${print(type)})`;
  if (type.kind !== "union") return print(type);
  const { code, isBroken } = layOutUnion(type.members);
  return isBroken ? js`(${code}\n)` : js`(${code})`;
}

/** A type after `:` or `=`. A long union starts on a line of its own, and needs no space. */
function afterSign(type: Type): Code {
  if (type.kind !== "union") return js` ${print(type)}`;
  const { code, isBroken } = layOutUnion(type.members);
  return isBroken ? code : js` ${code}`;
}

function layOutUnion(members: readonly Type[]): { code: Code; isBroken: boolean } {
  const printed = members.map((member) =>
    member.kind === "function" ? operand(member) : print(member),
  );
  const line = join(printed, " | ");
  if (fits(line, 24)) return { code: line, isBroken: false };
  const lines = printed.map((member) => js`| ${member}`);
  return { code: js`\n  ${join(lines, "\n")}`, isBroken: true };
}
