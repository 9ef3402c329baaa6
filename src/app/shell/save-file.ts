import { useStudio } from "../store.ts";

/** Downloads a scenario's JSON, named after its title. */
export function saveText(title: string | undefined, json: string): void {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["scenario"];
  const href = URL.createObjectURL(new Blob([`${json}\n`], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: `${words.join("-")}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveFile(): void {
  const { scenario } = useStudio.getState();
  saveText(scenario.title, JSON.stringify(scenario, null, 2));
}
