// What the command is made of. The package does not export it.
export { discover } from "../dist/cjs/command/project/config/discover.js";
export { learnProject } from "../dist/cjs/command/project/learn-project.js";
export { memoryFiles } from "../dist/cjs/command/project/sources/memory-files.js";
export { writeProject } from "../dist/cjs/command/project/output/module.js";
export { Reader } from "../dist/cjs/command/project/sources/reader.js";
export { routingAmong } from "../dist/cjs/command/traffic/match.js";
