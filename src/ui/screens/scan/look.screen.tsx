// Scanning while there is no wallet, or a locked one. The code waits as a launch input, and so outlasts the unlock.
import { Keyboard, LockOpen } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Await } from '../../components/feedback.tsx';
import { Scanner } from '../../components/scanner.tsx';
import { Screen } from '../../components/screen.tsx';
import { takeLaunchInput, useLaunchInput } from '../../device/launch.ts';
import { readFile } from '../../device/scanner/brought-input.ts';
import { useRoute } from '../../routing/router.ts';
import { useLoad } from '../../state/async.ts';
import { isRunning, useSession } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';
import { TypedCode } from './typed-code.tsx';

const keep = (input: string): void => useLaunchInput.setState({ input });

/** Whoever goes back from a code has put it down. */
function dropUnlessGoingOn(shown: string | Blob): void {
  const goesOn = ['create', 'restore', 'scan'].includes(useRoute.getState().name);
  if (!goesOn && !isRunning(useSession.getState()) && useLaunchInput.getState().input === shown)
    takeLaunchInput();
}

export default function Look(): ReactNode {
  const t = useText(text);
  const input = useLaunchInput((launch) => launch.input);
  const isLocked = useSession(({ state }) => state === 'locked');
  const [isTyping, setTyping] = useState(false);
  if (input) return <Scanned input={input} />;
  return (
    <Screen title={t.lookTitle} back="/">
      <Scanner onText={keep}>
        <Button icon={Keyboard} onClick={() => setTyping(true)}>
          {t.type}
        </Button>
        {isLocked && (
          <Button icon={LockOpen} to="/">
            {t.unlock}
          </Button>
        )}
      </Scanner>
      {isTyping && <TypedCode onCode={keep} onClose={() => setTyping(false)} />}
    </Screen>
  );
}

function Scanned({ input }: { input: string | Blob }): ReactNode {
  const t = useText(text);
  useEffect(() => () => dropUnlessGoingOn(input), [input]);
  const loaded = useLoad(
    async () => {
      const code = typeof input === 'string' ? input : await readFile(input);
      const [{ Reading }, inspection] = await Promise.all([import('./reading.tsx'), api.tools.inspect(code)]);
      return { Reading, code, inspection };
    },
    typeof input === 'string' ? input : '',
    input,
  );
  return (
    <Screen title={t.scannedTitle} back={takeLaunchInput}>
      <Await loaded={loaded}>{({ Reading, ...read }) => <Reading {...read} />}</Await>
    </Screen>
  );
}
