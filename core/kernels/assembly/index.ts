// AssemblyScript. Kernels take addresses in the workspace; they allocate nothing and have no static data.
export * from "./blend";
export * from "./compare";
export * from "./copy";
export * from "./coverage";
export * from "./filter";
export * from "./glyph";
export { decode, dither, ditherUnder, encode, pack, unpack } from "./pack";
export * from "./raster";
export * from "./runs";
export * from "./scale";
