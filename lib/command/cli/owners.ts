// Whether a snapshot that no test used may belong to a test that did not run. In doubt, it may.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { glob } from "tinyglobby";

export interface TestRun {
  /** The real paths of the snapshots that were used. */
  readonly used: ReadonlySet<string>;
  /** The call stacks of those uses, which name the source files that ran. */
  readonly stacks: string;
  /** Whether the command asked for only some of the tests. */
  readonly isFiltered: boolean;
}

interface Source {
  readonly path: string;
  readonly text: string;
}

const USES_SNAPSHOTS = /\b(?:assert|toMatch|match)Shape\(/;
/** Signs that a file's uses may go unrecorded: `skip` and the like, `only`, or a new `process.env` without LOOKS_LIKE_USED. */
const MAY_SKIP =
  /\b(?:skip|skipIf|runIf|todo|only|[xf](?:it|test|describe))\b|process\.env\s*=[^=]/;
/** A title or a name that is not one plain string. */
const COMPUTES_NAMES =
  /\.(?:each|for)\b|\$\{|\b(?:it|test|toMatchShape|matchShape)(?:\.\w+)*\(\s*(?:[\w$]|["'].*["']\s*\+)|assertShape\((?!.*,\s*["'][^"']*["']\s*[,)])/;

export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

/** Reads the test files once, and gives a function that says whether one that may not have run may own a snapshot. */
export async function ownershipTest(run: TestRun): Promise<(snapshot: string) => boolean> {
  const paths = await glob("**/*.{js,jsx,ts,tsx,mjs,mts,cjs,cts}", {
    ignore: ["**/node_modules/**", "**/*.d.*"],
    followSymbolicLinks: false,
  });
  const tests = paths
    .map((path): Source => ({ path, text: readFileSync(path, "utf8") }))
    .filter(({ path, text }) => USES_SNAPSHOTS.test(text) || /\b(?:test|spec)\.\w+$/.test(path));
  const hasRunWhole = ({ path, text }: Source): boolean =>
    !run.isFiltered && !MAY_SKIP.test(text) && run.stacks.includes(realPath(path));
  const notRunWhole = tests.filter((source) => !hasRunWhole(source));
  // Most test files have nothing to do with snapshots. One that skips a test may reach them through a helper.
  const possibleOwners = notRunWhole.filter(
    ({ text }) => USES_SNAPSHOTS.test(text) || MAY_SKIP.test(text),
  );

  return (snapshot) => {
    if (isInUnusedPackage(snapshot, run)) return true;
    // `__shapes__/cart.test.js/empty.json` can only be of `cart.test.js`, which may be gone.
    const [, folder, testFile] =
      /^(.*)__shapes__\/([^/]+\.[cm]?[jt]sx?)\/[^/]+$/.exec(snapshot) ?? [];
    const owners = testFile
      ? notRunWhole.filter(({ path }) => path === folder + testFile)
      : possibleOwners;
    return owners.some((source) => couldName(source, snapshot));
  };
}

/** Whether a snapshot is in a package below the working folder, of whose snapshots the run used none. */
function isInUnusedPackage(snapshot: string, { used }: TestRun): boolean {
  for (let folder = dirname(snapshot); folder !== "."; folder = dirname(folder))
    if (existsSync(join(folder, "package.json")))
      return ![...used].some((file) => file.startsWith(realPath(folder) + sep));
  return false;
}

/**
 * Whether a source file could give a snapshot its name. That name is a string in the test, or the titles of its
 * groups and then its own. So `cart is empty.json` may come from a file that quotes "is empty" or "empty".
 */
function couldName({ text }: Source, snapshot: string): boolean {
  const name = basename(snapshot, ".json").replace(/(?: [~#]\d+)+$/, "");
  const hasDigest = /-[\da-f]{8}$/.test(name);
  const words = name.split(" ");
  // Format 1 put a plain number after the title of a second call.
  const titles = [words, words.slice(0, -1)].slice(0, /\d$/.test(name) ? 2 : 1);
  const endings = titles.flatMap((title) => title.map((_, i) => title.slice(i).join(" ")));
  const isQuoted = (ending: string): boolean =>
    [...`"'\``].some((mark) => text.includes(mark + ending + mark));
  return hasDigest || COMPUTES_NAMES.test(text) || endings.some(isQuoted);
}
