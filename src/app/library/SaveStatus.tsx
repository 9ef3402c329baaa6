import { Check, TriangleAlert } from "lucide-react";
import { saveFile } from "../shell/save-file.ts";
import { useAutosave } from "./autosave.ts";

export function SaveStatus() {
  const status = useAutosave((state) => state.status);
  return (
    <span className="save-status" data-save-status={status}>
      {status === "saved" && (
        <span title="Saved to the library in this browser">
          <Check /> Saved
        </span>
      )}
      {status === "failed" && (
        <button
          className="ghost"
          title="The browser's storage is full or blocked. Click to save a file."
          onClick={() => saveFile()}
        >
          <TriangleAlert /> Not saved
        </button>
      )}
    </span>
  );
}
