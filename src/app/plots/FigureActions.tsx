import type { Action } from "../../analyses/figure.ts";
import type { Run } from "../runs/scheduler.ts";
import { download } from "../shell/save-file.ts";
import { notify } from "../shell/toasts.ts";
import { useStudio } from "../store.ts";
import { carryOver, setValues } from "./figure-edits.ts";

function perform(action: Action, { source }: Run): void {
  const { edit } = useStudio.getState();
  switch (action.kind) {
    case "params":
      return edit((scenario) => setValues(scenario, action.params));
    case "scenario":
      return edit((scenario) => carryOver(source ?? scenario, action.scenario, scenario));
    case "save":
      return download(action.fileName, new Blob([action.text], { type: "application/octet-stream" }));
    case "copy":
      return void copy(action.text);
  }
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ tone: "success", title: "Copied" });
  } catch {
    notify({
      tone: "warning",
      title: "The browser refused the clipboard",
      detail: "Allow it for this site, and try again.",
    });
  }
}

export function FigureActions({ actions, run }: { actions: Action[]; run: Run }) {
  return (
    <div className="figure-actions">
      {actions.map((action, k) => (
        <button
          key={k}
          type="button"
          disabled={run.outdated && (action.kind === "params" || action.kind === "scenario")}
          onClick={() => perform(action, run)}
        >
          {action.label}
        </button>
      ))}
    </div>
  );
}
