import { quote } from "../document/printable.ts";
import { createModel, type Face, type Model } from "./model.ts";
import type { Point } from "./triangulate.ts";

/** Each is projected in every frame, and a small screen has not many more pixels. */
const MAX_TRIANGLES = 20_000;
const MAX_POINTS = 3 * MAX_TRIANGLES;
/** Cutting a face into triangles takes time that grows faster than its corners. */
const MAX_CORNERS = 256;

/**
 * Reads the points and faces of a Wavefront OBJ file. Faces whose material is named "accent" take the accent colour.
 * Throws a RangeError that names the line at fault.
 */
export function parseObj(text: string): Model {
  const points: Point[] = [];
  const faces: Face[] = [];
  let triangles = 0;
  let accent = false;
  let lineNumber = 0;
  let carried = "";

  const refuse = (message: string): never => {
    throw new RangeError(`Line ${lineNumber}: ${message}`);
  };
  const tooMany = (what: string): never =>
    refuse(`the model is past the limit of ${what}. Simplify it in a 3D editor.`);

  const corner = (word: string): number => {
    const number = Number(word.split("/")[0]);
    const index = number < 0 ? points.length + number : number - 1;
    return points[index] ? index : refuse(`${quote(word)} is not one of the ${points.length} points before it.`);
  };

  // The empty line ends one that the file leaves open.
  for (const line of [...text.split(/\r\n?|\n/), ""]) {
    lineNumber++;
    const code = line.split("#", 1)[0].trimEnd();
    if (code.endsWith("\\") && !line.includes("#")) {
      carried += `${code.slice(0, -1)} `;
      continue;
    }
    const [command, ...words] = (carried + code).trim().split(/\s+/);
    carried = "";
    if (command === "usemtl") accent = words[0]?.toLowerCase() === "accent";
    else if (command === "v") {
      // Some exporters write the decimal comma of their locale.
      const [x, y, z] = words.map((word) => Number(word.replace(",", ".")));
      if (!Number.isFinite(x + y + z)) refuse("a point needs three numbers.");
      if (points.push([x, y, z]) > MAX_POINTS) tooMany(`${MAX_POINTS} points`);
    } else if (command === "f") {
      if (words.length < 3 || words.length > MAX_CORNERS) refuse(`a face needs from 3 to ${MAX_CORNERS} corners.`);
      faces.push({ corners: words.map(corner), accent });
      triangles += words.length - 2;
      if (triangles > MAX_TRIANGLES) tooMany(`${MAX_TRIANGLES} triangles`);
    }
  }
  if (faces.length === 0) throw new RangeError('It has no faces ("f" lines). Export the model as Wavefront OBJ.');
  return createModel(points, faces);
}
