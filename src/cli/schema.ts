import type { Command } from "commander";
import { print } from "./terminal.ts";

export function addSchemaCommand(program: Command): void {
  program
    .command("schema")
    .description("print the JSON Schema of scenarios, for editors")
    .action(async () => {
      const { scenarioJsonSchema } = await import("../formats/json-schema.ts");
      print(JSON.stringify(scenarioJsonSchema(), null, 2));
    });
}
