// Matches new files to types by their paths: `new/users/7.json` goes to the type that reads `fixtures/users`.
import { addTo } from "../../../support/lists.js";
import { isHarFile } from "../../traffic/har.js";
import { isExclusion, isFixture } from "./files.js";
import type { TypeSource } from "../project.js";

/**
 * Assigns each of the new `files` to the types that it belongs to. Returns a copy of each type, with `files` replaced
 * by the assigned files. `unasked` lists the fixtures that belong to no type.
 */
export function assignFilesToTypes(
  types: readonly TypeSource[],
  files: readonly string[],
): { types: TypeSource[]; unasked: string[] } {
  const hars = files.filter(isHarFile);
  const fixtureTypes = types.filter(({ request }) => request === undefined);
  const matchers = types.map((type) => ({
    type,
    own: new Set(type.files),
    score: scorerFor(type),
  }));
  const found = new Map<TypeSource, string[]>();
  const unasked: string[] = [];
  for (const file of files.filter(isFixture)) {
    const scores = matchers.map(({ own, score }) => (own.has(file) ? Infinity : score(file)));
    const best = scores.reduce((a, b) => Math.max(a, b), 0);
    const isOnlyType = fixtureTypes.length === 1 && hars.length === 0;
    const owners =
      best > 0 ? types.filter((_, i) => scores[i] === best) : isOnlyType ? fixtureTypes : [];
    for (const type of owners) addTo(found, type, file);
    if (owners.length === 0) unasked.push(file);
  }
  return {
    types: types.map((type) => ({
      ...type,
      files: [...(type.request === undefined ? [] : hars), ...(found.get(type) ?? [])],
    })),
    unasked,
  };
}

/**
 * Returns a function that scores how well a file's path fits a type. It looks in the path for the last segments of each
 * `from` pattern. The score is the number of characters in the longest match. With `from: "fixtures/users"`,
 * `new/users/7.json` scores 5, for `users`, and `new/orders/7.json` scores 0.
 */
function scorerFor({ from = [], files }: TypeSource): (file: string) => number {
  const isFixtures = files.some(isFixture);
  const tailsOf = (pattern: string): { regex: RegExp; weight: number }[] => {
    const segments = pattern.split(/[/\\]/).filter((segment) => !["", ".", ".."].includes(segment));
    return segments.flatMap((_, i) => {
      const tail = segments.slice(i).join("/");
      const weight = tail.replace(/\.\w+$|\.\{.*\}$|[*?/]/g, "").length;
      return weight > 0
        ? { regex: new RegExp(`(?:^|/)${globToRegexSource(tail)}(?:/|$)`), weight }
        : [];
    });
  };
  const wanted = from.filter((pattern) => isFixtures && !isExclusion(pattern)).flatMap(tailsOf);
  const unwanted = from.filter(isExclusion).flatMap((pattern) => tailsOf(pattern.slice(1)));
  return (file) => {
    const path = file.replaceAll("\\", "/");
    if (unwanted.some(({ regex }) => regex.test(path))) return 0;
    return Math.max(0, ...wanted.map(({ regex, weight }) => (regex.test(path) ? weight : 0)));
  };
}

const WILDCARDS: Partial<Record<string, string>> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
};

function globToRegexSource(glob: string): string {
  return glob.replace(/\*\*\/?|\{([^{}]*)\}|[^\w/]/g, (token, choices?: string) => {
    if (choices !== undefined) return `(?:${choices.split(",").map(globToRegexSource).join("|")})`;
    return WILDCARDS[token] ?? `\\${token}`;
  });
}
