import type { Inputs } from "../../layout/widget.ts";
import { sameShape } from "../../text/fitting.ts";
import type { Readout } from "../../values/readout.ts";
import { LiveTemplate, type NamedBindings, type Template } from "../../values/template.ts";

/** A template's present text, and the text to make room for. The widget is fitted again when that changes its width. */
export class LiveText {
  readonly readout: Readout = { text: "", unit: "" };
  readonly isFixed: boolean;
  /** The text as wide as its formats suggest. */
  readonly sample: string;
  /** That, or the present text if it is longer. */
  widest = "";
  private readonly template: LiveTemplate;

  /** With `isSized`, its width does not matter to the layout. */
  constructor(inputs: Inputs, template: Template, named?: NamedBindings, isSized = false) {
    this.template = new LiveTemplate(inputs.read, template, named);
    this.isFixed = template.every((part) => typeof part === "string");
    const { sample } = this.template;
    this.sample = sample;
    const update = (): boolean => {
      const text = this.template.text();
      const [before, widest] = [this.widest, isSized || text.length < sample.length ? sample : text];
      this.readout.text = text;
      this.widest = widest;
      return !sameShape(before, widest);
    };
    if (this.isFixed) update();
    else inputs.follow(update);
  }

  get stale(): boolean {
    return !this.isFixed && this.template.stale;
  }
}
