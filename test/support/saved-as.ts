/** The ways in which users' editors save a text file. */
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

export const SAVED_AS: Record<string, (text: string) => string | Uint8Array> = {
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'as UTF-16LE with CRLF': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'as UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'as UTF-16LE without a mark': utf16,
};
