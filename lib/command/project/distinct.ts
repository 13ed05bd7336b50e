/** After this many different examples, all further ones count as different, since one more or less decides nothing. */
const MAX_REMEMBERED = 1000;

/** Gives a function that says whether an example differs from all that it was given before. */
export function newDifferenceTest(): (example: unknown) => boolean {
  const seen = new Set<string>();
  return (example) => {
    if (seen.size >= MAX_REMEMBERED) return true;
    const { size } = seen;
    return seen.add(digestOf(JSON.stringify(example) ?? "")).size > size;
  };
}

/** A text's FNV-1a hash and its length. Keeping the texts themselves could fill the memory. */
function digestOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${hash} ${text.length}`;
}
