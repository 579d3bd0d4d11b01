// Receive while the wallet is locked. It cannot ask the node, so it says only what was last known.
import { type ReactNode, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { CodePanel, CopyAndShare } from '../../components/code-panel.tsx';
import { Segmented } from '../../components/fields.tsx';
import { KeyForm } from '../../components/key-form.tsx';
import { Screen } from '../../components/screen.tsx';
import { useWakeLock } from '../../device/wake-lock.ts';
import { useRoute } from '../../routing/router.ts';
import { useAfter } from '../../state/async.ts';
import { useSession } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

const FORMS = ['standard', 'compact'] as const;

/** A wallet that locked itself on Receive must not keep the screen lit all night. */
const AWAKE_MS = 120_000;

export default function MyOffer(): ReactNode {
  const t = useText(text);
  const session = useSession();
  const [form, setForm] = useState<(typeof FORMS)[number]>(() =>
    useRoute.getState().name === 'compact' ? 'compact' : 'standard',
  );
  useWakeLock(!useAfter(AWAKE_MS));
  if (session.state !== 'locked') return null;
  const { standard, compact } = session.offers ?? {};
  const offer = session.offers?.[form] ?? standard ?? compact;
  if (!offer) return null;
  const options = FORMS.map((value) => ({ value, label: t.forms[value] }));
  return (
    <Screen title={t.myOffer} back="/">
      {standard && compact && <Segmented label={t.form} value={form} options={options} onChange={setForm} />}
      <CodePanel code={offer.bolt12} label={t.codeLabel}>
        <p className={offer.nodeAnswered ? 'muted small' : 'small'}>
          {offer.nodeAnswered ? t.nodeAnswered : t.unlockToBePaid}
        </p>
      </CodePanel>
      <CopyAndShare quiet value={offer.bolt12} />
      <div className="lock">
        <KeyForm
          locks={session.locks}
          action={t.unlock}
          onKey={(key, progress) => api.session.unlock(key, progress)}
        />
      </div>
    </Screen>
  );
}
