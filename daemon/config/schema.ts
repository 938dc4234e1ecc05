import * as v from "valibot";
import { keyword, list, number, settings, text } from "../../core/document/fields.ts";
import { filtersSchema } from "../../core/filter/schema.ts";
import type { DisplayName } from "../../hal/display-name.ts";
import { framebufferSchema } from "./framebuffer.ts";
import { homeAssistantSchema } from "./homeassistant.ts";
import { httpSchema } from "./http.ts";
import { i2cSchema } from "./i2c.ts";
import { inputSchema } from "./input.ts";
import { mqttSchema } from "./mqtt.ts";
import { nightSchema } from "./night.ts";
import { previewSchema } from "./preview.ts";
import { spiSchema } from "./spi.ts";

export const configSchema = settings(
  {
    display: v.optional(text, "auto"),
    rotate: v.optional(keyword([0, 90, 180, 270]), 0),
    layout: v.optional(text),
    assets: v.optional(list(text), []),
    frameRate: v.optional(number(0.1, 1000), 60),
    brightness: v.optional(number(0, 100)),
    filters: v.optional(filtersSchema, []),
    socket: v.optional(text),
    stateDir: v.optional(text),
    logLevel: v.optional(keyword(["debug", "info", "warn", "error", "silent"]), "info"),
    framebuffer: v.optional(framebufferSchema),
    spi: v.optional(spiSchema),
    i2c: v.optional(i2cSchema),
    mqtt: v.optional(mqttSchema),
    http: v.optional(httpSchema),
    homeassistant: v.optional(homeAssistantSchema),
    input: v.optional(inputSchema),
    night: v.optional(nightSchema),
    preview: v.optional(previewSchema),
  },
  "configuration",
);

export type Config = Omit<v.InferOutput<typeof configSchema>, "display"> & { display: DisplayName };

/** The label of the chip that all pins are on, buttons too, where that is not a Pi's header. */
export const gpioChipOf = ({ spi, i2c }: Config): string | undefined => spi?.gpioChip ?? i2c?.gpioChip;
