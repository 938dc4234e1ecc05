import { optional } from "../document/described.ts";
import { integer } from "../document/fields.ts";
import { MAX_ITEMS } from "../layout/expand.ts";
import { keySchema } from "../values/settings.ts";
import { emptySchema } from "./text.ts";

/** The settings that repeat a widget's contents. */
export const repeatEntries = {
  each: optional(keySchema, "A list or an object. The contents are shown once for each of its items."),
  skip: optional(integer(0, 4096), "How many items to pass over at the start.", "0"),
  limit: optional(integer(1, MAX_ITEMS), "How many items to show at most.", "as many as fit"),
  empty: optional(emptySchema, "Words to show while there are no items."),
};
