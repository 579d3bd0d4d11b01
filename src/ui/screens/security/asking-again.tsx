// The idle time and the payment limit. The worker decides whether a change loosens them and needs a key.
import { Gauge } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Locks, SecuritySettings } from '../../../workers/api.ts';
import { api, hasCode } from '../../../workers/client.ts';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { Amount } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { SelectField } from '../../components/fields.tsx';
import { List, Row } from '../../components/list.tsx';
import { Card, Section } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useAction } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { KeySheet } from './key-sheet.tsx';
import { text } from './text.ts';

const IDLE_CHOICES = [30, 60, 300, 900, 3600, 28_800, 0];

export function AskingAgain({ locks, security }: { locks: Locks; security: SecuritySettings }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const [isEditingLimit, setEditingLimit] = useState(false);
  const [looser, setLooser] = useState<SecuritySettings>();
  const save = useAction(async (change: Partial<SecuritySettings>) => {
    const wanted = { ...security, ...change };
    setEditingLimit(false);
    try {
      await api.session.setSecurity(wanted);
      toast(t.saved);
    } catch (error) {
      if (!hasCode(error, 'ApprovalNeeded')) throw error;
      setLooser(wanted);
    }
  });
  const { idleSeconds, payLimitMsat } = security;
  return (
    <Section title={t.askingAgain}>
      <Card>
        <SelectField
          label={t.idle}
          hint={t.idleAbout}
          value={String(idleSeconds)}
          options={[...new Set([...IDLE_CHOICES, idleSeconds])].map((seconds) => ({
            value: String(seconds),
            label: seconds === 0 ? t.never : formats.duration(seconds),
          }))}
          onChange={(seconds) => save.run({ idleSeconds: Number(seconds) })}
        />
      </Card>
      <List>
        <Row
          icon={Gauge}
          title={t.limit}
          detail={t.limitAbout}
          value={payLimitMsat === undefined ? t.noLimit : <Amount msat={payLimitMsat} />}
          onClick={() => setEditingLimit(true)}
        />
      </List>
      <FailureNotice failure={save.failure} />
      {isEditingLimit && (
        <LimitSheet
          limit={payLimitMsat}
          onSave={(msat) => save.run({ payLimitMsat: msat })}
          onClose={() => setEditingLimit(false)}
        />
      )}
      {looser && (
        <KeySheet
          title={t.loosen}
          about={t.confirmWithKey}
          action={t.confirm}
          locks={locks}
          onKey={(key, progress) => api.session.setSecurity(looser, key, progress).then(() => toast(t.saved))}
          onClose={() => setLooser(undefined)}
        />
      )}
    </Section>
  );
}

interface LimitSheetProps {
  readonly limit: bigint | undefined;
  readonly onSave: (limit: bigint | undefined) => void;
  readonly onClose: () => void;
}

function LimitSheet({ limit, onSave, onClose }: LimitSheetProps): ReactNode {
  const t = useText(text);
  const draft = useAmountDraft(limit);
  return (
    <Sheet title={t.limit} onSubmit={() => draft.settled && onSave(draft.msat)} onClose={onClose}>
      <AmountField label={t.limitField} draft={draft} placeholder={t.noLimit} />
      <p className="muted small">{t.limitHint}</p>
      <Button submit kind="primary" disabled={!draft.settled}>
        {t.save}
      </Button>
    </Sheet>
  );
}
