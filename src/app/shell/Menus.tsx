import { BookmarkPlus, CodeXml, Download, FilePlus, FolderOpen, ImageDown } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { saveSchematic } from "../canvas/save-schematic.ts";
import { Menu } from "../inspector/Menu.tsx";
import { keepInLibrary } from "../library/autosave.ts";
import { EMPTY_SCENARIO } from "../store.ts";
import { useTheme } from "../theme.ts";
import { openScenario } from "./address.ts";
import { chooseFile } from "./documents.ts";
import { copyEmbedCode } from "./embed.ts";
import { ExportMenu } from "./ExportMenu.tsx";
import { ResultItems } from "./ResultItems.tsx";
import { saveFile } from "./save-file.ts";

const COMMAND_KEY = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+";

export function FileMenu() {
  const theme = useTheme();
  return (
    <Menu title="File" className="ghost menu-trigger">
      <DropdownMenu.Item className="menu-item" onSelect={() => openScenario(EMPTY_SCENARIO)}>
        <FilePlus /> New
      </DropdownMenu.Item>
      <DropdownMenu.Item className="menu-item" onSelect={chooseFile}>
        <FolderOpen /> Open or import… <kbd>{COMMAND_KEY}O</kbd>
      </DropdownMenu.Item>
      <DropdownMenu.Item className="menu-item" onSelect={() => void keepInLibrary()}>
        <BookmarkPlus /> Keep in the library
      </DropdownMenu.Item>
      <DropdownMenu.Item className="menu-item" onSelect={saveFile}>
        <Download /> Save <kbd>{COMMAND_KEY}S</kbd>
      </DropdownMenu.Item>
      <ExportMenu />
      <DropdownMenu.Item className="menu-item" onSelect={() => void copyEmbedCode()}>
        <CodeXml /> Copy embed code
      </DropdownMenu.Item>
      <DropdownMenu.Item className="menu-item" onSelect={() => void saveSchematic(theme)}>
        <ImageDown /> Save the schematic as SVG
      </DropdownMenu.Item>
      <ResultItems />
    </Menu>
  );
}
