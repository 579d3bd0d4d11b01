import { Nfc } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { Failure } from '../../core/errors.ts';
import { nfcSupport } from '../device/nfc.ts';
import { useText } from '../text/catalogue.ts';
import { asFailure } from '../text/failure.ts';
import { Empty, FailureNotice } from './feedback.tsx';
import { Sheet } from './sheet.tsx';
import { text } from './text.ts';

interface TagSheetProps {
  readonly title: string;
  readonly about?: string;
  /** Reads or writes the next tag that comes near. */
  readonly onTag: (signal: AbortSignal) => Promise<unknown>;
  readonly onClose: () => void;
}

/** Waits for an NFC tag, or says why this browser cannot. */
export function TagSheet({ title, about, onTag, onClose }: TagSheetProps): ReactNode {
  const t = useText(text);
  const support = nfcSupport();
  const [failure, setFailure] = useState<Failure>();
  const wait = useEffectEvent((signal: AbortSignal) =>
    onTag(signal).then(onClose, (error: unknown) => signal.aborted || setFailure(asFailure(error))),
  );
  useEffect(() => {
    if (support !== 'available' || failure) return undefined;
    const stop = new AbortController();
    void wait(stop.signal);
    return () => stop.abort();
  }, [support, failure]);
  return (
    <Sheet title={title} onClose={onClose}>
      {support !== 'available' ? (
        <Empty icon={Nfc} tone="plain" title={t.noNfc}>
          {t.whyNoNfc[support]}
        </Empty>
      ) : failure ? (
        <FailureNotice failure={failure} onRetry={() => setFailure(undefined)} />
      ) : (
        <Empty icon={Nfc} title={t.holdTag}>
          {about}
        </Empty>
      )}
    </Sheet>
  );
}
