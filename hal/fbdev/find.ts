import { existsSync } from "node:fs";
import { basename } from "node:path";
import { DeviceError } from "../device.ts";
import { type BacklightEntry, listBacklights } from "../linux/backlight.ts";
import { followLink, listFolder, readAttribute } from "../linux/sysfs.ts";

const GRAPHICS = "/sys/class/graphics";
/** A screen on one of these has a backlight of its own or none; it never shares the built-in display's. */
const PERIPHERAL_BUSES = ["spi", "i2c", "usb"];
/** A monitor lights itself, and a writeback connector has no screen. */
const UNLIT_CONNECTOR = /^(HDMI|Composite|Writeback)/;

export interface FramebufferEntry {
  /** Such as /dev/fb0. The number can change from one boot to the next. */
  readonly path: string;
  /** The driver's name for it, which `fb:NAME` takes. */
  readonly name: string;
}

export function listFramebuffers(): FramebufferEntry[] {
  // A chroot may have the devices and not sysfs.
  const nodes = listFolder(existsSync("/sys/class") ? GRAPHICS : "/dev").filter((node) => /^fb\d+$/.test(node));
  return nodes.map((node) => ({
    path: `/dev/${node}`,
    name: readAttribute(`${GRAPHICS}/${node}/name`) ?? "",
  }));
}

/** The path of the first framebuffer with this name in sysfs. */
export function findFramebuffer(name: string): string {
  const all = listFramebuffers();
  const found = all.find((entry) => entry.name.toLowerCase() === name.toLowerCase());
  if (found) return found.path;
  const others = all.map((entry) => `${JSON.stringify(entry.name)} (${entry.path})`).join(", ");
  throw new DeviceError(
    `No framebuffer is named ${JSON.stringify(name)}. ${others ? `This machine has ${others}.` : "This machine has none now."}`,
  );
}

/** The connectors, such as "DSI-1", of the DRM card that is this device. None if it is not one. */
function connectorsOf(device: string | undefined, sys: string): string[] {
  const drm = `${sys}/class/drm`;
  return listFolder(drm).flatMap((entry) => {
    const [, card, connector] = /^(card\d+)-(.+)$/.exec(entry) ?? [];
    return card && followLink(`${drm}/${card}/device`) === device ? [connector] : [];
  });
}

/** The backlight that belongs to /dev/fbN, as far as sysfs shows. */
export function findBacklight(index: number, sys = "/sys"): BacklightEntry | undefined {
  const graphics = `${sys}/class/graphics`;
  const owns = (node: string, { device }: BacklightEntry): boolean => {
    const parent = followLink(`${graphics}/${node}/device`);
    return parent !== undefined && `${device}/`.startsWith(`${parent}/`);
  };
  const backlights = listBacklights(`${sys}/class/backlight`);
  const own = backlights.find((backlight) => owns(`fb${index}`, backlight));
  const device = `${graphics}/fb${index}/device`;
  if (own || PERIPHERAL_BUSES.includes(basename(followLink(`${device}/subsystem`) ?? ""))) return own;

  // The backlight of a DSI or DPI panel is a device apart, with no link to the framebuffer. A Pi's kernel names its
  // connector, which matters on a Pi 5: there HDMI and each DSI port are cards of their own.
  const loose = backlights.filter((backlight) => !listFolder(graphics).some((node) => owns(node, backlight)));
  const connectors = connectorsOf(followLink(device), sys);
  if (connectors.length === 0) return loose[0];
  const connectorOf = ({ folder }: BacklightEntry): string => readAttribute(`${folder}/display_name`) ?? "";
  const named = loose.find((backlight) => connectors.includes(connectorOf(backlight)));
  if (named || connectors.every((connector) => UNLIT_CONNECTOR.test(connector))) return named;
  return loose.find((backlight) => connectorOf(backlight) === "");
}
