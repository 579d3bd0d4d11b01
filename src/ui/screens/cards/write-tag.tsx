import { CreditCard, Link } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { List, Row } from '../../components/list.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { TagSheet } from '../../components/tag-sheet.tsx';
import { nfcSupport, type TagContent, writeTag } from '../../device/nfc.ts';
import { useLoad } from '../../state/async.ts';
import { useNetwork } from '../../state/session.ts';
import { toast } from '../../state/toasts.ts';
import { useText } from '../../text/catalogue.ts';
import { text as cardText } from './text.ts';
import { text } from './write-tag-text.ts';

/** What NDEF puts around a record, at most. */
const FRAMING_BYTES = 10;

/** Writes an offer to an NFC tag as a link or, if it is small enough and the person prefers, as a card's record. */
export function WriteTag({ bolt12, onClose }: { bolt12: string; onClose: () => void }): ReactNode {
  const t = { ...useText(cardText), ...useText(text) };
  const network = useNetwork();
  const record = useLoad(() => api.tools.cardRecord(bolt12, network), bolt12);
  const [chosen, choose] = useState<TagContent>();
  const link = `lightning:${bolt12}`;
  if (!record.ready && !record.failure) return null;
  if (record.value && !chosen && nfcSupport() === 'available')
    return (
      <Sheet title={t.writeTag} onClose={onClose}>
        <List>
          <Row icon={Link} title={t.link} detail={t.linkAbout} onClick={() => choose(link)} />
          <Row
            icon={CreditCard}
            title={t.record}
            detail={t.recordAbout}
            onClick={() => choose(record.value)}
          />
        </List>
      </Sheet>
    );
  const content = chosen ?? link;
  return (
    <TagSheet
      title={t.writeTag}
      about={t.writeAbout(content.length + FRAMING_BYTES)}
      onTag={(signal) => writeTag(content, signal).then(() => toast(t.written))}
      onClose={onClose}
    />
  );
}
