// The hardware, typed in from makers' drivers and schematics and not from hal/spi/boards.ts, so that each checks the
// other. `up` is how far the maker's own examples turn a picture on the glass, clockwise.
const st7789 = (size, offset) => ({ controller: "st7789", memory: [240, 320], size, offset, inverted: true });
const st7735 = (size, offset, memory) => ({ controller: "st7735", memory, size, offset });
const whole = (controller, size, rest) => ({ controller, memory: size, size, offset: [0, 0], ...rest });
const ilitek = (controller, size, rest) => whole(controller, size, { bgr: true, mirrored: true, ...rest });
const sh1106 = { controller: "sh1106", memory: [132, 64], size: [128, 64], offset: [2, 0] };
const gc9a01 = whole("gc9a01", [240, 240], { inverted: true, bgr: true });
const loose = { dc: 25, reset: 27, backlight: 18 };
const narrow = { ...st7735([80, 160], [26, 1], [132, 162]), inverted: true, bgr: true };
const large = ilitek("ili9486", [320, 480], { wide: true, dc: 24, reset: 25, up: 90 });

// biome-ignore format: a table reads best with one row a line
export const HARDWARE = {
  "adafruit-mini-pitft-1.14": { ...st7789([135, 240], [52, 40]), dc: 25, backlight: 22, up: 90 },
  "adafruit-mini-pitft-1.3": { ...st7789([240, 240], [0, 0]), dc: 25, backlight: 22, up: 0 },
  "adafruit-tft-bonnet-1.3": { ...st7789([240, 240], [0, 0]), dc: 25, reset: 24, backlight: 26, up: 0 },
  "adafruit-pitft-2.2": { ...ilitek("ili9341", [240, 320]), dc: 25, up: 270 },
  "adafruit-pitft-2.8": { ...ilitek("ili9341", [240, 320]), dc: 25, backlight: 18, up: 270 },
  "adafruit-pitft-3.5": { ...whole("hx8357d", [320, 480]), dc: 25, backlight: 18, up: 270 },
  "pimoroni-0.96": { ...narrow, chipSelect: 1, dc: 9, backlight: 19, up: 90 },
  "pimoroni-automation-hat-mini": { ...narrow, chipSelect: 1, dc: 9, backlight: 25, up: 270 },
  "pimoroni-display-hat-mini": { ...st7789([240, 320], [0, 0]), chipSelect: 1, dc: 9, backlight: 13, up: 270 },
  "pimoroni-enviro-plus": { ...narrow, chipSelect: 1, dc: 9, backlight: 12, up: 270 },
  "pimoroni-pirate-audio": { ...st7789([240, 240], [0, 0]), chipSelect: 1, dc: 9, backlight: 13, up: 0 },
  "waveshare-0.96": { ...narrow, ...loose, up: 270 },
  "waveshare-1.14": { ...st7789([135, 240], [52, 40]), ...loose, up: 90 },
  "waveshare-1.28": { ...gc9a01, dc: 25, reset: 27, backlight: 18, up: 0 },
  "waveshare-1.3": { ...st7789([240, 240], [0, 0]), dc: 25, reset: 27, backlight: 24, up: 90 },
  "waveshare-1.3-oled": { ...sh1106, dc: 24, reset: 25, up: 180 },
  "waveshare-1.44": { ...st7735([128, 128], [2, 1], [132, 132]), bgr: true, dc: 25, reset: 27, backlight: 24, up: 90 },
  "waveshare-1.47": { ...st7789([172, 320], [34, 0]), ...loose, up: 0 },
  "waveshare-1.54": { ...st7789([240, 240], [0, 0]), ...loose, up: 90 },
  "waveshare-1.69": { ...st7789([240, 280], [0, 20]), ...loose, up: 0 },
  "waveshare-1.8": { ...st7735([128, 160], [2, 1], [132, 162]), ...loose, up: 90 },
  "waveshare-1.9": { ...st7789([170, 320], [35, 0]), ...loose, up: 0 },
  "waveshare-2.0": { ...st7789([240, 320], [0, 0]), dc: 25, reset: 27, backlight: 18, up: 0 },
  "waveshare-2.4": { ...ilitek("ili9341", [240, 320]), ...loose, up: 0 },
  "waveshare-3.5a": large,
  "waveshare-3.5b": { ...large, inverted: true },
  "waveshare-3.5b-v2": { ...large, inverted: true },
};

