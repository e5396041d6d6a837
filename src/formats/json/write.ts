/** The one JSON writer, so that the editor and the command line give the same bytes. */
export function writeJson(document: object): string {
  return `${JSON.stringify(document, null, 2)}\n`;
}
