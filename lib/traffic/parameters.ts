// Which segments of the paths in some traffic are parameters. The paths are put in a tree, which is
// settled from the top: the children of a node that are values of one parameter become one child.
import { ANY, isParameter } from "../routes/route.js";
import { addTo } from "../support/lists.js";
import { compareText } from "../support/words.js";
import { type Call, successesIn } from "./har.js";
import { areAlike, type Outline, outlineOf, sizeOf } from "./outline.js";
import { isNamedIn, isPlural, isPrefix, isReserved, mayBeId, withoutId } from "./segments.js";

export interface PathNode {
  readonly children: Map<string, PathNode>;
  /** The calls whose path ends here. */
  readonly calls: Call[];
  /** For a parameter: the words that were guessed to be its values. */
  readonly guessed: string[];
  /** The values of the parameter above were told by what follows them, as in `/repos/ada/tools`. */
  takesSlugs?: boolean;
}

/** The successful replies below a node, by method, operation and the rest of the path. */
type Leaves = Map<string, unknown[]>;

interface Child {
  readonly word: string;
  readonly node: PathNode;
  readonly leaves: Leaves;
  readonly outlines: ReadonlyMap<string, Outline>;
  readonly size: number;
  /** Whether a reply repeats the word as its own name. */
  readonly isEchoed: boolean;
  /** Whether its path ends here, in a list. Then the word more likely names that list than one thing, as in `/gists/public`. */
  readonly namesAList: boolean;
}

/** Children whose replies are alike. */
interface Cluster {
  readonly members: Child[];
  readonly outlines: Map<string, Outline>;
  takesSlugs?: boolean;
}

/** A child is compared with no more clusters than this, so that many unlike siblings stay cheap. */
const MAX_COMPARED = 24;

/** Five like lists, as under `/tags/tea` and four more, are too many to be an endpoint each. Four are not. */
const MANY_LISTS = 5;

function newNode(): PathNode {
  return { children: new Map(), calls: [], guessed: [] };
}

/** A tree of these calls' paths, in which each parameter is a child called `ANY`. */
export function treeOf(calls: readonly Call[]): PathNode {
  const root = newNode();
  for (const call of calls) {
    let node = root;
    for (const step of call.segments.map(withoutId))
      node = node.children.get(step) ?? node.children.set(step, newNode()).get(step)!;
    node.calls.push(call);
  }
  settle(root, []);
  return root;
}

/** `above` is the path to the node. */
function settle(node: PathNode, above: readonly string[]): void {
  const values = mayHaveValues(node, above)
    ? valuesAmong(node, above.at(-1), above.length)
    : undefined;
  if (values && values.members.some((member) => member.word !== ANY)) {
    const parameter = node.children.get(ANY) ?? newNode();
    parameter.takesSlugs ||= !!values.takesSlugs;
    for (const member of values.members.filter((one) => one.word !== ANY)) {
      node.children.delete(member.word);
      mergeInto(parameter, member.node);
      parameter.guessed.push(member.word);
    }
    node.children.set(ANY, parameter);
  }
  for (const [step, child] of node.children) settle(child, [...above, step]);
}

/**
 * A word after a parameter names a part of that thing, as in `/projects/1/licence`. The exception is the
 * second half of a name, as in `/repos/ada/tools`, where the first half is a word too.
 */
function mayHaveValues({ guessed }: PathNode, above: readonly string[]): boolean {
  const [before, last] = [above.at(-2), above.at(-1)].map(
    (step) => step !== undefined && isParameter(step),
  );
  return !last || (guessed.length > 0 && !before);
}

function mergeInto(target: PathNode, source: PathNode): void {
  for (const call of source.calls) target.calls.push(call);
  for (const [step, child] of source.children) {
    const own = target.children.get(step);
    if (own) mergeInto(own, child);
    else target.children.set(step, child);
  }
}

function callsBelow({ calls, children }: PathNode, rest: string[] = []): [Call, string[]][] {
  return [
    ...calls.map((call): [Call, string[]] => [call, rest]),
    ...[...children].flatMap(([step, child]) => callsBelow(child, [...rest, step])),
  ];
}

function childOf(word: string, node: PathNode): Child {
  const leaves: Leaves = new Map();
  for (const [call, rest] of callsBelow(node)) {
    const place = JSON.stringify([call.method, call.operation]);
    for (const value of successesIn([call])) {
      addTo(leaves, place + JSON.stringify(rest), value);
      // Under this key the next segment counts for nothing, as it may be a value too.
      if (rest[0] && !isReserved(rest[0]))
        addTo(leaves, `*${place}${JSON.stringify(rest.slice(1))}`, value);
    }
  }
  const outlines = new Map([...leaves].map(([key, values]) => [key, outlineOf(values)]));
  const size = Math.max(0, ...[...outlines.values()].slice(0, 1000).map(sizeOf));
  const isEchoed = successesIn(node.calls).some((reply) => isNamedIn(reply, word));
  const replies = successesIn(node.calls);
  const namesAList =
    node.children.size === 0 &&
    !isEchoed &&
    !mayBeId(word) &&
    replies.length > 0 &&
    replies.every(isList);
  return { word, node, leaves, outlines, size, isEchoed, namesAList };
}

