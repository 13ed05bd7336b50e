// What a draft is, and whether there is work of the user's in it.
import type { Draft } from "./messages.js";
import { PRESETS } from "./presets.js";

export const FORMAT_TITLES: Record<Draft["format"], string> = {
  ts: "TypeScript",
  guards: "Guards",
  zod: "zod",
  example: "Example",
  "json-schema": "JSON Schema",
  openapi: "OpenAPI",
};

/** Whether `whole` has every example of `part`. An empty file is no example. */
function hasExamplesOf(whole: Draft, part: Draft): boolean {
  return part.files.every(
    ({ text, isOfDemo }) =>
      text.trim() === "" || isOfDemo || whole.files.some((file) => file.text === text),
  );
}

/** Whether `whole` has every example and hint of `part`, and the value that was typed to try. */
export function hasWorkOf(whole: Draft, part: Draft): boolean {
  return (
    hasExamplesOf(whole, part) &&
    part.hints.every(({ path, kind }) =>
      whole.hints.some((hint) => hint.path === path && hint.kind === kind),
    ) &&
    (!hasTypedTrial(part) || part.trial === whole.trial)
  );
}

export function hasTypedTrial({ trial, isTrialTyped }: Draft): boolean {
  return isTrialTyped && trial.trim() !== "";
}

/** False for a demo, whatever its settings, and for an empty page. */
export function hasOwnExamples(draft: Draft): boolean {
  return !Object.values(PRESETS).some((demo) => hasExamplesOf(demo, draft));
}

/** True also for a demo with a hint or a value of the user's. */
export function hasOwnWork(draft: Draft): boolean {
  return !Object.values(PRESETS).some((demo) => hasWorkOf(demo, draft));
}
