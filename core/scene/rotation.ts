import type { Rotation } from "../geometry.ts";
import type { Box } from "../pixel/box.ts";

/** Moves a box to where it is once its picture, of this size, has turned clockwise. */
export function turnBox(box: Box, rotation: Rotation, width: number, height: number): Box {
  const { left, top, right, bottom } = box;
  if (rotation === 90) return box.set(height - bottom, left, height - top, right);
  if (rotation === 180) return box.set(width - right, height - bottom, width - left, height - top);
  if (rotation === 270) return box.set(top, width - right, bottom, width - left);
  return box;
}

export function turnBack(rotation: Rotation): Rotation {
  return ((360 - rotation) % 360) as Rotation;
}
