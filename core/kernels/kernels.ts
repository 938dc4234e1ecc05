/** The exports of assembly/, where each is described. Addresses and strides are in bytes. */
// biome-ignore format: one signature a line
export interface Kernels {
  fill(target: number, stride: number, width: number, height: number, source: number, size: number): void;
  lookUp(target: number, stride: number, mask: number, width: number, height: number, table: number, size: number): void;
  shade(target: number, width: number, height: number, first: number, across: number, down: number, table: number, last: number): void;
  rotate(target: number, source: number, width: number, height: number, size: number, degrees: number): void;

  blendMask(target: number, stride: number, mask: number, maskStride: number, width: number, height: number, color: number): void;
  blendImage(target: number, stride: number, source: number, width: number, height: number): void;

  addMask(target: number, stride: number, source: number, sourceStride: number, width: number, height: number): void;
  copyMask(target: number, source: number, stride: number, width: number, height: number): void;
  sharpen(mask: number, length: number): void;
  thicken(mask: number, length: number): void;
  addEdges(cells: number, stride: number, left: number, top: number, width: number, height: number, edges: number, count: number): void;
  sumCells(mask: number, cells: number, stride: number, width: number, height: number): void;
  addGlyphEdges(cells: number, stride: number, width: number, top: number, height: number, edges: number, count: number): void;
  sumGlyphCells(mask: number, cells: number, stride: number, width: number, height: number): void;

  encode(pixel: number, shape: number, offsets: number, lengths: number): number;
  decode(word: number, shape: number, offsets: number, lengths: number): number;
  pack(target: number, stride: number, source: number, width: number, height: number, shape: number, offsets: number, lengths: number): void;
  unpack(target: number, source: number, width: number, shape: number, offsets: number, lengths: number): void;
  dither(pixels: number, width: number, height: number, left: number, top: number, shape: number, lengths: number): void;
  ditherUnder(pixels: number, stride: number, cover: number, width: number, height: number, left: number, top: number, shape: number, lengths: number): void;

  compare(shadow: number, stride: number, left: number, top: number, length: number, height: number, source: number, spans: number): number;
  spansToPixels(spans: number, end: number, bytes: number, pixels: number, width: number): void;

  fillRuns(origin: number, stride: number, runs: number, end: number, left: number, right: number): void;

  addLight(sums: number, source: number, count: number, weight: number): void;
  mixLight(target: number, sums: number, count: number, taps: number, length: number): void;

  filterMatrix(pixels: number, count: number, rr: number, rg: number, rb: number, gr: number, gg: number, gb: number, br: number, bg: number, bb: number, offset: number): void;
  filterAverage(pixels: number, count: number): void;
  filterLightness(pixels: number, count: number): void;
  filterThreshold(pixels: number, count: number, level: number): void;
  filterTables(pixels: number, count: number, tables: number): void;
  filterDither(pixels: number, count: number, x: number, y: number, levels: number): void;
}
