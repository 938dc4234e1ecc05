import type { Controller } from "./controllers.ts";
import { lcdProtocol } from "./lcd.ts";
import {
  sh1106Protocol,
  sh1107Protocol,
  ssd1306Protocol,
  ssd1322Protocol,
  ssd1327Protocol,
  ssd1351Protocol,
} from "./oled.ts";
import type { Protocol } from "./protocol.ts";
import type { Glass } from "./settings.ts";

const PROTOCOLS: Record<Controller["protocol"], (settings: Glass) => Protocol> = {
  lcd: lcdProtocol,
  ssd1351: ssd1351Protocol,
  ssd1322: ssd1322Protocol,
  ssd1327: ssd1327Protocol,
  ssd1306: ssd1306Protocol,
  sh1106: sh1106Protocol,
  sh1107: sh1107Protocol,
};

/** Throws a permanent DeviceError for settings that the controller cannot follow. */
export function protocolFor(settings: Glass): Protocol {
  return PROTOCOLS[settings.controller.protocol](settings);
}
