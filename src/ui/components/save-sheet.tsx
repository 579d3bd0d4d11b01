import { type ReactNode, useEffect } from 'react';
import { download, useUnsavedFile } from '../device/sharing.ts';
import { useText } from '../text/catalogue.ts';
import { ConfirmSheet } from './sheet.tsx';
import { text } from './text.ts';

const forget = (): void => useUnsavedFile.setState({}, true);

/** A share sheet opens only soon after a tap. This asks for one when making the file took longer. */
export function SaveSheet(): ReactNode {
  const t = useText(text);
  const { file } = useUnsavedFile();
  useEffect(() => forget, []);
  if (!file) return null;
  return (
    <ConfirmSheet
      title={t.fileReady}
      action={t.save}
      onConfirm={() => download(file, file.name)}
      onClose={forget}
    >
      <p className="muted">{file.name}</p>
    </ConfirmSheet>
  );
}
