#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { ScenarioError } from "../input/error.ts";
import { addExportCommand, addImportCommand } from "./convert.ts";
import { addExamplesCommand } from "./examples.ts";
import { addLinkCommand } from "./link.ts";
import { addRunCommand } from "./run.ts";
import { addSchemaCommand } from "./schema.ts";
import { addServeCommand } from "./serve.ts";
import { addSweepCommands } from "./sweep/command.ts";
import { ignoreClosedPipes, printable, printError } from "./terminal.ts";
import { addValidateCommand } from "./validate.ts";

const EXIT_DEFECT = 1;
const EXIT_BAD_INPUT = 2;

const FIRST_STEPS = `
First steps:
  slh examples kerr-latch > latch.json   save an example
  slh run latch.json                     run it here
  slh serve latch.json                   edit it in the browser
  slh run --help                         see a command's flags

Exit codes: 0 for success, 2 for bad input, 1 for any other failure.`;

function createProgram(): Command {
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

/** Says what went wrong, unless Commander has already, and returns the exit code. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof ScenarioError) {
    printError(`error: ${printable(error.message)}`);
    return EXIT_BAD_INPUT;
  }
  const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
  printError(`slh failed, through no fault of the input:\n${details.split("\n").map(printable).join("\n")}`);
  return EXIT_DEFECT;
}

ignoreClosedPipes();
createProgram()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = explain(error)));
