import { CornerDownLeft, Eraser, SquareTerminal } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { Empty, Notice } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useLoad } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { CallCard } from './call-card.tsx';
import { clearFinished, runLine, useCalls } from './calls.ts';
import { completions, readUsage, type Usage } from './completion.ts';
import { text } from './text.ts';
import './console.css';

/** For a rune that does not allow `help`, and while offline. */
const COMMON = ['getinfo', 'listfunds', 'listinvoices', 'listpays', 'listpeerchannels', 'listpeers'].map(
  readUsage,
);

async function loadUsages(): Promise<Usage[]> {
  return (await api.node.usages()).map(readUsage);
}

export default function Console(): ReactNode {
  const t = useText(text);
  const { calls } = useCalls();
  const usages = useLoad(loadUsages).value ?? COMMON;
  const [line, setLine] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const recalled = useRef(0);
  const suggestions = completions(line, usages);
  const usage = usages.find(({ method }) => line.trimStart().startsWith(`${method} `));

  function edit(next: string): void {
    setLine(next);
    input.current?.focus();
  }

  function submit(): void {
    if (line.trim() === '') return;
    void runLine(line.trim());
    recalled.current = 0;
    edit('');
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (step) {
      recalled.current = Math.min(Math.max(recalled.current + step, 0), calls.length);
      setLine(calls[calls.length - recalled.current]?.line ?? '');
    } else if (event.key === 'Tab' && !event.shiftKey && suggestions[0]) setLine(`${suggestions[0]} `);
    else return;
    event.preventDefault();
  }

  const footer = (
    <>
      {suggestions.length > 0 && (
        <ul className="console-suggestions" aria-label={t.methods}>
          {suggestions.map((method) => (
            <li key={method}>
              <Button compact onClick={() => edit(`${method} `)}>
                <Untrusted text={method} />
              </Button>
            </li>
          ))}
        </ul>
      )}
      {usage?.parameters && (
        <code className="console-usage muted" translate="no">
          <Untrusted text={usage.parameters} />
        </code>
      )}
      <div className="control">
        <input
          ref={input}
          className="code"
          aria-label={t.command}
          placeholder="getinfo"
          value={line}
          autoCapitalize="none"
          autoComplete="off"
          autoCorrect="off"
          spellCheck={false}
          enterKeyHint="send"
          onChange={(event) => setLine(event.target.value)}
          onKeyDown={onKeyDown}
        />
        <IconButton icon={CornerDownLeft} label={t.run} onClick={submit} />
      </div>
    </>
  );
  const clear = calls.length > 0 && <IconButton icon={Eraser} label={t.clear} onClick={clearFinished} />;
  return (
    <Screen title={t.title} back="/settings" wide actions={clear} footer={footer} onSubmit={submit}>
      {calls.length === 0 ? (
        <>
          <Empty icon={SquareTerminal} title={t.emptyTitle}>
            {t.emptyAbout}
          </Empty>
          <Notice tone="warn">{t.warning}</Notice>
        </>
      ) : (
        <ol className="console-calls stack" aria-label={t.calls}>
          {calls.map((call) => (
            <CallCard key={call.id} call={call} isLast={call === calls.at(-1)} onEdit={edit} />
          ))}
        </ol>
      )}
    </Screen>
  );
}
