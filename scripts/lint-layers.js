/** An oxlint plugin that keeps imports pointing one way. */
import { dirname, join, relative, resolve, sep } from "node:path";

/** Each folder of src/ imports only from those before it. The fronts do not import each other. */
const LAYERS = [
  "input",
  "numerics",
  "expression",
  "kernel",
  "algebra",
  "symbolic",
  "fields",
  "components",
  "scenario",
  "circuit",
  "analyses",
  "formats",
  "runtime",
  "examples",
];
const FRONTS = ["cli", "app", "library"];
const SCREEN_PACKAGES = /^(react|@xyflow\/|plotly|katex|radix-ui|@radix-ui\/|lucide-react|zustand|zundo)/;
const SOURCE = join(import.meta.dirname, "..", "src");

/** The folder of src/ that holds a file; nothing for a file outside src/, or directly in it. */
function layerOf(file) {
  const [folder, ...rest] = relative(SOURCE, file).split(sep);
  return folder === ".." || rest.length === 0 ? undefined : folder;
}

const rankOf = (layer) => (FRONTS.includes(layer) ? LAYERS.length : LAYERS.indexOf(layer));

function objection(file, specifier) {
  const own = layerOf(file);
  if (own === undefined) return undefined;
  if (rankOf(own) < 0) return `src/${own} is not a known layer. Give it a place in scripts/lint-layers.js.`;
  if (!specifier.startsWith(".")) {
    if (own !== "app" && SCREEN_PACKAGES.test(specifier)) return `Only src/app may import ${specifier}.`;
    const mayUseNode = own === "cli" || (own === "runtime" && /node[^/\\]*$/.test(file));
    return specifier.startsWith("node:") && !mayUseNode ? `src/${own} must run in browsers too.` : undefined;
  }
  const target = layerOf(resolve(dirname(file), specifier));
  if (target === undefined || target === own || rankOf(target) < rankOf(own)) return undefined;
  return `src/${own} may not import from src/${target}. The order is: ${LAYERS.join(", ")}, then cli, app or library.`;
}

const direction = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === "string" && objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default { meta: { name: "layers" }, rules: { direction } };
