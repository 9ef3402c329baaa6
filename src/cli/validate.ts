import type { Command } from "commander";
import { ScenarioError } from "../input/error.ts";
import { print, printable, printError } from "./terminal.ts";

export function addValidateCommand(program: Command): void {
  program
    .command("validate")
    .description("check scenarios' circuits and options, and run nothing")
    .argument("<files...>", "scenario files, links, or - for standard input")
    .addHelpText("after", "\nThe exit code is 2 if any has a mistake.\n\nExample:\n  slh validate scenarios/*.json")
    .action(validate);
}

async function validate(files: string[]): Promise<void> {
  const { isLink, loadScenario } = await import("./load-scenario.ts");
  let invalid = 0;
  for (const [k, file] of files.entries()) {
    const name = isLink(file) ? `link ${k + 1}` : file;
    try {
      await loadScenario(file);
      print(printable(`${name}: valid`));
    } catch (error) {
      if (!(error instanceof ScenarioError) || files.length === 1) throw error;
      printError(printable(`${name}: ${error.message}`));
      invalid++;
    }
  }
  if (invalid > 0) throw new ScenarioError([], `${invalid} of ${files.length} scenarios did not pass.`);
}
