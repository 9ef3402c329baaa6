import { saveAs } from "../shell/save-file.ts";
import { notifyFailure } from "../shell/toasts.ts";
import { useStudio } from "../store.ts";
import type { Theme } from "../theme.ts";
import { schematicSvg } from "./export.ts";

/** Downloads what is on the canvas as an SVG file. */
export async function saveSchematic(theme: Theme): Promise<void> {
  const { scenario, scope } = useStudio.getState();
  try {
    const svg = await schematicSvg(scenario, theme, scope);
    saveAs(scope.at(-1) ?? scenario.title, "svg", new Blob([svg], { type: "image/svg+xml" }));
  } catch (error) {
    notifyFailure("The schematic could not be saved", error);
  }
}
