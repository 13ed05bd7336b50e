import { wordsOf } from "../../support/words.js";

/** Real values for well-known keys that have no example, since `Intl` throws on `currency: "amber"`. The first match counts. */
const TEXTS: readonly (readonly [key: RegExp, values: string])[] = [
  [/\bcurrency(?: code)?$/, "USD|EUR|GBP|JPY"],
  [/\bcountry(?: code)?$/, "US|GB|DE|JP"],
  [/\blocale$/, "en-US|en-GB|de-DE|ja-JP"],
  [/\b(?:lang|language)(?: code)?$/, "en|de|fr|ja"],
  [/\b(?:time ?zone|tz)$/, "Europe/London|America/New_York|Asia/Tokyo"],
  [/\b(?:phone|telephone|tel|mobile|fax)(?: number)?$/, "+12025550143|+12025550178|+442079460321"],
  [/\b(?:zip|zip ?code|post ?code|postal ?code)$/, "10001|60614|94103"],
  [/\b(?:city|town)$/, "London|Chicago|Berlin|Osaka"],
  [/\bstreet$/, "12 Harbour Road|7 Cedar Lane|40 River Street"],
  [/\bcolou?r$/, "#3366cc|#dc3912|#109618"],
  [/\b(?:mime ?type|content type|media type)$/, "application/json|image/png|text/plain"],
  [/\bip(?: address)?$/, "192.0.2.17|198.51.100.4|203.0.113.80"],
  [/\bversion$/, "1.0.0|1.4.2|2.1.0"],
  [/\b(?:date|birthday|dob)$/, "2030-01-09|2030-06-15|2030-11-23"],
  [/. at$|\btimestamp$/, "2030-06-15T09:30:00Z"],
];

export function textsForKey(key: string): string[] | undefined {
  const words = wordsOf(key);
  return TEXTS.find(([pattern]) => pattern.test(words))?.[1].split("|");
}
