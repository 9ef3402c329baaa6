import { useEffect } from "react";
import { chooseFile, openFile } from "./documents.ts";
import { saveFile } from "./save-file.ts";

function onKeyDown(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
  const action = event.key === "o" ? chooseFile : event.key === "s" ? saveFile : undefined;
  if (!action) return;
  event.preventDefault();
  action();
}

function onDragOver(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
}

function onDrop(event: DragEvent): void {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void openFile(file);
}

/** Ctrl+O, Ctrl+S, and dropping a file anywhere on the page. */
export function useFileGestures(): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("keydown", onKeyDown, { signal });
    addEventListener("dragover", onDragOver, { signal });
    addEventListener("drop", onDrop, { signal });
    return () => listening.abort();
  }, []);
}
