import { Keyboard, Nfc } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { FailureNotice, Progress } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { Scanner } from '../../components/scanner.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { TagSheet } from '../../components/tag-sheet.tsx';
import { navigate, pathTo } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { textOfTag } from '../scan/tag.ts';
import { text } from './text.ts';

interface Clues {
  readonly offer: string;
  readonly nonce: string;
  readonly via: string;
}

export default function Recover(): ReactNode {
  const t = useText(text);
  const [sheet, setSheet] = useState<'tag' | 'typed'>();
  const [clues, setClues] = useState<Clues>({ offer: '', nonce: '', via: '' });
  const [done, setDone] = useState(0);
  const stop = useRef<AbortController>(null);
  useEffect(() => () => stop.current?.abort(), []);
  const search = useAction(async (offer: string) => {
    setSheet(undefined);
    setClues({ ...clues, offer });
    setDone(0);
    const { signal } = (stop.current = new AbortController());
    const [nonce, via] = [clues.nonce.trim() || undefined, clues.via.trim() || undefined];
    try {
      const found = await wallet.offers.recover(offer, { nonce, via, signal, onProgress: setDone });
      if (!signal.aborted) navigate(pathTo(found.pays ? 'card' : 'offer', found.id), { replace: true });
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  });
  const close = (): void => setSheet(undefined);
  return (
    <Screen title={t.recoverTitle} back="/cards">
      {search.busy ? (
        <Card>
          <Progress label={t.searching} value={done} max={1} />
          <Button onClick={() => stop.current?.abort()}>{t.stop}</Button>
        </Card>
      ) : (
        <Scanner
          onText={search.run}
          notice={
            search.failure ? (
              <FailureNotice failure={search.failure} />
            ) : (
              <p className="muted small">{t.recoverAbout}</p>
            )
          }
        >
          <Button icon={Nfc} onClick={() => setSheet('tag')}>
            {t.tap}
          </Button>
          <Button icon={Keyboard} onClick={() => setSheet('typed')}>
            {t.type}
          </Button>
        </Scanner>
      )}
      {sheet === 'tag' && (
        <TagSheet title={t.tap} onTag={(signal) => textOfTag(signal).then(search.run)} onClose={close} />
      )}
      {sheet === 'typed' && (
        <Sheet title={t.recoverTitle} onClose={close} onSubmit={() => search.run(clues.offer)}>
          <TextField
            code
            rows={3}
            label={t.offer}
            value={clues.offer}
            onChange={(offer) => setClues({ ...clues, offer })}
          />
          <TextField
            code
            label={t.nonce}
            hint={t.nonceAbout}
            value={clues.nonce}
            onChange={(nonce) => setClues({ ...clues, nonce })}
          />
          <TextField
            code
            label={t.via}
            hint={t.viaAbout}
            value={clues.via}
            onChange={(via) => setClues({ ...clues, via })}
          />
          <Button submit kind="primary">
            {t.search}
          </Button>
        </Sheet>
      )}
    </Screen>
  );
}
