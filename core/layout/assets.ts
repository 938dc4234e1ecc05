import type { Size } from "../geometry.ts";
import type { Image } from "../pixel/image.ts";
import type { Font } from "../text/font.ts";

export type BundledFont = "regular" | "bold" | "pixel";

export interface IconSet {
  readonly font: Font;
  readonly codePoints: ReadonlyMap<string, number>;
  /** @internal In place of `codePoints.get`, where the whole map is slow to make. */
  find?(name: string): number | undefined;
}

export type PictureFit = "contain" | "cover" | "fill" | "none";

/** A picture as abgr8888, perhaps at another size than it has in its file. Callers must not change it. */
export interface ScaledImage {
  readonly image: Image;
  readonly fullWidth: number;
  readonly fullHeight: number;
}

/** How fonts and pictures reach a dashboard. Each call rejects with a message that a user can act on. */
export interface Assets {
  bundledFont(name: BundledFont): Promise<Font>;
  icons(): Promise<IconSet>;
  /** `name` is a file name as the layout gives it. */
  font(name: string): Promise<Font>;
  /** The picture as abgr8888. Callers must not change it. */
  image(name: string): Promise<Image>;
  bytes(name: string): Promise<Uint8Array>;
  /** @internal In place of `image`: no more pixels than it takes to fit the picture into `box`, or else the screen. */
  picture?(name: string, fit: PictureFit, box?: Size): Promise<ScaledImage>;
  /** @internal The picture that a value stands for. */
  sentPicture?(value: string): ScaledImage | undefined;
  /** @internal The same assets, which tell the listener the name of each file that is asked for. */
  noting?(listener: (name: string) => void): Assets;
  /** @internal Calls the listener when a file that was asked for changes, comes or goes. Returns what ends that. */
  watch?(name: string, listener: () => void): () => void;
}

/** Something that a widget needs before it can be drawn. It is loaded once for each `id`; if that fails, the layout is refused. */
export class Resource<Content> {
  readonly id: string;
  readonly load: (assets: Assets) => Promise<Content>;
  /** What the layout calls it, by which a failure finds its line. */
  readonly names: readonly string[];

  constructor(kind: string, names: readonly string[], load: (assets: Assets) => Promise<Content>) {
    this.id = JSON.stringify([kind, ...names]);
    this.names = names;
    this.load = load;
  }
}
