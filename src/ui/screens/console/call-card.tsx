import { Copy, LoaderCircle, Pencil } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button, IconButton } from '../../components/button.tsx';
import { copyText } from '../../components/copy.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import type { ConsoleCall, Outcome } from './calls.ts';
import { text } from './text.ts';

/** A reply can have many megabytes, which would stall the page. */
const SHOWN_AT_FIRST = 4000;

interface CallCardProps {
  readonly call: ConsoleCall;
  readonly isLast: boolean;
  readonly onEdit: (line: string) => void;
}

export function CallCard({ call: { line, outcome }, isLast, onEdit }: CallCardProps): ReactNode {
  const t = useText(text);
  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isLast) card.current?.scrollIntoView({ block: outcome.state === 'answered' ? 'start' : 'nearest' });
  }, [isLast, outcome.state]);
  return (
    <li ref={card} className="card stack tight">
      <div className="console-line">
        <code translate="no">
          <Untrusted text={line} />
        </code>
        {outcome.state === 'answered' && (
          <IconButton icon={Copy} label={t.copyReply} onClick={() => void copyText(outcome.reply)} />
        )}
        <IconButton icon={Pencil} label={t.again} onClick={() => onEdit(line)} />
      </div>
      <Result outcome={outcome} />
    </li>
  );
}

function Result({ outcome }: { outcome: Outcome }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  if (outcome.state === 'waiting')
    return (
      <div className="cluster">
        <LoaderCircle className="spinner" size={18} aria-hidden />
        <output className="grow muted">{t.waiting}</output>
        <Button compact onClick={outcome.cancel}>
          {t.cancel}
        </Button>
      </div>
    );
  if (outcome.state === 'failed' && outcome.failure.code === 'Cancelled')
    return <output className="muted small">{t.cancelled}</output>;
  if (outcome.state === 'failed') return <FailureNotice failure={outcome.failure} />;
  const left = outcome.reply.length - shown;
  return (
    <>
      <pre className="console-reply" translate="no">
        <Untrusted multiline text={outcome.reply.slice(0, shown)} />
      </pre>
      {left > 0 && (
        <Button compact onClick={() => setShown(shown * 4)}>
          {t.more(formats.number(left))}
        </Button>
      )}
    </>
  );
}
