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

/** Stores a file's text in the scenario, under a name that no other text has. Files that nothing mentions are dropped. */
export function storeFile(
  scenario: Scenario,
  wanted: string,
  text: string,
  mention: (scenario: Scenario, name: string) => Scenario,
): Scenario {
  const { files = {} } = scenario;
  let name = wanted === "__proto__" ? "file" : wanted;
  for (let k = 2; Object.hasOwn(files, name) && files[name] !== text; k++) name = `${k}-${wanted}`;
  const changed = mention(scenario, name);
  const used = mentionedFiles(changed);
  return {
    ...changed,
    files: Object.fromEntries(Object.entries({ ...files, [name]: text }).filter(([key]) => used.has(key))),
  };
}
