import "@fontsource-variable/inter/wght.css";
import "./theme.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { startAutosave } from "./library/autosave.ts";
import { prepareForOffline } from "./offline/register.ts";
import { followAddress } from "./shell/address.ts";
import { IS_EMBEDDED } from "./shell/embed.ts";
import { Embedded } from "./shell/Embedded.tsx";

if (!IS_EMBEDDED) {
  startAutosave();
  prepareForOffline();
}

// The scenario is read first, so that the page never shows an empty canvas on the way to it.
void followAddress().then(() =>
  createRoot(document.getElementById("root")!).render(<StrictMode>{IS_EMBEDDED ? <Embedded /> : <App />}</StrictMode>),
);
