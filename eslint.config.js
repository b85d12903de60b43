import javascript from "@eslint/js";
import typescript from "typescript-eslint";

/** What each folder of src/ may import from. docs/architecture.md draws the same picture. */
const LAYERS = {
  core: [],
  sources: ["core"],
  analysis: ["core"],
  formats: ["core", "analysis"],
  session: ["core", "sources", "analysis"],
  tui: ["core", "session", "analysis", "formats"],
};

const PACKAGES = { regex: "^[^.]", message: "The core and the profiles import no package and no node: module." };

const restrict = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

function layerRule([layer, allowed]) {
  const forbidden = [...Object.keys(LAYERS), "cli"].filter((other) => other !== layer && !allowed.includes(other));
  const others = {
    regex: `^(\\.\\./)+((${forbidden.join("|")}|profiles)/|(index|profiles|defaults)\\.js)`,
    message: `src/${layer} may import only from: ${allowed.join(", ") || "itself"}.`,
  };
  return restrict([`src/${layer}/**`], others, ...(layer === "core" ? [PACKAGES] : []));
}

const BEYOND_CORE = { regex: "/src/(?!core/)", message: "A profile imports only from src/core." };
const siblingsBut = (name) => ({
  regex: `^\\.\\./(?!\\.\\./|${name}/)`,
  message: "A profile imports no other profile but the one that it extends.",
});

export default typescript.config(
  { ignores: ["dist"] },
  javascript.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      // Control characters are this project's subject.
      "no-control-regex": "off",
    },
  },
  {
    files: ["**/*.cjs"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["**/*.js"], languageOptions: { globals: { process: false, console: false, Buffer: false, URL: false } } },
  {
    files: ["src/**", "profiles/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.entries(LAYERS).map(layerRule),
  restrict(["profiles/*/**"], BEYOND_CORE, siblingsBut("\\."), PACKAGES),
  // From a profile's subfolder, its siblings are one step further up.
  restrict(["profiles/*/*/**"], BEYOND_CORE, { ...siblingsBut(), regex: "^\\.\\./\\.\\./(?!\\.\\./)" }, PACKAGES),
  restrict(["profiles/picoterm40/**"], BEYOND_CORE, siblingsBut("picoterm"), PACKAGES),
  restrict(["profiles/xterm/**"], BEYOND_CORE, siblingsBut("\\.")),
);
