import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import { layersRule } from "./scripts/layers.mjs";

const NODE = { regex: "^node:", message: "Only the command and snapshots import from Node." };
const EVIDENCE = { regex: "/infer/evidence/", message: "Evidence is read through infer/shown.ts." };

export default defineConfig(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["lib/**", "playground/src/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // A `default` would take a new kind of shape in silence.
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { allowDefaultCaseForExhaustiveSwitch: false },
      ],
      "no-restricted-syntax": [
        "error",
        {
          selector: "SwitchCase[test=null]",
          message: "List every case, so that the compiler finds this switch.",
        },
      ],
      "no-cond-assign": ["error", "always"],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { varsIgnorePattern: "^_", argsIgnorePattern: "^_" },
      ],
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  {
    files: ["lib/**"],
    plugins: { local: { rules: { layers: layersRule } } },
    rules: {
      "local/layers": "error",
      "no-restricted-imports": ["error", { patterns: [NODE, EVIDENCE] }],
    },
  },
  {
    files: ["lib/command/cli/**", "lib/snapshot/**", "lib/support/files.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [EVIDENCE] }] },
  },
  {
    // Format 1 takes some steps of learning its own way.
    files: ["lib/snapshot/format-1/**"],
    rules: { "no-restricted-imports": "off" },
  },
  {
    files: ["**/*.mjs"],
    languageOptions: {
      globals: Object.fromEntries(
        ["console", "process", "performance", "structuredClone", "URL", "Response"].map((name) => [
          name,
          false,
        ]),
      ),
    },
  },
  {
    // Tests hand the library odd values on purpose.
    files: ["spec/**"],
    rules: {
      "no-sparse-arrays": "off",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
);
