import { declarationsIn } from "./outline.js";

/** A line for each property that differs between the interfaces of one name in two modules. */
export function changedProperties(old: string, fresh: string): string[] {
  const [before, after] = [old, fresh].map(interfacesIn);
  return [...after].flatMap(([name, now]) => {
    const was = before.get(name);
    if (!was) return [];
    return [...new Set([...was.keys(), ...now.keys()])].flatMap((key) => {
      const [a, b] = [was.get(key), now.get(key)];
      if (a === b) return [];
      return `${name}.${key}: ${a === undefined ? `added, ${b}` : b === undefined ? "removed" : `${a}, now ${b}`}`;
    });
  });
}

/** For each interface, the type under each key. */
function interfacesIn(source: string): Map<string, Map<string, string>> {
  const interfaces = declarationsIn(source).filter(({ tokens }) => tokens[0] === "interface");
  return new Map(
    interfaces.map(({ name, tokens }) => {
      const properties = new Map<string, string[]>();
      let type: string[] = [];
      tokens.slice(3, -1).forEach((token, i, all) => {
        if (token.startsWith('"') && [":", "?"].includes(all[i + 1])) {
          type = [];
          properties.set(token.slice(1, -1), type);
        } else if (!";:?".includes(token)) type.push(token);
      });
      const written = (parts: string[]): string =>
        parts.join("").split("|").filter(Boolean).join(" | ");
      return [name, new Map([...properties].map(([key, parts]) => [key, written(parts)]))];
    }),
  );
}
