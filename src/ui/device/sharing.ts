// Getting text and files out of the app.
import { create } from 'zustand';
import { DeviceError, exceptionName } from './errors.ts';
import { isInstalledOnIos } from './install.ts';

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch (cause) {
    if (!copyByCommand(text))
      throw new DeviceError('ClipboardRefused', 'The browser does not let Tender copy.', { cause });
  }
}

/** The older way, which also works on a page without HTTPS. */
function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  return copied;
}

const canShareFile = (file: File): boolean => navigator.canShare?.({ files: [file] }) ?? false;

/** Opens the share sheet, with `picture` where it takes files, or copies `copied` where there is none. */
export async function share(
  text: string,
  { picture, copied = text }: { picture?: File; copied?: string } = {},
): Promise<'shared' | 'copied' | 'cancelled'> {
  try {
    if ('share' in navigator) {
      await navigator.share(picture && canShareFile(picture) ? { text, files: [picture] } : { text });
      return 'shared';
    }
  } catch (error) {
    if (exceptionName(error) === 'AbortError') return 'cancelled';
  }
  await copyText(copied);
  return 'copied';
}

/** A file that took so long to make that its share sheet needs another tap. */
export const useUnsavedFile = create<{ file?: File }>(() => ({}));

function saveByLink(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** An app on an iPhone's home screen cannot be relied on to download, so there this opens the share sheet. */
export function download(content: Blob, fileName: string): void {
  const file = new File([content], fileName, { type: content.type || 'application/octet-stream' });
  if (!isInstalledOnIos() || !canShareFile(file)) return saveByLink(file);
  navigator.share({ files: [file] }).catch((error: unknown) => {
    if (exceptionName(error) === 'NotAllowedError') useUnsavedFile.setState({ file });
    else if (exceptionName(error) !== 'AbortError') saveByLink(file);
  });
}

const removePrinted = (): void => document.querySelector('[data-printed]')?.remove();

/**
 * Prints a copy of `element` alone. A phone lays the page out again for each change in its print dialog,
 * long after `afterprint`, so the copy stays until the person is back on the page.
 */
export function printOnly(element: Element): void {
  removePrinted();
  document.body.appendChild(element.cloneNode(true) as Element).setAttribute('data-printed', '');
  for (const event of ['pointerdown', 'keydown', 'popstate']) addEventListener(event, removePrinted, true);
  print();
}
