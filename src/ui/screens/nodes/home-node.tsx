import { Smartphone, Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeSummary, WalletStatus } from '../../../core/wallet/home/nodes.ts';
import { Amount } from '../../amounts/amount.tsx';
import { wholeSats } from '../../amounts/units.ts';
import { Button } from '../../components/button.tsx';
import { Badge, Notice } from '../../components/feedback.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Card } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { navigate } from '../../routing/router.ts';
import { useStatus } from '../../state/status.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFailureWords } from '../../text/failure.ts';
import { LocalNetworkNotice, useLocalNetworkRefused } from '../connect/local-network.tsx';
import { isMixedContent } from '../connect/mixed-content.ts';
import { text as connectText } from '../connect/text.ts';
import { useLinkState } from '../home/link-status.tsx';
import { text as homeText } from '../home/text.ts';
import { editNode, nameOf } from './node-sheet.tsx';
import { text } from './text.ts';

const TONES = { online: 'good', connecting: 'plain', offline: 'warn', none: 'plain' } as const;

/** How the node in use is doing, and what to do where it is not well. */
export function HomeNode({ home, status }: { home: NodeSummary; status: WalletStatus }): ReactNode {
  const t = useText(text);
  const { links } = useText(homeText);
  const link = useLinkState();
  const balance = useWallet(() => wallet.balance(), ['balance', 'status']).value;
  const hasNoChannel = balance && balance.totalMsat === 0n && balance.receivableMsat === 0n;
  return (
    <>
      <Card>
        <div className="cluster">
          <h2 className="display grow">
            <Untrusted text={nameOf(home)} />
          </h2>
          <Badge tone={TONES[link]}>{links[link]}</Badge>
        </div>
        {balance && (
          <Facts>
            <Fact label={t.canSend}>
              <Amount msat={wholeSats(balance.spendableMsat)} />
            </Fact>
            <Fact label={t.canReceive}>
              <Amount msat={wholeSats(balance.receivableMsat)} />
            </Fact>
          </Facts>
        )}
        {(hasNoChannel || home.isPublic === false) && (
          <p className="muted small">{hasNoChannel ? t.noChannels : t.unannounced}</p>
        )}
        <div className="cluster">
          <Button compact icon={Waypoints} to="/node">
            {t.tools}
          </Button>
          <Button compact icon={Smartphone} to="/devices">
            {t.devices}
          </Button>
        </div>
      </Card>
      <LostLink home={home} />
      <Problems home={home} problems={status.problems} />
    </>
  );
}

function LostLink({ home }: { home: NodeSummary }): ReactNode {
  const t = useText(text);
  const [homeWords, connectWords] = [useText(homeText), useText(connectText)];
  const word = useFailureWords();
  const { status, lost } = useStatus();
  const isBlocked = useLocalNetworkRefused(lost?.failure);
  if (!lost) return null;
  if (isBlocked) return <LocalNetworkNotice />;
  const actions = (
    <>
      <Button compact busy={status?.link?.state === 'connecting'} onClick={() => void wallet.wake()}>
        {t.retry}
      </Button>
      <Button compact onClick={() => editNode(home)}>
        {t.edit}
      </Button>
    </>
  );
  const reason = isMixedContent(home.endpoint, location.protocol)
    ? connectWords.mixedAbout
    : lost.contested
      ? homeWords.contested
      : word(lost.failure).sentence;
  return (
    <Notice tone="warn" title={homeWords.outOfReach} actions={actions}>
      {reason}
    </Notice>
  );
}

/** One cause often stops several jobs, and is told once. */
function Problems({ home, problems }: { home: NodeSummary; problems: WalletStatus['problems'] }): ReactNode {
  const t = useText(text);
  const word = useFailureWords();
  const isPaired = useWallet(() => wallet.companion.isPaired(), ['status']).value;
  const names: Readonly<Record<string, string>> = t.jobs;
  const failing = Object.entries(problems).map(([job, failure]) => ({
    job,
    code: failure.code,
    sentence: word(failure).sentence,
  }));
  const causes = new Map(failing.map(({ sentence, code }) => [sentence, code]));
  return Array.from(causes, ([sentence, code]) => {
    const jobs = failing.filter((each) => each.sentence === sentence).map(({ job }) => job);
    const action =
      code === 'RuneRefused' ? (
        <Button compact onClick={() => (isPaired ? navigate('/connect') : editNode(home))}>
          {isPaired ? t.pairAgain : t.newRune}
        </Button>
      ) : (
        jobs.includes('backup') && (
          <Button compact to="/backup">
            {t.seeBackup}
          </Button>
        )
      );
    return (
      <Notice
        key={sentence}
        tone="warn"
        title={t.failing(jobs.map((job) => names[job] ?? job).join(' · '))}
        actions={action}
      >
        <Untrusted multiline text={sentence} />
      </Notice>
    );
  });
}
