import { version } from "../../package.json";
import type { Scenario } from "../scenario/types.ts";

/** Of this release, for files to say what made them. */
export const VERSION: string = version;

export interface TextFile {
  name: string;
  text: string;
}

export interface Imported {
  scenario: Scenario;
  /** Whatever had to be assumed, for the user to check. */
  notices: string[];
}

export interface ExportOptions {
  /** The one analysis to export, where a format takes analyses. */
  analysis?: string;
  version: string;
}
