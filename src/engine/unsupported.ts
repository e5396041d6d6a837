/** The request is outside what the chosen solver or metric can do. The plan itself is fine. */
export class UnsupportedError extends Error {
  override name = 'UnsupportedError';
}
