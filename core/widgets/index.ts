import type { WidgetType } from "../layout/widget.ts";
import { bar } from "./bar.ts";
import { box } from "./box.ts";
import { button } from "./button.ts";
import { chart } from "./chart/chart.ts";
import { clock } from "./clock.ts";
import { column, grid, layer, row } from "./containers.ts";
import { gauge } from "./gauge/gauge.ts";
import { icon } from "./icon.ts";
import { image } from "./image.ts";
import { line } from "./line.ts";
import { list } from "./list.ts";
import { mesh } from "./mesh.ts";
import { qr } from "./qr.ts";
import { rect } from "./rect.ts";
import { slider } from "./slider.ts";
import { toggleSwitch } from "./switch.ts";
import { table } from "./table.ts";
import { text } from "./text.ts";
import { tile } from "./tile.ts";

const ALL = [
  box,
  text,
  tile,
  button,
  toggleSwitch,
  slider,
  bar,
  gauge,
  chart,
  icon,
  image,
  clock,
  qr,
  list,
  table,
  mesh,
  rect,
  line,
  layer,
  grid,
  row,
  column,
];

export const WIDGET_TYPES: ReadonlyMap<string, WidgetType> = new Map(ALL.map((type) => [type.name, type]));
