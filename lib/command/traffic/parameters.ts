// Finds the parameters in the paths of some traffic. The paths are put in a tree. Then, from the top down,
// siblings that are values of one parameter are merged: `/users/ada` and `/users/bob` become `/users/:id`.
import { ANY, isParameter } from "../../routes/route.js";
import { addTo } from "../../support/lists.js";
import { compareText } from "../../support/words.js";
import { type Call, successesIn } from "./har.js";
import { areAlike, sizeOf, type Structure, structureOf } from "./structure.js";
import { isNamedIn, isPlural, isPrefix, isReserved, mayBeId, withoutId } from "./segments.js";

export interface PathNode {
  readonly children: Map<string, PathNode>;
  /** The calls whose path ends here. */
  readonly calls: Call[];
  /** For a parameter: the words that were guessed to be its values. */
  readonly guessed: string[];
  /** Whether this parameter is the first half of a name, like `ada` in `/repos/ada/tools`. Then its children may be values too. */
  takesSlugs?: boolean;
}

/** The successful replies below a node, by method, operation and the rest of the path. */
type Leaves = Map<string, unknown[]>;

interface Child {
  readonly word: string;
  readonly node: PathNode;
  readonly leaves: Leaves;
  readonly structures: ReadonlyMap<string, Structure>;
  /** How many keys its fullest structure has. */
  readonly size: number;
  /** Whether a reply repeats the word as its own name. */
  readonly isEchoed: boolean;
  /** Whether its path ends here, in a list. Then the word more likely names that list than one thing, as in `/gists/public`. */
  readonly namesAList: boolean;
}

/** Children whose replies are alike. */
interface Cluster {
  readonly members: Child[];
  readonly structures: Map<string, Structure>;
  takesSlugs?: boolean;
}

/** A child is compared with no more clusters than this, so that many unlike siblings stay cheap. */
const MAX_COMPARED = 24;

/** Five like lists, as under `/tags/tea` and four more, are too many to be an endpoint each. Four are not. */
const MANY_LISTS = 5;

/** A word that its reply repeats is probably a value, so its replies need fewer keys in common than usual. */
const SHARED_KEYS_IF_ECHOED = 0.55;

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

/** Merges the children that are values into one `ANY` child, here and below. `above` is the path to the node. */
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
  const [isParentParameter, isOwnParameter] = [above.at(-2), above.at(-1)].map(
    (step) => step !== undefined && isParameter(step),
  );
  return !isOwnParameter || (guessed.length > 0 && !isParentParameter);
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
      // A key with `*` leaves out the next segment, so that `ada/tools` can be compared with `bob/site`.
      if (rest[0] && !isReserved(rest[0]))
        addTo(leaves, `*${place}${JSON.stringify(rest.slice(1))}`, value);
    }
  }
  const structures = new Map([...leaves].map(([key, values]) => [key, structureOf(values)]));
  const size = Math.max(0, ...[...structures.values()].slice(0, 1000).map(sizeOf));
  const replies = successesIn(node.calls);
  const isEchoed = replies.some((reply) => isNamedIn(reply, word));
  const namesAList =
    node.children.size === 0 &&
    !isEchoed &&
    !mayBeId(word) &&
    replies.length > 0 &&
    replies.every(isList);
  return { word, node, leaves, structures, size, isEchoed, namesAList };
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

/**
 * Whether the child's replies are like the cluster's, or `undefined` if they share no endpoint.
 * With `skipsNextSegment`, paths are compared without the segment that follows the child.
 */
function agree(
  { structures }: Cluster,
  child: Child,
  skipsNextSegment = false,
): boolean | undefined {
  const pairs = [...child.structures].flatMap(([key, own]) => {
    const other = key.startsWith("*") === skipsNextSegment && structures.get(key);
    return other ? [[own, other]] : [];
  });
  if (pairs.length === 0) return undefined;
  return pairs.every(([own, other]) =>
    areAlike(own, other, child.isEchoed ? SHARED_KEYS_IF_ECHOED : undefined),
  );
}

function join(cluster: Cluster, child: Child): Cluster {
  cluster.members.push(child);
  for (const [key, values] of child.leaves)
    cluster.structures.set(key, structureOf(values, cluster.structures.get(key)));
  return cluster;
}

function newCluster(child: Child): Cluster {
  return join({ members: [], structures: new Map() }, child);
}

