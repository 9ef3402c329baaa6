import { readFileSync } from "node:fs";
import { Marked } from "marked";

const PAGES = { components: "Components", analyses: "Analyses", command: "The command" };
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'";
const STYLES = ["src/app/theme.css", "src/app/reference.css"];

/** A section is known by the code that its heading starts with: a type, or a command's name. */
const keyOf = (heading) => heading.tokens[0].text;

const markdown = new Marked({
  renderer: {
    html: ({ text }) => text.replaceAll("<", "&lt;"),
    heading(heading) {
      const { depth, tokens } = heading;
      return `<h${depth} id="${depth > 1 ? keyOf(heading) : "top"}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
  },
});

/** The app's colours. These pages run no script, so the dark ones follow the system. */
function styles() {
  const [theme, own] = STYLES.map((file) => readFileSync(file, "utf8"));
  const [light, dark] = [...theme.matchAll(/^:root\S* (\{[^}]*\})/gm)].map(([, tokens]) => `:root ${tokens}`);
  return `${light} @media (prefers-color-scheme: dark) { ${dark} } ${own}`;
}

function render(name) {
  const source = readFileSync(`docs/reference/${name}.md`, "utf8").replace(/^Generated from .*/m, "");
  const keys = markdown
    .lexer(source)
    .filter(({ type, depth }) => type === "heading" && depth === 2)
    .map(keyOf);
  const tab = ([page, title]) => `<a href="${page}.html"${page === name ? ' aria-current="page"' : ""}>${title}</a>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="../icon.svg">
<title>${PAGES[name]} · SLH Studio</title>
<style>${styles()}</style>
<header><a href="../">SLH Studio</a><nav aria-label="References">${Object.entries(PAGES).map(tab).join("")}</nav></header>
<nav aria-label="Contents">${keys.map((key) => `<a href="#${key}">${key}</a>`).join("")}</nav>
<main>${markdown.parse(source)}</main>
</html>`;
}

/** A Vite plugin that adds docs/reference to the site, as the plain pages reference/NAME.html. */
export function referencePages() {
  return {
    name: "reference-pages",
    generateBundle() {
      for (const name of Object.keys(PAGES)) {
        this.emitFile({ type: "asset", fileName: `reference/${name}.html`, source: render(name) });
      }
    },
    configureServer({ middlewares }) {
      for (const name of Object.keys(PAGES)) {
        middlewares.use(`/reference/${name}.html`, (_, reply) =>
          reply.setHeader("Content-Type", "text/html").end(render(name)),
        );
      }
    },
  };
}
