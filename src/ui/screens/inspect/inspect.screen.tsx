import { Eraser, ScanLine } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Failure } from '../../../workers/api.ts';
import { api, toFailure } from '../../../workers/client.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { Await, FailureNotice } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { Scanner } from '../../components/scanner.tsx';
import { Screen } from '../../components/screen.tsx';
import { usePasteAndDrop } from '../../device/scanner/brought-input.ts';
import type { ScreenProps } from '../../routing/router.ts';
import { useLoad } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { Report } from './report.tsx';
import { text } from './text.ts';
import './inspect.css';

/** What is typed here never goes into the address: it may be a rune. */
export default function Inspect({ args }: ScreenProps): ReactNode {
  const t = useText(text);
  const [input, setInput] = useState(args.join('/'));
  const [isScanning, setScanning] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const isEmpty = input.trim() === '';
  const inspection = useLoad(() => api.tools.inspect(input), isEmpty ? 'empty' : '', input);
  function take(brought: string): void {
    setInput(brought);
    setScanning(false);
    setFailure(undefined);
  }
  if (isScanning)
    return (
      <Screen title={t.scan} back={() => setScanning(false)}>
        <Scanner onText={take} />
      </Screen>
    );
  const clear = !isEmpty && <IconButton icon={Eraser} label={t.another} onClick={() => take('')} />;
  return (
    <Screen title={t.title} back="/" actions={clear}>
      <Drops onText={take} onError={(error) => setFailure(toFailure(error))} />
      <TextField
        code
        rows={isEmpty ? 5 : 3}
        label={t.input}
        hint={isEmpty && t.inputHint}
        value={input}
        onChange={take}
      />
      <FailureNotice failure={failure} />
      {isEmpty ? (
        <Button icon={ScanLine} onClick={() => setScanning(true)}>
          {t.scan}
        </Button>
      ) : (
        <Await loaded={inspection}>{(value) => <Report inspection={value} />}</Await>
      )}
    </Screen>
  );
}

/** A component, so that it is gone while the scanner takes pastes and drops itself. */
function Drops({
  onText,
  onError,
}: {
  onText: (text: string) => void;
  onError: (error: unknown) => void;
}): ReactNode {
  usePasteAndDrop(onText, onError);
  return null;
}
