import { loadExample } from "../../examples/index.ts";
import { decodeText } from "../../input/decode.ts";
import { ScenarioError } from "../../input/error.ts";
import { LIMITS } from "../../input/limits.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { useStudio } from "../store.ts";
import { openScenario, writeAddress } from "./address.ts";
import { notify, notifyFailure } from "./toasts.ts";

export async function openExample(name: string): Promise<void> {
  try {
    openScenario(await loadExample(name));
  } catch (error) {
    notifyFailure("The example could not be opened", error);
  }
}

export async function openFile(file: File): Promise<void> {
  try {
    if (file.size > LIMITS.fileBytes) {
      throw new ScenarioError([], `A scenario can be at most ${LIMITS.fileBytes / 1e6} MB. Is this the right file?`);
    }
    openScenario(parseScenario(decodeText(new Uint8Array(await file.arrayBuffer()))));
  } catch (error) {
    notifyFailure(`${file.name} could not be opened`, error);
  }
}

export function chooseFile(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: ".json,application/json" });
  input.addEventListener("change", () => input.files?.[0] && void openFile(input.files[0]));
  input.click();
}

export function saveFile(): void {
  const { scenario } = useStudio.getState();
  const stem =
    scenario.title
      ?.toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "scenario";
  const href = URL.createObjectURL(new Blob([`${JSON.stringify(scenario, null, 2)}\n`], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: `${stem}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function shareLink(): Promise<void> {
  const address = writeAddress();
  try {
    await navigator.clipboard.writeText(address);
    notify({ tone: "success", title: "Link copied", detail: "It holds the whole scenario. Nothing was uploaded." });
  } catch {
    notify({
      tone: "warning",
      title: "The browser refused the clipboard",
      detail: "Copy the address bar: it is the same link.",
    });
  }
}
