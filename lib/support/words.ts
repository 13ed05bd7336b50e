const MAX_NAME_LENGTH = 40;

/** `first_name` as `FirstName`. Empty if the text has nothing to make a name of. */
export function pascalCase(text: string): string {
  const words =
    text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z\d]+/g) ?? [];
  const isShouted = text === text.toUpperCase();
  const capitalised = words.map(
    (word) => word[0].toUpperCase() + (isShouted ? word.toLowerCase() : word).slice(1),
  );
  return capitalised.join("").slice(0, MAX_NAME_LENGTH);
}

const SINGULARS: readonly (readonly [plural: RegExp, singular: string])[] = [
  [
    /(Sku|Cpu|Gpu|Menu|Api|Uri|Emoji|Taxi|Wiki|Niche|Tie|Pie|Lie|Calorie|Zombie|Selfie|Quiche)s$/,
    "$1",
  ],
  [/(Quiz)zes$/, "$1"],
  [/(Analys|Diagnos|Cris)es$/, "$1is"],
  [/(Series|Species|News|Status|Alias|ss|us|is)$/, "$1"],
  [/People$/, "Person"],
  [/Children$/, "Child"],
  [/Indices$/, "Index"],
  [/Vertices$/, "Vertex"],
  [/(Lea|Loa|Thie|Scar|Hal|Cal|El|Shel|Sel|Wol|shel|sel)ves$/, "$1f"],
  [/(Kni|Wi|Li|kni)ves$/, "$1fe"],
  [/Matrices$/, "Matrix"],
  [/(Movie|Cookie|Cache)s$/, "$1"],
  [
    /(Status|Alias|Bus|Bonus|Virus|Campus|Census|Focus|Radius|Lens|Canvas|Gas|Bias|Atlas|Hero|Echo|Potato|Tomato|ss|x|ch|sh)es$/,
    "$1",
  ],
  [/([^aeiou])ies$/, "$1y"],
  [/(..)s$/, "$1"],
];

/** What to call one item of a list called `name`. */
export function singular(name: string): string {
  const rule = SINGULARS.find(([plural]) => plural.test(name));
  return rule ? name.replace(...rule) : name.replace(/(.)List$/, "$1");
}

/** A key as lower-case words: `postalCode` and `POSTAL_CODE` are `postal code`. */
export function wordsOf(key: string): string {
  return key
    .slice(-100)
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[\W_]+/g, " ")
    .trim()
    .toLowerCase();
}

/** A text as one word of a shell's command line. */
export function shellWord(text: string): string {
  return /^[\w.=/-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** `1 reply`, or `1,200 replies`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** `a, b and 3 more`. */
export function someOf(words: readonly string[], limit: number): string {
  const rest = words.length > limit ? ` and ${words.length - limit} more` : "";
  return words.slice(0, limit).join(", ") + rest;
}

/** For `sort`: an order that is the same in every locale. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
