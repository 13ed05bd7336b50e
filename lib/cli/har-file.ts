import { stat } from "node:fs/promises";
import { failureAt } from "../input/failure.js";
import { MAX_BODY_BYTES, type Unpack } from "../input/har-body.js";
import { type Traffic, trafficIn } from "../input/har.js";
import { readWhole } from "./read.js";
import { progress } from "./terminal.js";

/** It is parsed whole, and so has to fit in memory several times over. */
const MAX_HAR_BYTES = 256 * 1024 * 1024;

const unpack: Unpack = async (bytes, packing) => {
  const zlib = await import("node:zlib");
  const method = {
    gzip: zlib.gunzipSync,
    deflate: zlib.inflateSync,
    brotli: zlib.brotliDecompressSync,
  }[packing];
  return method(bytes, { maxOutputLength: MAX_BODY_BYTES });
};

export async function readTraffic(file: string): Promise<Traffic> {
  const size = await stat(file).then(
    ({ size }) => size,
    () => 0,
  );
  if (size > MAX_HAR_BYTES)
    throw failureAt(
      { file },
      `a HAR may have ${MAX_HAR_BYTES / 1024 / 1024} MB; record less, or only the API's requests`,
    );
  progress(() => `reading ${file}`);
  return trafficIn(await readWhole(file, MAX_HAR_BYTES), file, unpack);
}
