// The name comes first, so that files sort by it. Only the secret finds the file.
const ADDRESS = /^upload:([\w%.!~*'()-]*)\/([\da-f]{32})$/;

export const isUploadAddress = (uri: string): boolean => uri.startsWith('upload:');

export const uploadAddressOf = (name: string, secret: string): string =>
  `upload:${encodeURIComponent(name.replace(/\p{Surrogate}/gu, '\ufffd'))}/${secret}`;

export const isWellFormedUpload = (uri: string): boolean => ADDRESS.test(uri);

/** What to call a page in front of people: an upload by its name. */
export function labelOf(uri: string): string {
  const name = ADDRESS.exec(uri)?.[1];
  return name === undefined ? uri : (new URLSearchParams(`name=${name}`).get('name') ?? name);
}

export const labelled = <Page extends { uri: string; finalUri?: string | undefined }>(page: Page): Page => ({
  ...page,
  uri: labelOf(page.uri),
  ...(page.finalUri && { finalUri: labelOf(page.finalUri) }),
});
