// What the daemon and its decoding process say to each other.
import type { PictureFormat } from "../formats.ts";

/** The space that a picture is for. One that is to `cover` it reaches all its edges; any other fits inside. */
export interface Room {
  width: number;
  height: number;
  cover: boolean;
}

/** With no room, a picture keeps its own size. */
export type Task = { format: PictureFormat; room: Room | undefined } | { format: "font" };

/** The file's bytes follow on standard input: in a message they would be copied twice at each end. */
export type Job = Task & { length: number };

/** Rows of R, G, B, A, and the size that the picture has in its file. */
export interface Pixels {
  bytes: Buffer;
  width: number;
  height: number;
  fullWidth: number;
  fullHeight: number;
}

/** `spent` says that the process is still stuck in the job, and must be ended. */
export type Answer = { result: Pixels | Buffer } | { refusal: string; spent?: boolean };

/** A reason that is written for the user, unlike what a library throws. */
export class Refusal extends Error {}
