import ci from "ci-info";

const CI_AT_LOAD = process.env.CI;

/** Whether the variable `CI` says no, which overrules every other sign. */
export function isCiDenied(): boolean {
  return ["0", "false", "off", "no"].includes(process.env.CI ?? "");
}

export function isInCi(): boolean {
  const { CI } = process.env;
  // ci-info looks once, when it is loaded. A test's set-up may have set or deleted `CI` since.
  return !isCiDenied() && (CI === CI_AT_LOAD ? ci.isCI : !!CI);
}
