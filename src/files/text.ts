/** The whole text of a file or `-`, however it is encoded, up to `maxBytes`. */
export async function readText(
  _file: string,
  _options: { encoding?: string; maxBytes?: number } = {},
): Promise<string> {
  throw new Error('SEAM');
}