/** The children of a node that are values of one parameter, if any are. */
function valuesAmong(node: PathNode, word: string | undefined, depth: number): Cluster | undefined {
  const words = [...node.children].filter(([step]) => !isParameter(step));
  if (words.length === 0) return undefined;
  const isCollection = !!node.takesSlugs || (!!word && isPlural(word));
  const ids = node.children.get(ANY);
  const children = words
    .map(([step, child]) => childOf(step, child))
    .filter((child) => !isReserved(child.word) || (child.isEchoed && isCollection))
    // The fullest replies come first, so that an empty list does not bind two unlike ones together.
    .sort((a, b) => b.size - a.size || compareText(a.word, b.word));
  const clusters = clustersOf(children, ids, isCollection);

  const setting = { isCollection, word, depth, isAfterSlug: node.guessed.length > 0 };
  const likely = clusters.filter(
    (cluster) => cluster.members[0].word === ANY || areValues(cluster, setting),
  );
  const main = ids ? likely[0] : largestOf(likely);
  if (!main) return undefined;
  // A value may be in another cluster only because other endpoints were called for it.
  const isLikely = new Set(likely);
  for (const cluster of clusters.filter((other) => other !== main))
    for (const child of cluster.members) {
      const isCandidate =
        isLikely.has(cluster) || (isCollection && mayBeValue(child, isCollection));
      if (isCandidate && agree(main, child) !== false) join(main, child);
    }
  return main;
}

function mayBeValue({ word, isEchoed, namesAList }: Child, isCollection: boolean): boolean {
  return isEchoed || mayBeId(word) || (isCollection && !isPlural(word) && !namesAList);
}

/** Groups children whose replies are alike. `ids`, the sibling for plain ids such as `7`, starts the first cluster. */
function clustersOf(
  children: readonly Child[],
  ids: PathNode | undefined,
  isCollection: boolean,
): Cluster[] {
  const clusters = ids ? [newCluster(childOf(ANY, ids))] : [];
  for (const child of children) {
    const compared =
      clusters.length > MAX_COMPARED
        ? [...clusters.slice(0, MAX_COMPARED / 2), ...clusters.slice(-MAX_COMPARED / 2)]
        : clusters;
    const joinable = compared.filter(
      ({ members }) => members[0].word !== ANY || mayBeValue(child, isCollection),
    );
    const alike = joinable.find((cluster) => agree(cluster, child));
    const alikePastSlug =
      !alike && isCollection && child.size > 1
        ? joinable.find(
            (cluster) => agree(cluster, child) === undefined && agree(cluster, child, true),
          )
        : undefined;
    if (alikePastSlug) alikePastSlug.takesSlugs = true;
    const home = alike ?? alikePastSlug;
    if (home) join(home, child);
    else clusters.push(newCluster(child));
  }
  return clusters;
}

/** The cluster with the most members. None, if it has one member and another is unlike it: neither has the better claim. */
function largestOf(clusters: readonly Cluster[]): Cluster | undefined {
  const largest = clusters.toSorted((a, b) => b.members.length - a.members.length).at(0);
  if (largest?.members.length !== 1) return largest;
  return clusters.some((other) => agree(largest, other.members[0]) === false) ? undefined : largest;
}

interface Setting {
  /** Whether values are expected here: after a plural such as `users`, or the first half of a name. */
  readonly isCollection: boolean;
  /** The segment before. */
  readonly word: string | undefined;
  readonly depth: number;
  /** Whether the segment before is a parameter that was guessed from words. */
  readonly isAfterSlug: boolean;
}

/**
 * Whether the words of a cluster are values, and not endpoints of their own. `/users/ada` and `/users/bob`
 * with like objects are. `/gists/public` and `/gists/starred` with like lists are not.
 */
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
  // A word seen under several ids, as in `/users/ada/followers` and `/users/bob/followers`, is no value.
  const isPart = ({ node }: Child): boolean =>
    new Set(callsBelow(node).map(([call]) => call.segments[depth - 1])).size > 1;
  if (word === ANY && share(isPart) > 0.5) return false;
  if (isCollection) return plural < 1 || members.length > 2;
  // Unrelated actions all answer `{ ok: true }`, so like replies count only for a GET with two keys or more.
  const isRead =
    share(({ node }) => callsBelow(node).some(([call]) => call.method === "GET")) > 0.5;
  if (!isRead || plural >= 0.5 || members[0].size < 2) return false;
  return members.length > 2 || isAfterSlug;
}
