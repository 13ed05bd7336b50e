// npm run bench                      speed, size and types
// npm run bench -- growth            what ten times the size costs
// npm run bench -- storage           what a stored list costs
// npm run bench -- scale             a gigabyte of JSON Lines, and learning beside quicktype
// npm run bench -- inference DIR [N] how exact a guard is that is learnt from N records of the JSON in DIR
// npm run bench -- drift DIR         how well diff tells drift from chance, on the JSON in DIR
// npm run bench -- endpoints         how often init finds the true routes of made-up APIs
// npm run bench -- routes            what checkedFetch costs among many routes
// npm run bench -- samples           what 10,000 samples cost
const SUITES = {
  drift: "./inference/drift.mjs",
  endpoints: "./endpoints/endpoints.mjs",
  routes: "./routes.mjs",
  samples: "./samples.mjs",
  speed: "./speed/speed.mjs",
  size: "./size.mjs",
  storage: "./storage.mjs",
  growth: "./growth/growth.mjs",
  types: "./types.mjs",
  scale: "./scale.mjs",
  inference: "./inference/inference.mjs",
};

const [name, ...args] = process.argv.slice(2);
if (name !== undefined && !Object.hasOwn(SUITES, name)) {
  console.error(`unknown benchmark "${name}": choose from ${Object.keys(SUITES).join(", ")}`);
  process.exit(2);
}
for (const suite of name ? [name] : ["speed", "size", "types"])
  await (await import(SUITES[suite])).run(...args);
