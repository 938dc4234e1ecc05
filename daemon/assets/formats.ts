import { isUtf8 } from "node:buffer";

export type PictureFormat = "PNG" | "JPEG" | "WebP" | "GIF" | "BMP" | "SVG";

/** How files begin, with a character for each byte. */
type Signatures<Name> = readonly [Name, RegExp][];

const SIGNATURE_BYTES = 32;
/** An editor's comment or a licence can stand before an SVG's first element. */
const SVG_HEAD_BYTES = 65_536;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these match bytes
const PICTURES: Signatures<PictureFormat> = [
  ["PNG", /^\x89PNG\r\n\x1a\n/],
  ["JPEG", /^\xff\xd8\xff/],
  ["WebP", /^RIFF.{4}WEBP/s],
  ["GIF", /^GIF8[79]a/],
  ["BMP", /^BM.{12}[\x0c\x10\x28\x34\x38\x40\x6c\x7c]\0\0\0/s],
];

const OTHER_PICTURES: Signatures<string> = [
  ["AVIF", /^.{4}ftypavi[fs]/s],
  ["HEIC", /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s],
  ["TIFF", /^(II[*+]\0|MM\0[*+])/],
  ["JPEG XL", /^(\xff\x0a|\0\0\0\x0cJXL )/],
  ["JPEG 2000", /^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/],
  ["ICO", /^\0\0\x01\0[^\0]\0/],
  ["PSD", /^8BPS/],
  ["QOI", /^qoif/],
  ["PNM", /^P[1-7]\s+[\d#W]/],
  ["PDF", /^%PDF-/],
];

const FONTS: Signatures<string> = [
  ["WOFF", /^wOFF/],
  ["WOFF2", /^wOF2/],
  ["Type 1", /^(\x80\x01.{4})?%!(PS-AdobeFont|FontType1)/s],
  ["BDF", /^STARTFONT/],
  ["PCF", /^\x01fcp/],
  ["PSF", /^(\x36\x04|\x72\xb5\x4a\x86)/],
  ["ZIP", /^PK\x03\x04/],
  ["gzip", /^\x1f\x8b/],
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: these match bytes

function identify<Name>(bytes: Buffer, signatures: Signatures<Name>): Name | undefined {
  const head = bytes.toString("latin1", 0, SIGNATURE_BYTES);
  return signatures.find(([, pattern]) => pattern.test(head))?.[0];
}

/** Whether the first element is `svg`. A web page that holds one is no picture. */
function isSvg(bytes: Buffer): boolean {
  // Without its zeros, UTF-16 reads as ASCII does.
  const head = bytes.toString("latin1", 0, SVG_HEAD_BYTES).replaceAll("\0", "");
  const first = /<(?![?!])([\w:-]+)/.exec(head.replace(/<!--.*?(-->|$)/gs, ""));
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*</.test(head) && /^(\w+:)?svg$/.test(first?.[1] ?? "");
}

/** A picture's format, whatever its file is called. Throws if it is not one that can be shown. */
export function pictureFormat(bytes: Buffer): PictureFormat {
  const format = identify(bytes, PICTURES) ?? (isSvg(bytes) ? "SVG" : undefined);
  if (format) return format;
  if (bytes.length === 0) throw new Error("it is empty.");
  const other = identify(bytes, OTHER_PICTURES);
  if (other) throw new Error(`${other} is not supported. Convert it to PNG or JPEG.`);
  throw new Error("it is not a PNG, JPEG, WebP, GIF, BMP or SVG picture.");
}

/** Whether a source's payload is a picture and not text. Valid UTF-8 is text, unless its content type says SVG. */
export function isPicture(bytes: Buffer, contentType = ""): boolean {
  if (/^\s*image\/svg/i.test(contentType)) return true;
  return (identify(bytes, PICTURES) ?? identify(bytes, OTHER_PICTURES)) !== undefined && !isUtf8(bytes);
}

/** Whether a font is packed for the web. Throws if it is in a format that cannot be used. */
export function isWebFont(bytes: Buffer): boolean {
  const format = identify(bytes, FONTS);
  if (!format || format.startsWith("WOFF")) return format !== undefined;
  throw new Error(`${format} is not supported. Use a .ttf, .otf, .woff or .woff2 file.`);
}
