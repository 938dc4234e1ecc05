import { createReadStream } from "node:fs";
import type { Command } from "commander";
import { codeOf } from "../../../hal/errors.ts";
import { MAX_PICTURE_BYTES } from "../../limits.ts";
import { type SocketFlags, socketOption, withClient } from "../connect.ts";
import { readTtl } from "../ttl.ts";
import { UsageError } from "../usage-error.ts";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
};

async function read(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_PICTURE_BYTES) break;
    }
  } catch (error) {
    throw new Error(`Cannot read ${file}: ${REASONS[codeOf(error) ?? ""] ?? codeOf(error)}.`);
  }
  if (length > MAX_PICTURE_BYTES) throw new Error("The picture is over the limit of 32 MiB. Scale it down.");
  return Buffer.concat(chunks);
}

export function define(command: Command): void {
  socketOption(command)
    .description("set a picture as a value, for an image widget")
    .argument("<key>", "the key that the widget's `value` names")
    .argument("<file>", "a PNG, JPEG, WebP, GIF, BMP or SVG file; - is standard input")
    .option("--ttl <time>", "show the picture as stale after this long, such as 30s or 5m")
    .action(async (key: string, file: string, flags: SocketFlags & { ttl?: string }) => {
      if (file === "-" && process.stdin.isTTY) throw new UsageError("A picture cannot be typed. Name a file.");
      const ttl = await readTtl(flags.ttl);
      const bytes = await read(file);
      await withClient(flags, (client) => client.setPicture(key, bytes, { ttl }).then(() => client.sync()));
    });
}
