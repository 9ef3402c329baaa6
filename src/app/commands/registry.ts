import type { Command } from "./command.ts";
import { redo, undo } from "./history.ts";

/** Every command, in the order of the menus. A line here gives one its shortcut, its menu item and its help. */
export const COMMANDS: readonly Command[] = [undo, redo];
