import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  // The site's tests run in Node.js, and hand functions to the page.
  { files: ["web/site/**", "web/manual/**", "web/tests/**"], languageOptions: { globals: globals.browser } },
  { ignores: ["web/site/**", "web/manual/**"], languageOptions: { globals: globals.node } },
];
