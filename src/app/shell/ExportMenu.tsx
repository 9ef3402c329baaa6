import { ChevronRight, FileOutput } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { EXPORTS, type ExportFormat } from "../../formats/exports.ts";
import { engine } from "../runs/store.ts";
import { useStudio } from "../store.ts";
import { saveAs } from "./save-file.ts";
import { notifyFailure } from "./toasts.ts";

async function save(format: ExportFormat): Promise<void> {
  const { scenario } = useStudio.getState();
  const { title, extension } = EXPORTS[format];
  try {
    const text = await engine.export(scenario, format);
    saveAs(scenario.title, extension(text), new Blob([text], { type: "text/plain" }));
  } catch (error) {
    notifyFailure(`The ${title} export failed`, error);
  }
}

export function ExportMenu() {
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="menu-item">
        <FileOutput /> Export <ChevronRight className="menu-aside" />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent className="menu" collisionPadding={8}>
          {(Object.keys(EXPORTS) as ExportFormat[]).map((format) => (
            <DropdownMenu.Item key={format} className="menu-item" onSelect={() => void save(format)}>
              {EXPORTS[format].title}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}
