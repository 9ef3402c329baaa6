import { basename } from "node:path";
import { type Command, Option } from "commander";
import { EXPORTS } from "../formats/exports.ts";
import { collectSetting, type Setting } from "./flags.ts";
import { print, printable, printError } from "./terminal.ts";

export function addImportCommand(program: Command): void {
  program
    .command("import")
    .description("print a scenario made from QHDL, a SAX or gdsfactory netlist, a graph or a material file")
    .argument("<files...>", "one file, or all the files of a QHDL hierarchy")
    .addHelpText("after", "\nExample:\n  slh import latch.qhdl nand.qhdl > latch.json")
    .action(async (paths: string[]) => {
      const [{ openFiles }, { readText }] = await Promise.all([
        import("../formats/opening.ts"),
        import("./read-file.ts"),
      ]);
      const files = await Promise.all(
        paths.map(async (path) => ({ name: basename(path), text: await readText(path) })),
      );
      const { scenario, notices } = await openFiles(files);
      for (const notice of notices) printError(printable(`notice: ${notice}`));
      print(JSON.stringify(scenario, null, 2));
    });
}

export function addExportCommand(program: Command): void {
  program
    .command("export")
    .description("print a scenario in another tool's form")
    .argument("<file>", "a scenario file, or - for standard input")
    .addOption(new Option("--to <format>", "the form").choices(Object.keys(EXPORTS)).makeOptionMandatory())
    .option("--only <id>", "the analysis to export, where the form takes one")
    .option("--set <name=value>", "give a parameter another number or expression (repeatable)", collectSetting)
    .addHelpText("after", "\nExample:\n  slh export cat.json --to qutip > cat.py")
    .action(async (file: string, flags: { to: string; only?: string; set?: Setting[] }) => {
      const [{ loadScenario }, { exportScenario }] = await Promise.all([
        import("./load-scenario.ts"),
        import("../formats/registry.ts"),
      ]);
      print((await exportScenario(await loadScenario(file, flags.set), flags.to, flags.only)).trimEnd());
    });
}
