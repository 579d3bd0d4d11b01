import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ServiceReply } from '../../../core/names/success-action.ts';
import { Copyable } from '../../components/copy.tsx';
import { Card } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './service-text.ts';
import './pay.css';

/** What a lightning address's service gave for a payment. */
export function GivenForPayment({ reply }: { reply: ServiceReply | undefined }): ReactNode {
  const t = useText(text);
  if (!reply) return null;
  const { message, secret, unopened } = reply;
  const url = reply.url === undefined ? undefined : new URL(reply.url);
  return (
    <Card>
      <h2 className="muted small">{t.given}</h2>
      {message && (
        <p>
          <Untrusted multiline text={message} />
        </p>
      )}
      {secret && <Copyable label={t.secret} value={secret} />}
      {unopened && <p className="muted small">{t.unopened}</p>}
      {unopened && <Copyable short label={t.secret} value={unopened} />}
      {url && /^https?:$/.test(url.protocol) && (
        <>
          <code className="reading small">{url.href}</code>
          <a className="button secondary" href={url.href} target="_blank" rel="noopener noreferrer">
            <ExternalLink size={20} aria-hidden />
            <span className="reading">{t.open(url.host)}</span>
          </a>
        </>
      )}
    </Card>
  );
}
