import { Copy, Share2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { share } from '../device/sharing.ts';
import { codeCard } from '../qr/code-card.ts';
import { qrCode } from '../qr/qr-code.ts';
import { QrImage } from '../qr/qr-image.tsx';
import { walletLink } from '../qr/wallet-link.ts';
import { toast } from '../state/toasts.ts';
import { textNow, useText } from '../text/catalogue.ts';
import { plainText } from '../text/plain-text.ts';
import { Banknote } from './banknote.tsx';
import { Button } from './button.tsx';
import { copyText } from './copy.tsx';
import { TextField } from './fields.tsx';
import { ConfirmSheet } from './sheet.tsx';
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

/** For a value that the person should think twice about sending. */
export interface Caution {
  before(share: () => void): void;
  /** In place of "Copied". */
  readonly copied?: string;
}

interface ShareProps {
  readonly caution?: Caution;
  readonly value: string;
  /** What a payer would call it. */
  readonly name?: string;
  /** The owner's own name for it. That is private, so they see it before it is sent. */
  readonly label?: string;
  readonly quiet?: boolean;
  readonly disabled?: boolean;
}

/** A code that wallets open goes as a picture with its name, and as a link. Any other text goes as it is. */
async function shareValue(value: string, given: string | undefined): Promise<void> {
  const t = textNow(text);
  const [link, name] = [walletLink(value), plainText(given?.trim() || t.payMe)];
  const code = link ? qrCode(value) : undefined;
  // A browser that cannot draw still sends the link.
  const drawn = code && (await codeCard(code, name, t.scanWith).catch(() => undefined));
  const picture = drawn && new File([drawn], 'lightning-code.png', { type: drawn.type });
  try {
    const outcome = await (link ? share(`${name}\n${link}`, { picture, copied: link }) : share(value));
    if (outcome === 'copied') toast(link ? t.linkCopied : t.copied);
  } catch {
    toast(t.copyRefused);
  }
}

export function CopyAndShare({ value, name, label, quiet, disabled, caution }: ShareProps): ReactNode {
  const t = useText(text);
  const [naming, setNaming] = useState<string>();
  const begin = (): void => (label ? setNaming(label) : void shareValue(value, name));
  return (
    <div className="columns">
      <Button icon={Copy} held={disabled} onClick={() => void copyText(value, caution?.copied)}>
        {t.copy}
      </Button>
      <Button
        kind={quiet ? 'secondary' : 'primary'}
        icon={Share2}
        held={disabled}
        onClick={() => (caution ? caution.before(begin) : begin())}
      >
        {t.share}
      </Button>
      {naming !== undefined && (
        <ConfirmSheet
          title={t.share}
          action={t.share}
          onConfirm={() => shareValue(value, naming)}
          onClose={() => setNaming(undefined)}
        >
          <TextField
            label={t.sharedName}
            hint={t.sharedNameAbout}
            maxLength={80}
            value={naming}
            onChange={setNaming}
          />
        </ConfirmSheet>
      )}
    </div>
  );
}
