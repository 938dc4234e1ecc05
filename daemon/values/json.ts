/** A string, which is passed over, or what Python, C and JavaScript print for a number that is not finite. */
const STRING_OR_NOT_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|[-+]?\b(?:nan|inf|infinity)\b/gi;

/** JSON in which a bare `NaN` or `Infinity` is null. Throws what `JSON.parse` does. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const mended = text.replace(STRING_OR_NOT_FINITE, (found) => (found[0] === '"' ? found : "null"));
    if (mended === text) throw error;
    return JSON.parse(mended);
  }
}
