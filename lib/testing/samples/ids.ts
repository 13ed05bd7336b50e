import { typeShape } from "../../core/kinds/leaves.js";
import { formatOf } from "../../core/formats.js";
import { passes } from "../../core/guard.js";
import type { Path } from "../../core/issue.js";
import { isPlain, write } from "../../core/objects.js";
import { memoize } from "../../support/memoize.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { keyingOf } from "../../introspect/keys.js";
import { wordsOf } from "../../support/words.js";
import { Random } from "./random.js";
import { type Distribution, UNSEEN } from "./seen.js";
import { HEX_DIGITS, nearFormat } from "./variations.js";

const ID_KEY = /^(?:_?id|ID|uuid|guid|uid)$/;
/** Keys, in words, whose texts a database keeps unique. */
const HANDLE_KEY = /\b(?:user ?name|login|handle|slug)$/;
const TOKEN_CHARACTERS = "0123456789abcdefghijkmnpqrstuvwxyzABCDEFGH";
/** Each seed has this many ids to itself. */
const IDS_PER_SEED = 1000;
/** Above this, adding a serial to a number could round. */
const MAX_EXAMPLE_ID = 1e15;

/** Ids, email addresses, user names and slugs that differ from the others at their place. Ids also differ from those of other seeds. */
export class Ids {
  readonly #random: Random;
  readonly #start: number;
  readonly #addsSeedSuffix: boolean;
  readonly #counts = new Map<Shape, number>();
  /** By place, as the variants of a union have shapes of their own for one key. */
  readonly #usedAt = memoize((_place: string) => new Set<unknown>());

