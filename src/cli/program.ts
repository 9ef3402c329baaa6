import { Command } from "commander";
import { description, version } from "../../package.json";
import { addExportCommand, addImportCommand } from "./convert.ts";
import { addExamplesCommand } from "./examples.ts";
import { addLinkCommand } from "./link.ts";
import { addRunCommand } from "./run.ts";
import { addSchemaCommand } from "./schema.ts";
import { addServeCommand } from "./serve.ts";
import { addSweepCommands } from "./sweep/command.ts";
import { addValidateCommand } from "./validate.ts";

const FIRST_STEPS = `
First steps:
  slh examples kerr-latch > latch.json   save an example
  slh run latch.json                     run it here
  slh serve latch.json                   edit it in the browser
  slh run --help                         see a command's flags

Exit codes: 0 for success, 2 for bad input, 1 for any other failure.`;

export function createProgram(): Command {
  const program = new Command("slh").description(description).version(version).exitOverride();
  addRunCommand(program);
  addSweepCommands(program);
  addServeCommand(program);
  addExamplesCommand(program);
  addValidateCommand(program);
  addLinkCommand(program);
  addImportCommand(program);
  addExportCommand(program);
  addSchemaCommand(program);
  return program.addHelpText("after", FIRST_STEPS);
}
