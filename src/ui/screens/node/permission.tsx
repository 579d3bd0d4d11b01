// What the rune does not allow is said, with the way to a wider one, and not shown as a failure.
import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Await, Notice } from '../../components/feedback.tsx';
import type { Loaded } from '../../state/async.ts';
import { useWallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function NotAllowed({ method }: { method: string }): ReactNode {
  const t = useText(text);
  const widen = (
    <Button compact to="/connect">
      {t.newRune}
    </Button>
  );
  return (
    <Notice tone="warn" icon={KeyRound} actions={widen}>
      {t.notAllowed(method)}
    </Notice>
  );
}

/** Known from the rune alone, before anything is typed. */
export function useIsRefused(method: string): boolean {
  return (
    useWallet(() => api.node.refusedMethods([method]), ['status'], method).value?.includes(method) ?? false
  );
}

export function AwaitNode<T>(props: { loaded: Loaded<T>; children: (value: T) => ReactNode }): ReactNode {
  const { failure } = props.loaded;
  return failure?.code === 'RuneRefused' ? (
    <NotAllowed method={String(failure.details.method)} />
  ) : (
    <Await {...props} />
  );
}
