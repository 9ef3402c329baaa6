import type { Scenario } from "./types.ts";

/** The names in every `{ "file": NAME }` among the analyses' options. */
export function mentionedFiles({ analyses }: Scenario): Set<string> {
  const names = new Set<string>();
  const visit = (data: unknown): void => {
    if (typeof data !== "object" || data === null) return;
    if ("file" in data && typeof data.file === "string") names.add(data.file);
    for (const inner of Object.values(data)) visit(inner);
  };
  visit(Object.values(analyses));
  return names;
}

/** The wanted name, or one like it if the scenario holds another text under that. */
export function freeFileName({ files = {} }: Scenario, wanted: string, text: string): string {
  let name = wanted === "__proto__" ? "file" : wanted;
  for (let k = 2; Object.hasOwn(files, name) && files[name] !== text; k++) name = `${k}-${wanted}`;
  return name;
}

/** Stores the text of a file that the scenario mentions. Files that it no longer mentions are dropped. */
export function storeFile(scenario: Scenario, name: string, text: string): Scenario {
  const used = mentionedFiles(scenario);
  return {
    ...scenario,
    files: Object.fromEntries(Object.entries({ ...scenario.files, [name]: text }).filter(([key]) => used.has(key))),
  };
}
