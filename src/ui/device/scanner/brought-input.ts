// What a person brings other than by camera: a file, a paste or a drop, as text or as a picture of a code.
import { useEffect, useEffectEvent } from 'react';
import { DeviceError } from '../errors.ts';
import { readPicture } from './read-code.ts';

const LARGEST_TEXT_FILE = 2 ** 20;

/** An iPhone's share sheet copies a link only as this. */
const LINKS = 'text/uri-list';

const linksIn = (list: string): string => list.replace(/^#.*$/gm, '').trim();

/** The code in a picture, or the text of any other file. */
export async function readFile(file: Blob): Promise<string> {
  if (file.type.startsWith('image/')) return readPicture(file);
  // A file that was shared or downloaded may have lost its type.
  const start = await file.slice(0, 1024).text();
  if (/^\s*(?:<[?!][^>]*>\s*)*<svg\b/.test(start))
    return readPicture(file.slice(0, file.size, 'image/svg+xml'));
  if (/^(?:\ufffdPNG|\ufffd{3}|GIF8|RIFF)/.test(start)) return readPicture(file);
  if (file.size > LARGEST_TEXT_FILE)
    throw new DeviceError('FileTooLarge', 'A text file can have at most 1 MiB.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  return new TextDecoder(first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** For a Paste button. Where the browser refuses, a text field still takes a paste. */
export async function readClipboard(): Promise<string> {
  let picture: Blob | undefined;
  try {
    const [item] = await navigator.clipboard.read();
    if (item?.types.includes('text/plain')) return await (await item.getType('text/plain')).text();
    if (item?.types.includes(LINKS)) return linksIn(await (await item.getType(LINKS)).text());
    const type = item?.types.find((name) => name.startsWith('image/'));
    picture = type ? await item!.getType(type) : undefined;
  } catch (cause) {
    throw new DeviceError('ClipboardRefused', 'The browser does not let Tender read the clipboard.', {
      cause,
    });
  }
  return picture ? readPicture(picture) : '';
}

/** Takes pastes and drops anywhere on the page. Text that goes into a field is left to that field. */
export function usePasteAndDrop(onText: (text: string) => void, onError: (error: unknown) => void): void {
  const take = useEffectEvent((event: Event, data: DataTransfer | null) => {
    const file = data?.files[0];
    const text = data?.getData('text/plain') || linksIn(data?.getData(LINKS) ?? '');
    const inField = event.target instanceof Element && event.target.matches('input, textarea');
    if (!file && (inField || !text)) return;
    event.preventDefault();
    if (file) readFile(file).then(onText, onError);
    else onText(text!);
  });
  useEffect(() => {
    const stop = new AbortController();
    const options = { signal: stop.signal };
    document.addEventListener('paste', (event) => take(event, event.clipboardData), options);
    document.addEventListener('drop', (event) => take(event, event.dataTransfer), options);
    document.addEventListener('dragover', (event) => event.preventDefault(), options);
    return () => stop.abort();
  }, []);
}
