/** Resolves the escapes that Android's and Apple's strings share. A line break or a tab becomes a space. */
export const unescaped = (text: string): string =>
  text.replace(/\\(?:[uU]([\da-fA-F]{4})|(.))/gs, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : character.replace(/[nrt]/, ' '),
  );
