import { CircleAlert, CircleCheck, RotateCw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Diagnosis } from '../../../core/wallet/doctor/doctor.ts';
import type { Finding } from '../../../core/wallet/doctor/findings.ts';
import { Amount } from '../../amounts/amount.tsx';
import { wholeSats } from '../../amounts/units.ts';
import { Button } from '../../components/button.tsx';
import { Empty, FailureNotice, Notice, Waiting } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo } from '../../routing/router.ts';
import { useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFailureWords } from '../../text/failure.ts';
import { NeedsNode } from '../home/link-status.tsx';
import { text as reachText } from '../offers/reach-text.ts';
import { text } from './text.ts';

export default function Doctor(): ReactNode {
  const t = useText(text);
  const [run, setRun] = useState(0);
  const { value: diagnosis, failure } = useLoad(() => wallet.doctor(), String(run));
  const again = (
    <Button icon={RotateCw} busy={!diagnosis && !failure} onClick={() => setRun(run + 1)}>
      {t.again}
    </Button>
  );
  return (
    <Screen title={t.title} back="/settings" footer={again}>
      {failure?.code === 'NoNode' ? <NeedsNode /> : <FailureNotice failure={failure} />}
      {!diagnosis && !failure && <Waiting label={t.checking} />}
      {diagnosis && (
        <>
          <Empty
            icon={diagnosis.canBePaid ? CircleCheck : CircleAlert}
            tone={diagnosis.canBePaid ? 'good' : 'bad'}
            title={diagnosis.canBePaid ? t.yes : t.no}
          />
          {diagnosis.findings.map((finding) => (
            <FindingNotice key={finding.topic + finding.code} finding={finding} diagnosis={diagnosis} />
          ))}
        </>
      )}
      <p className="field-note">{t.about}</p>
    </Screen>
  );
}

function FindingNotice({ finding, diagnosis }: { finding: Finding; diagnosis: Diagnosis }): ReactNode {
  const [t, reach, word] = [useText(text), useText(reachText), useFailureWords()];
  const { topic, code, verdict, amountMsat, failure } = finding;
  const sentences = { ...t.findings, ...reach.problems, ...reach.limits, room: t.upTo };
  const remedy =
    code === 'unreachable' || code === 'needs-tor'
      ? reach.needsRelay
      : code in reach.limits && reach.needsAddress;
  const places = {
    reach: pathTo('offer', diagnosis.offerId),
    room: '/node',
    companion: '/away',
    backup: '/backup',
  };
  const action = verdict !== 'good' && topic !== 'rates' && (
    <Button compact to={places[topic]}>
      {t.open[topic]}
    </Button>
  );
  return (
    <Notice tone={verdict} title={t.topics[topic]} actions={action}>
      <span>
        {sentences[code]} {remedy && (diagnosis.betterWayIn ? reach.replace : remedy)}
        {amountMsat !== undefined && <Amount msat={wholeSats(amountMsat)} />}
      </span>
      {failure && <Untrusted multiline text={word(failure).sentence} />}
    </Notice>
  );
}
