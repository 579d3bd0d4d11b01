import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ChannelPhase, ChannelReport, ChannelsReport } from '../../../workers/channel-report.ts';
import { api } from '../../../workers/client.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Badge, type Tone } from '../../components/feedback.tsx';
import { Fact, Facts, List } from '../../components/list.tsx';
import { Card, Section } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo } from '../../routing/router.ts';
import { useLoad } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { abbreviated, plainText } from '../../text/plain-text.ts';
import { AwaitNode } from './permission.tsx';
import { text } from './text.ts';

const TONES: Record<ChannelPhase, Tone> = {
  active: 'good',
  offline: 'warn',
  opening: 'plain',
  closing: 'warn',
  closed: 'plain',
};

/** A bar never gets so short that its two parts cannot be told apart. */
const SHORTEST_BAR = 0.25;

export const peerName = ({ alias, listed }: ChannelReport): string => alias ?? abbreviated(listed.peer_id, 6);

export function Channels({ revision }: { revision: number }): ReactNode {
  const t = useText(text);
  const report = useLoad(api.node.channels, '', revision);
  return (
    <Section title={t.channels}>
      <AwaitNode loaded={report}>
        {(value) =>
          value.channels.length > 0 ? (
            <ChannelList report={value} />
          ) : (
            <Card className="muted">{t.noChannels}</Card>
          )
        }
      </AwaitNode>
      <Button icon={Plus} to="/open-channel">
        {t.open}
      </Button>
      <Button kind="quiet" compact to="/close-channel">
        {t.closeById}
      </Button>
    </Section>
  );
}

function ChannelList({ report }: { report: ChannelsReport }): ReactNode {
  const t = useText(text);
  const [chosen, setChosen] = useState<ChannelReport>();
  return (
    <>
      <Card>
        <Facts>
          <Fact label={t.canSend}>
            <Amount msat={report.canSendMsat} />
          </Fact>
          <Fact label={t.canReceive}>
            <Amount msat={report.canReceiveMsat} />
          </Fact>
        </Facts>
      </Card>
      <List>
        {report.channels.map((channel, at) => (
          <li key={channel.listed.channel_id ?? at}>
            <button type="button" className="row channel" onClick={() => setChosen(channel)}>
              <ChannelDrawing channel={channel} />
            </button>
          </li>
        ))}
      </List>
      {chosen && <ChannelSheet channel={chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}

export function ChannelDrawing({ channel }: { channel: ChannelReport }): ReactNode {
  const t = useText(text);
  const width = `${100 * Math.max(channel.relativeSize, SHORTEST_BAR)}%`;
  return (
    <span className="channel-drawing" data-phase={channel.phase}>
      <span className="channel-ends">
        <span className="row-title">
          <Untrusted text={peerName(channel)} />
        </span>
        <Badge tone={TONES[channel.phase]}>{t.phases[channel.phase]}</Badge>
      </span>
      <span className="channel-bar" style={{ width }}>
        <span style={{ width: `${100 * channel.ourShare}%` }} />
      </span>
      <span className="channel-ends small">
        <span>
          <span className="muted">{t.yours}</span> <Amount msat={channel.oursMsat} />
        </span>
        <span>
          <span className="muted">{t.theirs}</span> <Amount msat={channel.theirsMsat} />
        </span>
      </span>
    </span>
  );
}

function ChannelSheet({ channel, onClose }: { channel: ChannelReport; onClose: () => void }): ReactNode {
  const t = useText(text);
  const { listed, phase } = channel;
  const code = (label: string, value?: string): ReactNode => (
    <Fact label={label}>{value && <Copyable label={label} value={value} short />}</Fact>
  );
  return (
    <Sheet title={plainText(peerName(channel))} onClose={onClose}>
      <Facts>
        <Fact label={t.state}>
          <Untrusted text={listed.private ? `${listed.state} · ${t.unannounced}` : listed.state} />
        </Fact>
        <Fact label={t.capacity}>
          {listed.total_msat !== undefined && <Amount msat={listed.total_msat} />}
        </Fact>
        <Fact label={t.shortId}>{listed.short_channel_id}</Fact>
        {code(t.peer, listed.peer_id)}
        {code(t.channelId, listed.channel_id)}
        {code(t.funding, listed.funding_txid)}
      </Facts>
      {phase !== 'closed' && (
        <Button to={pathTo('close-channel', listed.channel_id ?? listed.peer_id)}>{t.closeThis}</Button>
      )}
    </Sheet>
  );
}
