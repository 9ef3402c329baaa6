import { BookOpen, LayoutGrid, LibraryBig, Link, Moon, Sun } from "lucide-react";
import { HistoryButtons } from "../commands/buttons.tsx";
import { SaveStatus } from "../library/SaveStatus.tsx";
import { RunStatus } from "../runs/RunStatus.tsx";
import { useStudio } from "../store.ts";
import { chooseTheme, useTheme } from "../theme.ts";
import { AboutButton, setWording } from "./About.tsx";
import { shareLink } from "./documents.ts";
import { FileMenu } from "./Menus.tsx";
import { Sheet } from "./Sheet.tsx";

function ScenarioTitle() {
  const title = useStudio((state) => state.scenario.title ?? "");
  return (
    <input
      key={title}
      className="scenario-title"
      aria-label="Scenario title"
      placeholder="Untitled circuit"
      defaultValue={title}
      onBlur={(event) => setWording("title", event.target.value)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === "Escape") currentTarget.value = title;
        if (key === "Escape" || key === "Enter") currentTarget.blur();
      }}
    />
  );
}

function ThemeButton() {
  const other = useTheme() === "dark" ? "light" : "dark";
  const label = `Switch to the ${other} theme`;
  return (
    <button className="icon" aria-label={label} title={label} onClick={() => chooseTheme(other)}>
      {other === "dark" ? <Moon /> : <Sun />}
    </button>
  );
}

function ReferenceButton() {
  const label = "Reference: components, analyses and the command";
  const open = () => window.open(`${import.meta.env.BASE_URL}reference/components.html`, "_blank", "noopener");
  return (
    <button className="icon" aria-label={label} title={label} onClick={open}>
      <BookOpen />
    </button>
  );
}

export function TopBar() {
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        <h1 className="brand">
          <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={22} height={22} />
          <span>SLH Studio</span>
        </h1>
        <FileMenu />
        <Sheet name="gallery" icon={<LayoutGrid />} />
        <Sheet name="library" icon={<LibraryBig />} />
        <HistoryButtons />
      </div>
      <div className="top-bar-title">
        <ScenarioTitle />
        <AboutButton />
        <SaveStatus />
      </div>
      <div className="top-bar-side end">
        <RunStatus />
        <ReferenceButton />
        <ThemeButton />
        <button className="primary" onClick={() => void shareLink()}>
          <Link /> Share
        </button>
      </div>
    </header>
  );
}
