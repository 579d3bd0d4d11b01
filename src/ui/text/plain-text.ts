const LINE_BREAKS = /\r\n|[\r\n\u2028\u2029]/g;
const DIRECTION_CONTROLS = /\p{Bidi_Control}/gu;
const OTHER_CONTROLS = /[^\P{Cc}\n\t]/gu;

/** A stranger's text without the characters that reorder it, or that push what follows out of sight. */
export function plainText(text: string, { multiline = false } = {}): string {
  return text
    .replace(LINE_BREAKS, multiline ? '\n' : ' ')
    .replace(DIRECTION_CONTROLS, '')
    .replace(OTHER_CONTROLS, '\ufffd')
    .replace(/\n\s*\n/g, '\n\n');
}

/** The two ends of a long key or code. */
export function abbreviated(code: string, kept = 8): string {
  return code.length <= kept * 2 + 1 ? code : `${code.slice(0, kept)}…${code.slice(-kept)}`;
}
