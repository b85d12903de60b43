// Bundles what tsc has compiled. Node takes longer to load a hundred modules than termtwin takes to render a screen,
// and the parsers run faster with their constants inlined. Each bundle is split where it imports on demand.
import { readFileSync } from "node:fs";
import { build } from "rolldown";
import { dynamicImportVarsPlugin, importGlobPlugin } from "rolldown/experimental";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

function bundle(input, dir, format, names) {
  return build({
    input,
    platform: "node",
    external: Object.keys(dependencies),
    optimization: { inlineConst: { mode: "all" } },
    // Together these find the folders that `import(`profiles/${name}/index.js`)` can mean.
    plugins: [dynamicImportVarsPlugin(), importGlobPlugin()],
    output: { dir, cleanDir: true, format, entryFileNames: names, chunkFileNames: names },
  });
}

await bundle("dist/src/index.js", "dist/library", "esm", "[name].js");
// CommonJS starts sooner.
await bundle("dist/src/cli/main.js", "dist/program", "cjs", "[name].cjs");
