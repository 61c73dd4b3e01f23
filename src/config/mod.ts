/**
 * Options, resources and key bindings.
 *
 * ```ts
 * const commandLine = parseCommandLine(argv, declaredByExtensions); // may throw UsageError
 * const display = open(commandLine.display ?? env.DISPLAY);
 * const config = new Config(commandLine, { env, display, programName, warn, parseColor });
 * config.values.saveLines; // 10000
 * config.bindings.lookup(keysym, heldModifiers(state, masks, appKeypad))?.action;
 * ```
 *
 * @module
 */

export {
  type CommandLine,
  type ExtensionOption,
  type ExtensionOptions,
  parseCommandLine,
  type Setting,
  UsageError,
} from "./command_line.ts";
export { Config, type ConfigHost } from "./config.ts";
export { isLight } from "../vt/palette.ts";
export { extensionLibrary } from "./extension_library.ts";
export { type Geometry, parseGeometry } from "./geometry.ts";
export {
  type BindingRank,
  type KeyAction,
  type KeyBinding,
  KeyBindings,
  parseKeyAction,
} from "./key_bindings.ts";
export {
  heldModifiers,
  type KeyChord,
  Modifier,
  type ModifierMasks,
  parseKeyChord,
} from "./key_chord.ts";
export { nearestName } from "./nearest_name.ts";
export type { Access, Option } from "./option.ts";
export { findOption, optionNames } from "./option_names.ts";
export { type OptionName, OPTIONS, type Values } from "./options.ts";
export type { Environment } from "./resource_text.ts";
export { BOOLEAN, parseBoolean } from "./value_types.ts";