/** An array, or one in an envelope such as `{ total_count, items }`. */
function isList(reply: unknown): boolean {
  const keys = Object.entries(Object(reply) as object);
  const isPaging = (key: string): boolean => /total|count|page|next|more|cursor/i.test(key);
  return (
    Array.isArray(reply) ||
    (keys.some(([key]) => isPaging(key)) &&
      keys.filter(([key]) => !isPaging(key)).every(([, part]) => Array.isArray(part)) &&
      keys.some(([, part]) => Array.isArray(part)))
  );
}

/** None, if they have no endpoint in common to tell by. */
function agree({ outlines }: Cluster, child: Child, overSlugs = false): boolean | undefined {
  const pairs = [...child.outlines].flatMap(([key, own]) => {
    const other = key.startsWith("*") === overSlugs && outlines.get(key);
    return other ? [[own, other]] : [];
  });
  if (pairs.length === 0) return undefined;
  return pairs.every(([own, other]) => areAlike(own, other, child.isEchoed ? 0.55 : undefined));
}

function join(cluster: Cluster, child: Child): Cluster {
  cluster.members.push(child);
  for (const [key, values] of child.leaves)
    cluster.outlines.set(key, outlineOf(values, cluster.outlines.get(key)));
  return cluster;
}

/** The children of a node that are values of one parameter, if any are. */
function valuesAmong(node: PathNode, word: string | undefined, depth: number): Cluster | undefined {
  const words = [...node.children].filter(([step]) => !isParameter(step));
  if (words.length === 0) return undefined;
  const isCollection = !!node.takesSlugs || (!!word && isPlural(word));
  const ids = node.children.get(ANY);
  const clusters = ids ? [join({ members: [], outlines: new Map() }, childOf(ANY, ids))] : [];
  const children = words
    .map(([step, child]) => childOf(step, child))
    .filter((child) => !isReserved(child.word) || (child.isEchoed && isCollection))
    // The fullest replies come first, so that an empty list does not bind two unlike ones together.
    .sort((a, b) => b.size - a.size || compareText(a.word, b.word));
  const mayBeValue = ({ word, isEchoed, namesAList }: Child): boolean =>
    isEchoed || mayBeId(word) || (isCollection && !isPlural(word) && !namesAList);

  for (const child of children) {
    const near =
      clusters.length > MAX_COMPARED
        ? [...clusters.slice(0, MAX_COMPARED / 2), ...clusters.slice(-MAX_COMPARED / 2)]
        : clusters;
    const open = near.filter(({ members }) => members[0].word !== ANY || mayBeValue(child));
    const direct = open.find((cluster) => agree(cluster, child));
    const overSlugs =
      !direct && isCollection && child.size > 1
        ? open.find((cluster) => agree(cluster, child) === undefined && agree(cluster, child, true))
        : undefined;
    if (overSlugs) overSlugs.takesSlugs = true;
    const home = direct ?? overSlugs;
    if (home) join(home, child);
    else clusters.push(join({ members: [], outlines: new Map() }, child));
  }

  const setting = { isCollection, word, depth, isAfterSlug: node.guessed.length > 0 };
  const likely = clusters.filter(
    (cluster) => cluster.members[0].word === ANY || areValues(cluster, setting),
  );
  const main = ids
    ? likely[0]
    : likely.toSorted((a, b) => b.members.length - a.members.length).at(0);
  // Of several lone paths that are unlike, none has a better claim than the others.
  if (
    !main ||
    (!ids &&
      main.members.length === 1 &&
      likely.some((other) => agree(main, other.members[0]) === false))
  )
    return undefined;
  // A value for which only other endpoints were called is a value all the same.
  const isLikely = new Set(likely);
  for (const cluster of clusters.filter((other) => other !== main))
    for (const child of cluster.members)
      if (
        (isLikely.has(cluster) || (isCollection && mayBeValue(child))) &&
        agree(main, child) !== false
      )
        join(main, child);
  return main;
}

interface Setting {
  readonly isCollection: boolean;
  /** The segment before. */
  readonly word: string | undefined;
  readonly depth: number;
  readonly isAfterSlug: boolean;
}

function areValues(
  { members }: Cluster,
  { isCollection, word, depth, isAfterSlug }: Setting,
): boolean {
  const isAtTop = word === undefined || isPrefix(word);
  const share = (test: (child: Child) => unknown): number =>
    members.filter(test).length / members.length;
  const [echoed, plural] = [share(({ isEchoed }) => isEchoed), share(({ word }) => isPlural(word))];
  const likeIds = share(({ word }) => mayBeId(word));
  if (members.length === 1) return !isAtTop && (echoed === 1 || (isCollection && likeIds === 1));
  if (echoed > 0.5 || likeIds >= 0.5) return true;
  if (members.length < MANY_LISTS && members.every(({ namesAList }) => namesAList)) return false;
  // What comes under several values of a parameter is a part of each, as `followers` is of a user.
  const isPart = ({ node }: Child): boolean =>
    new Set(callsBelow(node).map(([call]) => call.segments[depth - 1])).size > 1;
  if (word === ANY && share(isPart) > 0.5) return false;
  if (isCollection) return plural < 1 || members.length > 2;
  // `{ ok: true }` is what any action answers.
  const isRead =
    share(({ node }) => callsBelow(node).some(([call]) => call.method === "GET")) > 0.5;
  if (!isRead || plural >= 0.5 || members[0].size < 2) return false;
  return members.length > 2 || isAfterSlug;
}
