/** Plotly reads tags and entities in any text, `$…$` as LaTeX, and `%{…}` as a template. */
export function escapeText(text: string): string {
  return text.replace(/[&<>$%]/g, (character) => `&#${character.charCodeAt(0)};`);
}
