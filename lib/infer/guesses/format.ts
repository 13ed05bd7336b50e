import { FORMAT_NAMES, type FormatName } from "../../core/formats.js";
import { stringsIn, total, type View } from "../view.js";

/** One or two values prove no format, however often they repeat. */
const MIN_DISTINCT = 3;

/** The formats that the strings in `view` keep to: one, or both kinds of date. */
export function guessFormats(view: View): FormatName[] {
  const strings = view.flatMap((node) => node.strings ?? []);
  const seen = new Set(strings.flatMap(({ formats }) => [...formats.keys()]));
  const formats = FORMAT_NAMES.filter((format) => seen.has(format));
  const agree = !seen.has("text") && (formats.length === 1 || formats.join() === "date,dateTime");
  const distinct = stringsIn(view)?.size ?? total(strings);
  return agree && distinct >= MIN_DISTINCT ? formats : [];
}
