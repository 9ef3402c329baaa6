import { DropdownMenu } from "radix-ui";
import { FAST_KINDS } from "../../analyses/eliminate/definition.ts";
import { ScenarioError } from "../../input/error.ts";
import type { Offer } from "../forms/values.ts";
import { notify } from "../shell/toasts.ts";
import { useStudio } from "../store.ts";
import { Menu } from "./Menu.tsx";

async function replace(name: string, fast: string): Promise<void> {
  try {
    const { replaceByReduced } = await import("../../analyses/eliminate/replace.ts");
    const { scenario, scope, edit } = useStudio.getState();
    const { scenario: replaced, notes } = replaceByReduced(scenario, scope, name, fast);
    edit(() => replaced);
    notify({ tone: "success", title: `Eliminated ${name}.${fast}`, detail: notes.join(" ") || undefined });
  } catch (error) {
    const detail = error instanceof ScenarioError ? error.reason : String(error);
    notify({ tone: "warning", title: `${name} stays as it is`, detail });
  }
}

/** Replaces a component that has several modes by its model without one of them. */
export function EliminateMenu({ name, modes }: { name: string; modes: Offer["variables"] }) {
  const candidates = modes.filter(({ kind }) => FAST_KINDS.includes(kind));
  if (candidates.length === 0 || modes.length < 2 || modes.some(({ kind }) => kind === "real")) return null;
  return (
    <div className="custom-menus">
      <Menu title="Eliminate a fast mode">
        {candidates.map((mode) => (
          <DropdownMenu.Item key={mode.name} className="menu-item" onSelect={() => void replace(name, mode.name)}>
            Replace by the model without {mode.name}
          </DropdownMenu.Item>
        ))}
      </Menu>
    </div>
  );
}
