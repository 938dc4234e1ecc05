import type { TextStyle } from "../../layout/schema/text.ts";
import type { View } from "../../layout/widget.ts";
import { TextLine } from "./line.ts";
import { Marquee } from "./marquee.ts";
import { Paragraph } from "./paragraph.ts";
import { Setting, type TextSlot, type TextView } from "./setting.ts";

/** Puts a text in a widget: in `slot`, but for what the layout says in `style`. */
export function addText(view: View, style: TextStyle, slot: TextSlot): TextView {
  const setting = new Setting(view, style, slot);
  const Kind = setting.overflow === "wrap" ? Paragraph : setting.overflow === "scroll" ? Marquee : TextLine;
  const text = new Kind(setting);
  view.report(() => text.shown());
  return text;
}
