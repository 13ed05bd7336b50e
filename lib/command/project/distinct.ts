/** After this many distinct examples, every further one is assumed to be distinct. Counts this large need not be exact. */
const MAX_REMEMBERED = 1000;

/** Returns a function that is true the first time it is given an example, and false for a repeat with the same JSON. */
export function newDistinctnessTest(): (example: unknown) => boolean {
  const seen = new Set<string>();
  return (example) => {
    if (seen.size >= MAX_REMEMBERED) return true;
    const { size } = seen;
    return seen.add(digestOf(JSON.stringify(example) ?? "")).size > size;
  };
}

/** Returns a text's FNV-1a hash and length. Storing the full texts could use too much memory. */
function digestOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${hash} ${text.length}`;
}
