import { ChevronDown, Download, FilePlus, FolderOpen } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { EXAMPLES } from "../../examples/index.ts";
import { EMPTY_SCENARIO } from "../store.ts";
import { openScenario } from "./address.ts";
import { chooseFile, openExample, saveFile } from "./documents.ts";

const COMMAND_KEY = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+";

function Menu({ label, children }: { label: string; children: ReactNode }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="ghost menu-trigger">
        {label}
        <ChevronDown />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function FileMenu() {
  return (
    <Menu label="File">
      <DropdownMenu.Item className="menu-item" onSelect={() => openScenario(EMPTY_SCENARIO)}>
        <FilePlus /> New
      </DropdownMenu.Item>
      <DropdownMenu.Item className="menu-item" onSelect={chooseFile}>
        <FolderOpen /> Open… <kbd>{COMMAND_KEY}O</kbd>
      </DropdownMenu.Item>
      <DropdownMenu.Item className="menu-item" onSelect={saveFile}>
        <Download /> Save <kbd>{COMMAND_KEY}S</kbd>
      </DropdownMenu.Item>
    </Menu>
  );
}

export function ExamplesMenu() {
  const topics = [...new Set(EXAMPLES.map((example) => example.topic))];
  return (
    <Menu label="Examples">
      {topics.map((topic) => (
        <DropdownMenu.Group key={topic}>
          <DropdownMenu.Label className="section-title menu-heading">{topic}</DropdownMenu.Label>
          {EXAMPLES.filter((example) => example.topic === topic).map(({ name, title }) => (
            <DropdownMenu.Item key={name} className="menu-item" onSelect={() => void openExample(name)}>
              {title}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Group>
      ))}
    </Menu>
  );
}
