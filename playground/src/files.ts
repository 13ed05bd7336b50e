// Files that are dropped on the page, or picked.
import { decode } from "../../lib/command/input/decode.js";
import type { SourceFile } from "./messages.js";

export async function sourceOf(file: File): Promise<SourceFile> {
  const bytes = [new Uint8Array(await file.arrayBuffer())];
  let text = "";
  for await (const piece of decode(bytes, file.name)) text += piece;
  return { name: file.name, text };
}

/** Each file needs a name of its own, whatever extension it turns out to have. */
export function freeName(name: string, others: readonly SourceFile[]): string {
  const [, stem, extension = ".json"] = /^(.*?)(\.\w+)?$/s.exec(name) ?? [];
  const taken = new Set(others.map((file) => file.name.replace(/\.\w+$/, "")));
  let free = stem;
  for (let n = 2; taken.has(free); n++) free = `${stem}-${n}`;
  return free + extension;
}

export function onFiles(
  zone: HTMLElement,
  picker: HTMLInputElement,
  take: (files: File[]) => void,
): void {
  picker.onchange = () => {
    take([...(picker.files ?? [])]);
    picker.value = "";
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take([...event.dataTransfer.files]);
    });
  }
}
