import { Copy, Share2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { shareText } from '../device/sharing.ts';
import { QrImage } from '../qr/qr-image.tsx';
import { toast } from '../state/toasts.ts';
import { useText } from '../text/catalogue.ts';
import { Banknote } from './banknote.tsx';
import { Button } from './button.tsx';
import { copyText } from './copy.tsx';
import { text } from './text.ts';
import './code-panel.css';

interface CodePanelProps {
  readonly code: string;
  /** What the picture is, for someone who cannot see it. */
  readonly label: string;
  readonly variant?: number;
  /** A caption under the code. */
  readonly children?: ReactNode;
}

export function CodePanel({ code, label, variant, children }: CodePanelProps): ReactNode {
  const t = useText(text);
  return (
    <Banknote className="code-panel" variant={variant}>
      <QrImage className="code-picture" text={code} label={label} tooLong={<p>{t.tooLongForCode}</p>} />
      {children}
    </Banknote>
  );
}

export function CopyAndShare({ value, disabled }: { value: string; disabled?: boolean }): ReactNode {
  const t = useText(text);
  const share = (): Promise<unknown> =>
    shareText(value).then(
      (outcome) => outcome === 'copied' && toast(t.copied),
      () => toast(t.copyRefused),
    );
  return (
    <div className="columns">
      <Button icon={Copy} held={disabled} onClick={() => void copyText(value)}>
        {t.copy}
      </Button>
      <Button kind="primary" icon={Share2} held={disabled} onClick={() => void share()}>
        {t.share}
      </Button>
    </div>
  );
}
