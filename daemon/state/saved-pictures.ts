// Pictures are too large to follow as other values are, so they are put beside the socket only at a clean stop.
import { readFile, rm, writeFile } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import { Image } from "../../core/pixel/image.ts";
import type { KeptPicture, PictureStore } from "../assets/picture-store.ts";

/** The key and its value, the kept size, the file's size, and the pixels. */
type Saved = [string, string, number, number, number, number, Uint8Array];

export async function savePictures(socket: string, pictures: PictureStore): Promise<void> {
  if (pictures.kept.size === 0) return;
  const saved = [...pictures.kept].map(([key, { description, picture }]): Saved => {
    const { image, fullWidth, fullHeight } = picture;
    return [key, description, image.width, image.height, fullWidth, fullHeight, image.bytes];
  });
  await writeFile(`${socket}.pictures`, serialize(saved), { flag: "wx", mode: 0o640 });
}

/** Call it after the values are back. A file that cannot be read costs only its pictures, as a crash does. */
export async function restorePictures(socket: string, pictures: PictureStore): Promise<void> {
  const path = `${socket}.pictures`;
  const saved = await readFile(path)
    .then((file) => (deserialize(file) as Saved[]).map(revive))
    .catch(() => []);
  pictures.restore(new Map(saved));
  await rm(path, { force: true }).catch(() => {});
}

function revive([key, description, width, height, fullWidth, fullHeight, bytes]: Saved): [string, KeptPicture] {
  // Copied, or one picture would keep the whole file in memory.
  const image = new Image(width, height, "abgr8888", { bytes: new Uint8Array(bytes) });
  return [key, { description, picture: { image, fullWidth, fullHeight } }];
}
