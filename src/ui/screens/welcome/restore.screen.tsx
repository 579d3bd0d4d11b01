import { type ReactNode, useState } from 'react';
import type { Failure } from '../../../core/errors.ts';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { Screen } from '../../components/screen.tsx';
import { Steps } from '../../components/steps.tsx';
import { navigate } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { SeedPassphrase, useSeedPassphrase } from './seed-passphrase.tsx';
import { useSetup } from './setup.ts';
import { text } from './text.ts';

const WORD = /\p{Script=Han}|[\p{L}\p{M}]+(?:\d[\p{L}\p{M}]+)*/gu;

/** By its spelling, since a numbered grid's words are not in the order of the text. */
function withWordReplaced(phrase: string, wrong: string, word: string): string {
  const isWrong = (typed: string): boolean =>
    typed
      .toLowerCase()
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]/g, '')
      .slice(0, 16) === wrong;
  return phrase.replace(WORD, (typed) => (isWrong(typed) ? word : typed));
}

export default function Restore(): ReactNode {
  const t = useText(text);
  const [phrase, setPhrase] = useState('');
  const [tried, setTried] = useState(false);
  const extra = useSeedPassphrase();
  const check = useAction(async () => {
    setTried(true);
    const mnemonic = await api.tools.checkMnemonic(phrase);
    if (extra.differs) return;
    useSetup.setState({ ready: { mnemonic, passphrase: extra.value } });
    navigate('/protect');
  });
  function edit(next: string): void {
    setPhrase(next);
    check.clear();
  }
  const footer = (
    <Button submit kind="primary" busy={check.busy} disabled={phrase.trim() === ''}>
      {t.continue}
    </Button>
  );
  return (
    <Screen title={t.restoreTitle} back="/" footer={footer} onSubmit={check.run}>
      <Steps at={2} />
      <p className="muted">{t.restoreAbout}</p>
      <TextField
        code
        rows={5}
        label={t.seedWords}
        hint={t.wordCount(phrase.match(WORD)?.length ?? 0)}
        value={phrase}
        onChange={edit}
      />
      {check.failure?.code === 'UnknownWord' ? (
        <Suggestions
          failure={check.failure}
          onPick={(wrong, word) => edit(withWordReplaced(phrase, wrong, word))}
        />
      ) : (
        <FailureNotice failure={check.failure} />
      )}
      <SeedPassphrase draft={extra} about={t.oldExtraAbout} tried={tried} />
    </Screen>
  );
}

function Suggestions(props: { failure: Failure; onPick: (wrong: string, word: string) => void }): ReactNode {
  const t = useText(text);
  const { position, word, suggestions } = props.failure.details as {
    position: number;
    word: string;
    suggestions: string[];
  };
  const buttons = suggestions.map((suggestion) => (
    <Button key={suggestion} compact onClick={() => props.onPick(word, suggestion)}>
      <span translate="no">{suggestion}</span>
    </Button>
  ));
  return (
    <Notice tone="bad" title={t.unknownWord(position, word)} actions={buttons}>
      {suggestions.length > 0 && t.didYouMean}
    </Notice>
  );
}
