#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { ScenarioError } from "../input/error.ts";
import { addExportCommand, addImportCommand } from "./convert.ts";
import { addRunCommand } from "./run.ts";
import { addSchemaCommand } from "./schema.ts";
import { ignoreClosedPipes, printable, printError } from "./terminal.ts";

const EXIT_DEFECT = 1;
const EXIT_BAD_INPUT = 2;

function createProgram(): Command {
  const program = new Command("slh").description(description).version(version).exitOverride();
  addRunCommand(program);
  addImportCommand(program);
  addExportCommand(program);
  addSchemaCommand(program);
  return program;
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
