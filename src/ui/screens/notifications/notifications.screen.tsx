import { Bell } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { Screen } from '../../components/screen.tsx';
import { askForNotifications, notificationState, useNotificationChoice } from '../../device/notifications.ts';
import { useAction } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { CompanionFailure } from '../devices/needs-companion.tsx';
import { turnPushOff, turnPushOn } from './push.ts';
import { text } from './text.ts';

export default function Notifications(): ReactNode {
  const t = useText(text);
  const [permission, setPermission] = useState(notificationState);
  const { push, showAmount } = useNotificationChoice();
  const companion = useWallet(() => wallet.companion.push(), ['status']);
  async function allow(): Promise<boolean> {
    const answer = await askForNotifications();
    setPermission(answer);
    return answer === 'granted';
  }
  const change = useAction(async (wanted: { push: boolean; showAmount: boolean }) => {
    if (wanted.push && (await allow())) await turnPushOn(wanted.showAmount);
    else if (push) await turnPushOff();
    else useNotificationChoice.setState({ showAmount: wanted.showAmount });
    companion.reload();
  });
  if (permission === 'denied' || permission === 'unsupported')
    return (
      <Screen title={t.title} back="/settings">
        <Notice tone="warn">{t[permission]}</Notice>
      </Screen>
    );
  const failure = change.failure ?? companion.failure;
  return (
    <Screen title={t.title} back="/settings">
      <Toggle
        label={t.push}
        hint={t.pushAbout}
        checked={push}
        disabled={change.busy || (!push && !companion.ready)}
        onChange={(on) => change.run({ push: on, showAmount })}
      />
      <Toggle
        label={t.amount}
        hint={t.amountAbout}
        checked={showAmount}
        disabled={change.busy}
        onChange={(shown) => change.run({ push, showAmount: shown })}
      />
      {failure?.code === 'NoPushService' ? (
        <Notice tone="bad">{t.noPush}</Notice>
      ) : (
        <CompanionFailure failure={failure} />
      )}
      {!push && <p className="muted small">{t.whileOpen}</p>}
      {permission === 'default' && (
        <Button icon={Bell} onClick={() => void allow()}>
          {t.allow}
        </Button>
      )}
    </Screen>
  );
}
