import { loadExample, OPENING_EXAMPLE } from "../../examples/index.ts";
import { readLink, writeLink } from "../../scenario/link.ts";
import type { Scenario } from "../../scenario/types.ts";
import { useStudio } from "../store.ts";
import { notifyFailure } from "./toasts.ts";

/** Browsers limit how often a page may change its address, so it waits for a pause in the editing. */
const PAUSE_MS = 250;

let pendingWrite: ReturnType<typeof setTimeout> | undefined;

/** Brings the address up to date at once, and returns it. */
export function writeAddress(): string {
  clearTimeout(pendingWrite);
  const address = new URL(writeLink(useStudio.getState().scenario), location.href).href;
  history.replaceState(null, "", address);
  return address;
}

/** Opens a scenario as a new entry in the browser's history, so that Back returns to the work before it. */
export function openScenario(scenario: Scenario): void {
  writeAddress();
  history.pushState(null, "", writeLink(scenario));
  useStudio.getState().open(scenario);
}

/** Opens what the address holds. If it cannot, what is open stays, and a first visit gets the opening example. */
async function readAddress(): Promise<void> {
  clearTimeout(pendingWrite);
  const fragment = location.hash;
  let scenario: Scenario | undefined;
  try {
    const link = readLink(fragment);
    scenario = link && ("example" in link ? await loadExample(link.example) : link.scenario);
  } catch (error) {
    notifyFailure("The link could not be opened", error);
  }
  if (useStudio.getState().opened === 0) scenario ??= await loadExample(OPENING_EXAMPLE);
  const wasOvertaken = location.hash !== fragment;
  if (wasOvertaken) return;
  if (scenario) useStudio.getState().open(scenario);
  writeAddress();
}

/** Opens the scenario in the address, and from then on keeps the two the same. */
export async function followAddress(): Promise<void> {
  const read = () => readAddress().catch((error) => notifyFailure("The opening example could not be loaded", error));
  useStudio.subscribe(({ scenario }, before) => {
    if (scenario === before.scenario) return;
    document.title = scenario.title ? `${scenario.title} · SLH Studio` : "SLH Studio";
    clearTimeout(pendingWrite);
    // Back changes the address a moment before we hear of it, and what it went back to must not be overwritten.
    const fragment = location.hash;
    pendingWrite = setTimeout(() => location.hash === fragment && writeAddress(), PAUSE_MS);
  });
  addEventListener("hashchange", read);
  await read();
}
