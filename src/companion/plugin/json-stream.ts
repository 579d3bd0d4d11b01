import type { Readable } from 'node:stream';

/** The JSON texts in a stream from Core Lightning, which ends each with an empty line. */
export async function* jsonTexts(stream: Readable): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of stream.setEncoding('utf8')) {
    const texts = (rest + String(chunk)).split('\n\n');
    rest = texts.pop()!;
    yield* texts.filter((text) => text.trim() !== '');
  }
}
