// `paneld/core`. Everything here is promised for good, and described in docs/library.md.

export { Dashboard } from "./dashboard/dashboard.ts";
export { readLayout } from "./dashboard/read.ts";
export type { Display, Frame } from "./display.ts";
export { DocumentError, type Problem } from "./document/problem.ts";
export type { Control } from "./filter/controls.ts";
export type { Filter } from "./filter/filter.ts";
export { filterImage, filterRows, type RowSource } from "./filter/pipeline.ts";
export { createFilters, FILTER_CONTROLS, type FilterSpec } from "./filter/schema.ts";
export type { Rect, Rotation } from "./geometry.ts";
export type { Assets } from "./layout/assets.ts";
export type { Layout } from "./layout/read/read.ts";
export { type Color, channels, linearRgb, rgba } from "./pixel/color.ts";
export { type FormatName, type PixelFormat, pixelFormat } from "./pixel/format.ts";
export { Image } from "./pixel/image.ts";
export { Outline } from "./pixel/outline.ts";
export { Engine } from "./scene/engine.ts";
export { Layer } from "./scene/layer.ts";
export { Line } from "./scene/line.ts";
export type { SceneNode } from "./scene/node.ts";
export { Path } from "./scene/path.ts";
export { Picture } from "./scene/picture.ts";
export { Rectangle } from "./scene/rectangle.ts";
export { Text } from "./scene/text.ts";
export { SBuffer, type Span } from "./span/sbuffer.ts";
export { Font } from "./text/font.ts";
export { Typeface } from "./text/typeface.ts";
export { type Value, Values } from "./values/values.ts";
