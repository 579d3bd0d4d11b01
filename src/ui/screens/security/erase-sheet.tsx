import { type ReactNode, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { Notice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { navigate } from '../../routing/router.ts';

interface EraseSheetProps {
  readonly words: Readonly<
    Record<'eraseTitle' | 'erase' | 'eraseAbout' | 'eraseWarning' | 'hasSeed', string>
  >;
  /** The route to show afterwards. */
  readonly next: string;
  readonly onClose: () => void;
}

export function EraseSheet({ words, next, onClose }: EraseSheetProps): ReactNode {
  const [hasSeed, setHasSeed] = useState(false);
  async function erase(): Promise<void> {
    await api.session.erase();
    navigate(next, { replace: true });
  }
  return (
    <ConfirmSheet
      title={words.eraseTitle}
      action={words.erase}
      danger
      disabled={!hasSeed}
      onConfirm={erase}
      onClose={onClose}
    >
      <p>{words.eraseAbout}</p>
      <Notice tone="warn">{words.eraseWarning}</Notice>
      <Toggle label={words.hasSeed} checked={hasSeed} onChange={setHasSeed} />
    </ConfirmSheet>
  );
}
