// Finds an option by any of the names it goes under.

import { LISTED_OPTIONS, type OptionName, OPTIONS } from "./options.ts";

/** Every option's name but for `color16` to `color255`, in the table's order. */
export function optionNames(): OptionName[] {
  return Object.keys(LISTED_OPTIONS) as OptionName[];
}

/** The option with this resource name or alias. */
export function optionOfResource(name: string): OptionName | undefined {
  if (Object.hasOwn(OPTIONS, name)) return name as OptionName;
  return optionNames().find((each) => OPTIONS[each].aliases?.includes(name));
}

/** The option with this short flag, given without its dash. */
export function optionOfFlag(flag: string): OptionName | undefined {
  return optionNames().find((each) => OPTIONS[each].flags?.includes(flag));
}

/**
 * The option that an extension means by `name`: a resource name, or one of urxvt's internal names
 * such as `int_bwidth`. `color+0` is the foreground, `color+1` the background, and `color+2` to
 * `color+257` are the palette.
 */
export function findOption(name: string): OptionName | undefined {
  const slot = /^color(?:\+(\d+))?$/.exec(name);
  if (!slot) {
    return optionOfResource(name) ?? optionNames().find((each) => OPTIONS[each].internal === name);
  }
  const index = Number(slot[1] ?? 0);
  if (index < 2) return index === 0 ? "foreground" : "background";
  return optionOfResource(`color${index - 2}`);
}
