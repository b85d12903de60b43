// Bundles the program, since Node takes longer to load a hundred modules than termtwin takes to render a screen. It is
// CommonJS, which starts sooner, and is split where it imports on demand. The library stays as tsc leaves it.
import { readFileSync } from "node:fs";
import { build } from "rolldown";
import { dynamicImportVarsPlugin, importGlobPlugin } from "rolldown/experimental";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

await build({
  input: "dist/src/cli/main.js",
  platform: "node",
  external: Object.keys(dependencies),
  // Together these find the folders that `import(`profiles/${name}/index.js`)` can mean.
  plugins: [dynamicImportVarsPlugin(), importGlobPlugin()],
  output: {
    dir: "dist/program",
    cleanDir: true,
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name].cjs",
  },
});
