import { loadExample } from "../../examples/index.ts";
import { openText, type TextFile } from "../../formats/opening.ts";
import { beginGesture, useStudio } from "../store.ts";
import { openScenario, writeAddress } from "./address.ts";
import { pickFiles, readFile } from "./pick-files.ts";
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

/** Opens a scenario, or puts another kind of file to use. It throws for one that cannot be read. */
export function openTextFile(file: TextFile): void {
  const { scenario, isEdit } = openText(file, useStudio.getState().scenario);
  if (!isEdit) return openScenario(scenario);
  beginGesture();
  useStudio.getState().edit(() => scenario);
  notify({ tone: "success", title: `${file.name} is now part of this scenario` });
}

export async function openFile(file: File): Promise<void> {
  try {
    openTextFile(await readFile(file));
  } catch (error) {
    notifyFailure(`${file.name} could not be opened`, error);
  }
}

export function chooseFile(): void {
  pickFiles(([file]) => void openFile(file));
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
