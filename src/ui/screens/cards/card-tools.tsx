import { CreditCard, FileCode, FileImage, Nfc, Printer } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Mark } from '../../components/mark.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { download, printOnly } from '../../device/sharing.ts';
import { qrCode, qrPng, qrSvg } from '../../qr/qr-code.ts';
import { QrImage } from '../../qr/qr-image.tsx';
import { pathTo } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { useText } from '../../text/catalogue.ts';
import { useOpenWarning } from '../away/open-warning.tsx';
import { CardSize } from './new-card.tsx';
import { text as payingText } from './paying-text.ts';
import { text } from './text.ts';
import { WriteTag } from './write-tag.tsx';
import './cards.css';

/** Getting an offer onto paper or a tag. The label is private, so it is on neither. */
export function CardTools({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const paying = useText(payingText);
  const printed = useRef<HTMLDivElement>(null);
  const [writing, setWriting] = useState(false);
  const warning = useOpenWarning(offer);
  const save = useAction(async (format: 'svg' | 'png') => {
    const code = qrCode(offer.bolt12);
    if (!code) return toast(t.tooLong);
    download(format === 'svg' ? qrSvg(code) : await qrPng(code), `tender-offer.${format}`);
  });
  return (
    <>
      {offer.pays && (
        <List>
          <Row
            icon={CreditCard}
            title={paying.seeCard}
            detail={paying.seeCardAbout}
            to={pathTo('card', offer.id)}
          />
        </List>
      )}
      <div className="tiles">
        <Button icon={Nfc} onClick={() => warning.before(() => setWriting(true))}>
          {t.writeTag}
        </Button>
        <Button icon={Printer} onClick={() => warning.before(() => printOnly(printed.current!))}>
          {t.print}
        </Button>
        <Button icon={FileImage} onClick={() => warning.before(() => save.run('png'))}>
          PNG
        </Button>
        <Button icon={FileCode} onClick={() => warning.before(() => save.run('svg'))}>
          SVG
        </Button>
      </div>
      <FailureNotice failure={save.failure} />
      {offer.kind === 'compact' && <CardSize bytes={offer.cardBytes} />}
      {offer.channel && <p className="muted small">{t.shortFormCatch}</p>}
      <div hidden>
        <div ref={printed} className="printed-card">
          <QrImage text={offer.bolt12} label={t.payMe} />
          <div>
            <Mark size={24} />
            <strong>
              {offer.terms.description ? <Untrusted text={offer.terms.description.slice(0, 60)} /> : t.payMe}
            </strong>
            {t.scanWith}
          </div>
        </div>
      </div>
      {warning.sheet}
      {writing && <WriteTag bolt12={offer.bolt12} onClose={() => setWriting(false)} />}
    </>
  );
}
