import { Image } from "./image.ts";

/**
 * An abgr8888 picture turned clockwise about its middle. It grows or shrinks by the same whole pixels on opposite sides,
 * so the middle stays in place. It mixes light (gamma 2) weighted by opacity, so edges are soft and get no fringe.
 */
export function turnImage(source: Image, degrees: number): Image {
  const { width, height, stride, bytes } = source;
  const [sine, cosine] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const grown = (side: number, other: number): number =>
    side + 2 * Math.ceil((Math.abs(side * cosine) + Math.abs(other * sine) - side) / 2 - 1e-6);
  const target = new Image(grown(width, height), grown(height, width), "abgr8888");
  const output = target.bytes;
  for (let row = 0, to = 0; row < target.height; row++) {
    const dy = row - (target.height - 1) / 2;
    for (let column = 0; column < target.width; column++, to += 4) {
      const dx = column - (target.width - 1) / 2;
      const x = dx * cosine + dy * sine + (width - 1) / 2;
      const y = dy * cosine - dx * sine + (height - 1) / 2;
      let [red, green, blue, alpha] = [0, 0, 0, 0];
      for (let v = Math.max(Math.floor(y), 0); v < y + 1 && v < height; v++) {
        for (let u = Math.max(Math.floor(x), 0); u < x + 1 && u < width; u++) {
          const from = v * stride + u * 4;
          const share = (1 - Math.abs(x - u)) * (1 - Math.abs(y - v)) * bytes[from + 3];
          red += share * bytes[from] * bytes[from];
          green += share * bytes[from + 1] * bytes[from + 1];
          blue += share * bytes[from + 2] * bytes[from + 2];
          alpha += share;
        }
      }
      if (alpha < 0.5) continue;
      output[to] = Math.sqrt(red / alpha) + 0.5;
      output[to + 1] = Math.sqrt(green / alpha) + 0.5;
      output[to + 2] = Math.sqrt(blue / alpha) + 0.5;
      output[to + 3] = alpha + 0.5;
    }
  }
  return target;
}
