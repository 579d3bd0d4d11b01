import { Component, type ReactNode } from 'react';
import type { Failure } from '../../core/errors.ts';
import { Button } from '../components/button.tsx';
import { FailureNotice, Waiting } from '../components/feedback.tsx';
import { Screen } from '../components/screen.tsx';
import { useRecoveryFailed } from '../device/recovery.ts';
import { useText } from '../text/catalogue.ts';
import { asFailure } from '../text/failure.ts';
import { text } from './text.ts';

function restart(): void {
  history.replaceState(null, '', location.pathname);
  location.reload();
}

export function Stopped({ failure }: { failure: Failure }): ReactNode {
  const t = useText(text);
  const footer = (
    <Button kind="primary" onClick={restart}>
      {t.reload}
    </Button>
  );
  return (
    <Screen title={t.stopped} footer={footer}>
      <FailureNotice failure={failure} />
      <p className="muted">{t.stoppedAbout}</p>
    </Screen>
  );
}

export function Recovering(): ReactNode {
  const failure = { code: 'StorageDropped', message: '', details: {} };
  return useRecoveryFailed() ? <Stopped failure={failure} /> : <Waiting />;
}

/** Without this, a fault in one screen would leave a blank page. */
export class CrashGuard extends Component<{ children: ReactNode }, { failure?: Failure }> {
  override state: { failure?: Failure } = {};

  static getDerivedStateFromError(error: unknown): { failure: Failure } {
    return { failure: asFailure(error) };
  }

  override render(): ReactNode {
    return this.state.failure ? <Stopped failure={this.state.failure} /> : this.props.children;
  }
}
