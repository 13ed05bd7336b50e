// What the command is made of. The package does not export it.
export { discover } from "../dist/cjs/project/discover.js";
export { learnProject } from "../dist/cjs/project/learn.js";
export { memoryFiles } from "../dist/cjs/project/memory-files.js";
export { writeProject } from "../dist/cjs/project/module.js";
export { Reader } from "../dist/cjs/project/reader.js";