/** Loose modules: what a user would configure, and the glass that they have. */
// biome-ignore format: a table reads best with one row a line
export const MODULES = [
  [{ controller: "st7789", size: [240, 280], mode: 3 }, { ...st7789([240, 280], [0, 20]), noChipSelect: true }],
  [{ controller: "st7789", size: [320, 172] }, { ...st7789([172, 320], [34, 0]), up: 90 }],
  [{ controller: "st7789", size: [135, 240], format: "rgb444be" }, st7789([135, 240], [52, 40])],
  [{ controller: "st7789", size: [170, 320], format: "rgb666", invert: false }, { ...st7789([170, 320], [35, 0]), inverted: false }],
  [{ controller: "st7735" }, st7735([128, 160], [0, 0], [128, 160])],
  [{ controller: "st7735", offset: [2, 1], format: "rgb444be" }, st7735([128, 160], [2, 1], [132, 162])],
  [{ controller: "st7735", size: [128, 128], offset: [0, 0] }, st7735([128, 128], [0, 0], [128, 160])],
  [{ controller: "st7735", size: [80, 160], invert: true }, { ...st7735([80, 160], [26, 1], [132, 162]), inverted: true }],
  [{ controller: "st7735", size: [80, 160], offset: [24, 0], mirror: true }, { ...st7735([80, 160], [24, 0], [128, 160]), mirrored: true }],
  [{ controller: "ili9341", mirror: false, bgr: false }, whole("ili9341", [240, 320])],
  [{ controller: "ili9488" }, ilitek("ili9488", [320, 480])],
  [{ controller: "ili9486" }, ilitek("ili9486", [320, 480])],
  [{ controller: "st7796" }, ilitek("st7796", [320, 480])],
  [{ controller: "ssd1351" }, whole("ssd1351", [128, 128], { bgr: true })],
  [{ controller: "ssd1351", size: [128, 96], bgr: false, mirror: true }, whole("ssd1351", [128, 128], { size: [128, 96], mirrored: true })],
  [{ controller: "ssd1322" }, { controller: "ssd1322", memory: [480, 128], size: [256, 64], offset: [112, 0] }],
  [{ controller: "ssd1306" }, whole("ssd1306", [128, 64])],
  [{ controller: "ssd1306", size: [128, 32] }, whole("ssd1306", [128, 64], { size: [128, 32], rowPins: 0x02 })],
  [{ controller: "ssd1306", size: [64, 48] }, whole("ssd1306", [128, 64], { size: [64, 48], offset: [32, 0] })],
  [{ controller: "ssd1306", size: [96, 16] }, whole("ssd1306", [128, 64], { size: [96, 16], rowPins: 0x02 })],
  [{ controller: "ssd1327", invert: false }, whole("ssd1327", [128, 128])],
  [{ controller: "sh1106", mirror: true }, { ...sh1106, mirrored: true }],
];

const oled = (controller, size, rest) => whole(controller, [128, 64], { size, address: 0x3c, ...rest });
const low = oled("ssd1306", [128, 32], { rowPins: 0x02 });
const ssd1305 = oled("ssd1305", [128, 32], { memory: [132, 64], offset: [4, 0] });

// biome-ignore format: a table reads best with one row a line
export const I2C_HARDWARE = {
  "ssd1306-128x64": oled("ssd1306", [128, 64]),
  "ssd1306-128x32": low,
  "ssd1306-96x16": oled("ssd1306", [96, 16], { rowPins: 0x02 }),
  "ssd1306-72x40": oled("ssd1306", [72, 40], { offset: [28, 0] }),
  "ssd1306-64x48": oled("ssd1306", [64, 48], { offset: [32, 0] }),
  "ssd1306-64x32": oled("ssd1306", [64, 32], { offset: [32, 0] }),
  "ssd1305-128x32": ssd1305,
  "ssd1309-128x64": oled("ssd1309", [128, 64]),
  "ssd1315-128x64": oled("ssd1315", [128, 64]),
  "ssd1327-128x128": oled("ssd1327", [128, 128], { memory: [128, 128] }),
  "sh1106-128x64": { ...sh1106, address: 0x3c },
  "sh1107-128x64": oled("sh1107", [64, 128], { memory: [128, 128], shift: 0x60, up: 90 }),
  "sh1107-128x128": oled("sh1107", [128, 128], { memory: [128, 128], shift: 0 }),
  "adafruit-pioled": low,
  "adafruit-oled-bonnet": oled("ssd1306", [128, 64]),
  "adafruit-oled-bonnet-2.23": { ...ssd1305, reset: 4 },
  "sunfounder-pironman-5": oled("ssd1306", [128, 64]),
  "waveshare-1.3-oled": { ...sh1106, address: 0x3c, reset: 25, up: 180 },
  "waveshare-oled-lcd-hat-a": oled("ssd1315", [128, 64]),
  "waveshare-poe-hat-b": low,
};

const paper = (controller, size, rest) =>
  whole(controller, size, { dc: 25, reset: 17, busy: 24, power: 18, up: 0, ...rest });
const small = (size, rest) => paper("ssd1680", size, { up: 270, busyLevel: 1, ...rest });
const spectra = paper("spectra6", [800, 480], { busyLevel: 0, fullMs: 19_000 });

// biome-ignore format: a table reads best with one row a line
export const PAPER_HARDWARE = {
  "waveshare-epd-2.13-v3": small([122, 250], { blank: true }),
  "waveshare-epd-2.13-v4": small([122, 250]),
  "waveshare-epd-2.13b-v4": small([122, 250], { red: true, fullMs: 15_000 }),
  "waveshare-epd-2.7-v2": small([176, 264], { fullMs: 6000 }),
  "waveshare-epd-2.9-v2": small([128, 296], { blank: true }),
  "waveshare-epd-4.2-v2": paper("ssd1683", [400, 300], { busyLevel: 1 }),
  "waveshare-epd-7.3e": spectra,
  "waveshare-epd-7.5-v2": paper("uc8179", [800, 480], { busyLevel: 0 }),
  "pimoroni-inky-impression-7.3": { ...spectra, dc: 22, reset: 27, busy: 17, power: undefined, fullMs: 32_000 },
};
