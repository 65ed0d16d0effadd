import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["**/generated", "**/target"] },
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      // The tests use the globals of both Node and the browser, and tsc checks the rest.
      "no-undef": "off",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "a user's text must never be parsed as markup",
        })),
      ],
    },
  },
];
