import { MARK_KEYS } from "../../../codegen/modules.js";
import { isPlain } from "../../../core/objects.js";
import { quote } from "../../../core/preview.js";
import { parseText } from "../../../verify/parse-text.js";
import { type Declaration, type Declarations, type Term } from "./terms.js";

const UNORDERED = ["required", "enum", "anyOf", "allOf", "type"];

/**
 * Parses a JSON Schema or an OpenAPI document. Each definition becomes an exported type, and the rest
 * of the document becomes an export named `#`. Returns undefined if the text is not a JSON object.
 */
export function readSchema(text: string): Declarations | undefined {
  const parsed = parseText(text);
  if (!parsed.ok || !isPlain(parsed.value)) return undefined;
  const { $defs, definitions, components, ...root } = parsed.value;
  for (const key of MARK_KEYS) delete root[key];
  const section = $defs ? "$defs" : definitions ? "definitions" : "components/schemas";
  const parts = Object.entries(Object($defs ?? definitions ?? Object(components).schemas));
  const names = new Map(
    parts.map(([name]) => [`#/${section}/${encodeURIComponent(name)}`, name]),
  ).set("#", "#");

  const termOf = (value: unknown, key: string): Term => {
    if (Array.isArray(value))
      return {
        label: "[]",
        parts: value.map((item) => termOf(item, "")),
        isUnordered: UNORDERED.includes(key),
      };
    if (isPlain(value)) {
      const parts = Object.entries(value).map(([name, item]) => ({
        label: quote(name),
        parts: [termOf(item, name)],
      }));
      return { label: "{}", parts, isUnordered: true };
    }
    const target = key === "$ref" ? names.get(String(value)) : undefined;
    if (target !== undefined) return { label: "", refersTo: target };
    return { label: JSON.stringify(value) };
  };
  return new Map<string, Declaration>([
    ["#", { term: termOf(root, ""), isType: false, isExported: true }],
    ...parts.map(
      ([name, part]) => [name, { term: termOf(part, ""), isType: true, isExported: true }] as const,
    ),
  ]);
}
