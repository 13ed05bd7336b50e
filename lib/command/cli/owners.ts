// Whether any test could own a snapshot. A run cannot tell, as it may have skipped or filtered that test in any number
// of ways. So a snapshot counts as dead only if no source file could give it its name. In doubt, it is alive.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { glob } from "tinyglobby";
import { namesIn, type SourceNames } from "./test-names.js";

export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

/** `__shapes__/cart.test.js/empty.json` is a snapshot with no name, of a test in `cart.test.js`. */
const UNNAMED = /^(.*)__shapes__\/([^/]+\.[cm]?[jt]sx?)\/[^/]+$/;
/** A file or a folder whose name was not valid has a hash, and the name cannot be read back. */
const HASHED = /-[\da-f]{8}(?:\/|(?: [~#]\d+)*\.json$)/;
const IS_TEST_FILE = /\b(?:test|spec)\.\w+$/;

/** By path. */
type Sources = ReadonlyMap<string, SourceNames>;

/** Reads the sources once, and returns a test of whether a snapshot may be alive. `used` has real paths. */
export async function readOwners(
  used: ReadonlySet<string>,
): Promise<(snapshot: string) => boolean> {
  const sources = await readSources();
  // If a snapshot was used under a name that no source shows, something out of sight makes names, such as a package.
  const seesAllNames = [...used].every(
    (file) =>
      UNNAMED.test(file.replaceAll(sep, "/")) ||
      HASHED.test(basename(file)) ||
      !existsSync(file) ||
      mayOwnNamed(sources, file),
  );
  return (snapshot) => {
    if (HASHED.test(snapshot) || isInUnusedPackage(snapshot, used)) return true;
    const [, folder, testFile] = UNNAMED.exec(snapshot) ?? [];
    if (!testFile) return !seesAllNames || mayOwnNamed(sources, snapshot);
    if (existsSync(folder + testFile)) return mayOwnUnnamed(sources, snapshot, folder + testFile);
    // The test file is gone, or else the folder is a `dir` that only looks like one, such as `next.js`.
    return [...sources.values()].some(({ texts }) =>
      [...texts].some((text) => basename(text) === testFile),
    );
  };
}

async function readSources(): Promise<Sources> {
  const paths = await glob("**/*.{js,jsx,ts,tsx,mjs,mts,cjs,cts}", {
    ignore: ["**/node_modules/**", "**/.git/**", "**/*.d.*"],
    dot: true,
    followSymbolicLinks: false,
  });
  const sources = new Map<string, SourceNames>();
  for (const path of paths) {
    const names = await namesIn(readFileSync(path, "utf8"), path);
    if (names) sources.set(path, names);
  }
  return sources;
}

function mayOwnNamed(sources: Sources, snapshot: string): boolean {
  const name = basename(snapshot, ".json");
  const isFormat1 = readFileSync(snapshot, "utf8").trimStart().startsWith("[");
  return [...sources].some(
    ([path, source]) =>
      source.computesNames ||
      (isFormat1 ? mayOwnFormat1(source, path, snapshot) : source.texts.has(name)),
  );
}

/** Format 1 kept the snapshots with no name among the others. A test reads its own until an update has moved it. */
function mayOwnFormat1(source: SourceNames, path: string, snapshot: string): boolean {
  const name = basename(snapshot, ".json");
  const isMoved = existsSync(join(dirname(snapshot), basename(path), basename(snapshot)));
  const titles = isMoved ? [] : [name, name.replace(/ \d+$/, "")];
  return source.names.has(name) || titles.some((title) => couldTitle(source, title));
}

/** The test may be declared in its own file, or in one that this may import. */
function mayOwnUnnamed(sources: Sources, snapshot: string, testFile: string): boolean {
  const title = basename(snapshot, ".json").replace(/(?: [~#]\d+)+$/, "");
  const mayDeclare = (path: string, { hasTests, hasExports }: SourceNames): boolean =>
    path === testFile || (hasTests && (hasExports || !IS_TEST_FILE.test(path)));
  return (
    !sources.has(testFile) ||
    [...sources].some(([path, source]) => mayDeclare(path, source) && couldTitle(source, title))
  );
}

/** Whether a snapshot is in a package below the working folder, of whose snapshots the run used none. */
function isInUnusedPackage(snapshot: string, used: ReadonlySet<string>): boolean {
  for (let folder = dirname(snapshot); folder !== "."; folder = dirname(folder))
    if (existsSync(join(folder, "package.json")))
      return ![...used].some((file) => file.startsWith(realPath(folder) + sep));
  return false;
}

/** A whole title is that of the test's groups and then its own. So "cart is empty" may come from a file that has "is empty". */
function couldTitle({ texts, computesTitles }: SourceNames, title: string): boolean {
  const words = title.split(" ");
  return computesTitles || words.some((_, start) => texts.has(words.slice(start).join(" ")));
}
