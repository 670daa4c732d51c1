/** Bytes to be read as a page. */
export interface Markup {
  bytes: Uint8Array;
  contentType: string | undefined;
}
