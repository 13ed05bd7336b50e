import { InputData, jsonInputForTargetLanguage, quicktype } from "quicktype-core";

/** The JSON Schema that quicktype, with its defaults, learns from some JSON texts. */
export async function quicktypeSchema(samples) {
  const input = jsonInputForTargetLanguage("schema");
  await input.addSource({ name: "Root", samples });
  const inputData = new InputData();
  inputData.addInput(input);
  const { lines } = await quicktype({ inputData, lang: "schema" });
  return JSON.parse(lines.join("\n"));
}