  readonly #isHandle = memoize(
    (key: unknown) => typeof key === "string" && HANDLE_KEY.test(wordsOf(key)),
  );

  readonly #shapeOfLeaf = memoize((leaf: string | number) =>
    typeShape(typeof leaf === "string" ? "string" : "number", leaf),
  );

  /** With `addsSeedSuffix`, every address and handle gets a number of its seed, and so differs from those of other seeds too. */
  constructor(seed: number | string, random: Random, addsSeedSuffix: boolean) {
    const isSmall = Number.isInteger(seed) && Number(seed) >= 0 && Number(seed) < 1e9;
    this.#start = IDS_PER_SEED * (isSmall ? Number(seed) : new Random(seed).integer(1, 1e6));
    this.#random = random;
    this.#addsSeedSuffix = addsSeedSuffix;
  }

  /** The next id for a key such as `id` or `uuid`. Any other key gives `UNSEEN`. */
  next(shape: Shape, path: Path, shown: Distribution | undefined): unknown {
    const key = path.at(-1);
    if (typeof key !== "string" || !ID_KEY.test(key)) return UNSEEN;
    const used = this.#usedAt(placeOf(path));
    for (let tries = 0; tries <= used.size; tries++) {
      const count = this.#counts.get(shape) ?? 0;
      const id = this.#idFor(shape, this.#start + count + 1, shown);
      this.#counts.set(shape, count + 1);
      if (used.has(id)) continue;
      if (id !== UNSEEN) used.add(id);
      return id;
    }
    return UNSEEN;
  }

  /** Gives the items of a pasted list new ids, addresses and handles, in place. */
  renew(data: unknown, path: Path, visited = new Set<unknown>()): void {
    if ((!Array.isArray(data) && !isPlain(data)) || visited.has(data)) return;
    visited.add(data);
    for (const [name, part] of Object.entries(data)) {
      const at = Array.isArray(data) ? path : [...path, name];
      if (typeof part !== "string" && typeof part !== "number") this.renew(part, at, visited);
      else {
        const id = this.next(this.#shapeOfLeaf(part), at, undefined);
        write(data, name, this.unique(id === UNSEEN ? part : id, at, undefined));
      }
    }
  }

  /** Notes the values that the user has fixed, so that no value that is made later repeats one. */
  reserve(overrides: unknown, path: Path = []): void {
    if (Array.isArray(overrides)) overrides.forEach((item) => this.reserve(item, path));
    else if (isPlain(overrides))
      for (const [key, part] of Object.entries(overrides)) this.reserve(part, [...path, key]);
    else if (overrides !== undefined) this.#usedAt(placeOf(path)).add(overrides);
  }

  /** Gives back the value, but numbers an address or a handle that its place has had already: `ada1@example.com`, `how-to-2`. */
  unique(value: unknown, path: Path, shown: Distribution | undefined): unknown {
    if (typeof value !== "string" || isOneOfFew(shown)) return value;
    const isEmail = value.includes("@") && formatOf(value) === "email";
    if (!isEmail && !this.#isHandle(path.at(-1))) return value;
    const numbered = (n: number): string =>
      isEmail ? value.replace("@", `${n}@`) : `${value}${value.includes("-") ? "-" : ""}${n}`;
    const used = this.#usedAt(placeOf(path));
    let n = used.size + (this.#addsSeedSuffix ? this.#start : 0);
    let text = this.#addsSeedSuffix ? numbered(n) : value;
    while (used.has(text)) text = numbered(n++);
    used.add(text);
    return text;
  }

  /** `UNSEEN` if the shape has no ids. */
  #idFor(shape: Shape, serial: number, shown: Distribution | undefined): unknown {
    const example = "example" in shape ? shape.example : undefined;
    if (shape.kind === "builtin") return keyingOf(shape) === "none" ? serial : UNSEEN;
    if (shape.kind === "range") return this.#idInRange(shape, serial);
    if (shape.kind === "format") {
      if (shape.format === "numeral") return String(serial);
      const isRandom = shape.format === "uuid" || shape.format === "hash";
      return isRandom ? nearFormat(shape.format, this.#random, shape.example) : UNSEEN;
    }
    if (shape.kind !== "type") return UNSEEN;
    if (shape.type === "number")
      return Math.abs(Number(example)) < MAX_EXAMPLE_ID
        ? Math.round(Number(example)) + serial
        : serial;
    if (shape.type !== "string") return shape.type === "bigint" ? BigInt(serial) : UNSEEN;
    if (isOneOfFew(shown)) return UNSEEN;
    const values = shown?.values ?? [];
    return this.#textLike(
      String(values.length > 0 ? this.#random.pick(values)[0] : (example ?? "")),
      serial,
    );
  }

  /** If the seed's own ids do not fit in the range, they count up from its minimum. */
  #idInRange(range: ShapeOf<"range">, serial: number): unknown {
    const first = Number.isFinite(range.min) ? range.min : 0;
    const ids = [serial, serial - this.#start - 1].map(
      (steps) => first + steps * (range.step ?? 1),
    );
    return ids.find((id) => passes(range, id)) ?? UNSEEN;
  }

  /** `cus_9f8Kq2Lm4x` gets another random token, `INV-0042` the serial for its digits, and `ada` a suffix. */
  #textLike(example: string, serial: number): string {
    const format = formatOf(example);
    if (format === "uuid" || format === "hash") return nearFormat(format, this.#random, example);
    const [, prefix, token] = /^([a-z]+[_-])?((?=[^_-]*\d)[A-Za-z\d]{10,})$/.exec(example) ?? [];
    if (token) {
      const alphabet = /^[\da-f]+$/.test(token) ? HEX_DIGITS : TOKEN_CHARACTERS;
      return (prefix ?? "") + token.replace(/./g, () => this.#random.pick(alphabet));
    }
    const digits = /\d{1,30}$/.exec(example.slice(-30))?.[0];
    if (digits)
      return example.slice(0, -digits.length) + String(serial).padStart(digits.length, "0");
    return example === "" ? String(serial) : `${example}-${serial}`;
  }
}

/** An id or an address that the fixtures repeat, such as a currency's id, names one of a few things. */
function isOneOfFew(shown: Distribution | undefined): boolean {
  return !!shown?.repeats && shown.count >= 4;
}

/** The keys of a path, without its indices. */
function placeOf(path: Path): string {
  return JSON.stringify(path.filter((step) => typeof step === "string"));
}
