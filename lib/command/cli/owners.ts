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
/** A name that was no valid file name has a hash, and cannot be read back. */
const HASHED = /-[\da-f]{8}$/;
const IS_TEST_FILE = /\b(?:test|spec)\.\w+$/;

/** Reads the sources once, and returns a test of whether a snapshot may be alive. `used` has real paths. */
export async function ownershipTest(
  used: ReadonlySet<string>,
): Promise<(snapshot: string) => boolean> {
  const paths = await glob("**/*.{js,jsx,ts,tsx,mjs,mts,cjs,cts}", {
    ignore: ["**/node_modules/**", "**/.git/**", "**/*.d.*"],
    dot: true,
    followSymbolicLinks: false,
  });
  const sources = new Map<string, SourceNames>();
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    if (/Shape\b|\b(?:it|test)\b/.test(text)) sources.set(path, await namesIn(text, path));
  }
  const all = [...sources.values()];
  const helpers = [...sources].flatMap(([path, source]) =>
    source.hasTests && !IS_TEST_FILE.test(path) ? source : [],
  );

  function mayBeNamed(snapshot: string): boolean {
    const name = basename(snapshot, ".json");
    if (HASHED.test(name) || all.some(({ computesNames }) => computesNames)) return true;
    if (!isFormat1(snapshot)) return all.some(({ texts }) => texts.has(name));
    // Format 1 kept the snapshots with no name among the others. A test reads its own until an update has moved it.
    return [...sources].some(([path, source]) => {
      const isMoved = existsSync(join(dirname(snapshot), basename(path), basename(snapshot)));
      const titles = isMoved ? [] : [name, name.replace(/ \d+$/, "")];
      return source.names.has(name) || titles.some((title) => couldTitle(source, title));
    });
  }
  // If a snapshot was used under a name that no source shows, something out of sight makes names, such as a package.
  const seesAllNames = [...used].every(
    (file) => UNNAMED.test(file.replaceAll(sep, "/")) || !existsSync(file) || mayBeNamed(file),
  );

  return (snapshot) => {
    if (isInUnusedPackage(snapshot, used)) return true;
    const [, folder, testFile] = UNNAMED.exec(snapshot) ?? [];
    if (!testFile) return !seesAllNames || mayBeNamed(snapshot);
    const title = basename(snapshot, ".json").replace(/(?: [~#]\d+)+$/, "");
    if (!existsSync(folder + testFile)) return HASHED.test(testFile);
    const own = sources.get(folder + testFile);
    return (
      !own || HASHED.test(title) || [own, ...helpers].some((source) => couldTitle(source, title))
    );
  };
}

function isFormat1(snapshot: string): boolean {
  return readFileSync(snapshot, "utf8").trimStart().startsWith("[");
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
