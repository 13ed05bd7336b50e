/** The candidate that is most likely `word` misspelt: in another case or style, or with one typo. */
export function closestTo(word: string, candidates: readonly string[]): string | undefined {
  const target = fold(word);
  return (
    candidates.find((candidate) => fold(candidate) === target) ??
    // Short words are alike by chance: `nam` is a typo of `name`, but `ip` is not one of `id`.
    candidates.find(
      (candidate) =>
        Math.max(target.length, candidate.length) > 3 && isOneTypo(target, fold(candidate)),
    )
  );
}

function fold(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, "");
}

/** One letter added, dropped or changed, or two neighbours swapped. */
function isOneTypo(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const restIs = (skipA: number, skipB: number): boolean =>
    a.slice(i + skipA) === b.slice(i + skipB);
  return (
    restIs(1, 0) ||
    restIs(0, 1) ||
    restIs(1, 1) ||
    (a[i] === b[i + 1] && a[i + 1] === b[i] && restIs(2, 2))
  );
}
