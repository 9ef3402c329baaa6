import { FileChartLine, Sheet } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { saveReport, saveResultsAsCsv } from "./save-results.ts";

/** The File menu's entries for results. */
export function ResultItems() {
  return (
    <>
      <DropdownMenu.Item className="menu-item" onSelect={() => void saveResultsAsCsv()}>
        <Sheet /> Save the results as CSV
      </DropdownMenu.Item>
      <DropdownMenu.Item className="menu-item" onSelect={() => void saveReport()}>
        <FileChartLine /> Save a report as HTML
      </DropdownMenu.Item>
    </>
  );
}
