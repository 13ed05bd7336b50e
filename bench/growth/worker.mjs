// Runs one row at one size, once, and prints its time, peak memory and output as JSON.
import { ROWS } from "./rows.mjs";

const [title, size] = process.argv.slice(2);
const work = ROWS[title][1](Number(size));
const start = performance.now();
const result = await work();
const ms = performance.now() - start;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ ms, megabytes, output: JSON.stringify(result).length }));
