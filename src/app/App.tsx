import { ReactFlowProvider } from "@xyflow/react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { Canvas } from "./canvas/Canvas.tsx";
import { Inspector } from "./inspector/Inspector.tsx";
import { Palette } from "./palette/Palette.tsx";
import { PlotDock } from "./plots/PlotDock.tsx";
import { Pane } from "./shell/Pane.tsx";
import "./shell/shell.css";
import { Toaster } from "./shell/Toaster.tsx";
import { TopBar } from "./shell/TopBar.tsx";
import { useFileGestures } from "./shell/useFileGestures.ts";

/** React Flow leaves the keys pressed inside this class alone, so Backspace on a slider deletes no component. */
const OWN_KEYS = "nokey";

function Editor() {
  return (
    <Group orientation="horizontal">
      <Panel defaultSize={212} minSize={150} maxSize={340} collapsible groupResizeBehavior="preserve-pixel-size">
        <Pane name="The palette">
          <Palette />
        </Pane>
      </Panel>
      <Separator className="divider" aria-label="Resize the palette" />
      <Panel minSize={200}>
        <Pane name="The canvas">
          <Canvas />
        </Pane>
      </Panel>
      <Separator className="divider" aria-label="Resize the inspector" />
      <Panel
        className={OWN_KEYS}
        defaultSize={310}
        minSize={240}
        maxSize={620}
        collapsible
        groupResizeBehavior="preserve-pixel-size"
      >
        <Pane name="The inspector">
          <Inspector />
        </Pane>
      </Panel>
    </Group>
  );
}

export function App() {
  useFileGestures();
  return (
    <ReactFlowProvider>
      <div className="studio">
        <TopBar />
        <main className="workspace">
          <Group orientation="vertical">
            <Panel defaultSize="56%" minSize={140} collapsible>
              <Editor />
            </Panel>
            <Separator className="divider" aria-label="Resize the plots" />
            <Panel className={OWN_KEYS} defaultSize="44%" minSize={140} collapsible>
              <Pane name="The plots">
                <PlotDock />
              </Pane>
            </Panel>
          </Group>
        </main>
        <Toaster />
      </div>
    </ReactFlowProvider>
  );
}
