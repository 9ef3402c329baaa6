import { loadExample } from "../../examples/index.ts";
import { decodeText } from "../../input/decode.ts";
import { ScenarioError } from "../../input/error.ts";
import { LIMITS } from "../../input/limits.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { openScenario, writeAddress } from "./address.ts";
import { saveFile } from "./save-file.ts";
import { notify, notifyFailure } from "./toasts.ts";

/** Mail and chat programs cut longer links short. */
const LONGEST_SHARED_LINK = 8000;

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

export async function shareLink(): Promise<void> {
  const address = writeAddress();
  if (address.length <= LONGEST_SHARED_LINK) return copyLink(address);
  notify({
    tone: "warning",
    title: "This scenario is too long for a link",
    detail: `Its link has ${address.length.toLocaleString("en")} characters, which mail and chat programs may cut short. Send the file instead.`,
    action: { label: "Save a file", run: saveFile },
  });
}

async function copyLink(address: string): Promise<void> {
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
