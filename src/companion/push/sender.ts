// Web Push to the devices that asked for it. The push service sees only ciphertext.
import * as v from 'valibot';
import { generateRequestDetails, generateVAPIDKeys } from 'web-push';
import { toFailure } from '../../core/errors.ts';
import { pushChoice, type PushChoice } from '../../core/node/companion-protocol.ts';
import { sleep } from '../../core/time.ts';
import type { CompanionContext, Device, PushNotice } from '../context.ts';
import { CompanionError } from '../errors.ts';
import { shelf } from '../folder.ts';
import { checkedPublicUrl, publicRequest, type PublicRequest } from '../web/public-request.ts';

export interface PushSender {
  readonly key: string;
  choiceOf(device: Device): Promise<PushChoice | undefined>;
  choose(device: Device, choice: PushChoice | 'off'): Promise<void>;
  /** To the devices that `wants` picks. It never fails. */
  send(wants: (device: Device) => boolean, notice: PushNotice): Promise<void>;
  /** Forgets the subscriptions of devices that were unpaired. */
  tidy(): Promise<void>;
}

const KEPT_SECONDS = 24 * 3600;
const RETRY_DELAYS = [2000, 20_000, 120_000];
const DEAD_SUBSCRIPTION = [404, 410];

const keysSchema = v.object({ publicKey: v.string(), privateKey: v.string() });
const subscriptionSchema = v.object({ device: v.string(), pairedAt: v.number(), choice: pushChoice });

/** Declarative Web Push, which Safari shows by itself. Elsewhere the service worker shows the same. */
function payloadOf({ language, titles, showAmount }: PushChoice, notice: PushNotice, appUrl: URL): string {
  const sats = new Intl.NumberFormat(language).format(notice.amountMsat / 1000n);
  const notification = {
    title: titles[notice.kind] ?? 'Tender',
    body: showAmount ? `${sats} ${sats === '1' ? 'sat' : 'sats'}` : undefined,
    ...{ lang: language, tag: notice.tag, navigate: appUrl.href },
  };
  // Of one length, so that the push service cannot tell the size of the amount.
  return JSON.stringify({ web_push: 8030, notification }).padEnd(768);
}

export async function openPushSender(
  { folder, appUrl, platform, detached, log }: Omit<CompanionContext, 'push' | 'devices'>,
  pairedDevices: () => Promise<Device[]>,
): Promise<PushSender> {
  const [keyShelf, subscriptions] = [
    shelf(folder, 'key', keysSchema),
    shelf(folder, 'push', subscriptionSchema),
  ];
  const stored = await keyShelf.get('push');
  const keys = stored ?? generateVAPIDKeys();
  if (!stored) await keyShelf.put('push', keys);
  // Apple wants a way to reach the sender, and refuses one on localhost.
  const subject = appUrl.hostname === 'localhost' ? 'mailto:tender@example.com' : `https://${appUrl.host}`;

  function requestFor({ subscription }: PushChoice, payload: string): PublicRequest {
    const { endpoint, headers, body } = generateRequestDetails(subscription, payload, {
      ...{ TTL: KEPT_SECONDS, urgency: 'high' },
      vapidDetails: { subject, ...keys },
    });
    return { url: endpoint, headers, body, maxBytes: 16_384 };
  }

  async function choiceOf({ id, paired_at }: Device): Promise<PushChoice | undefined> {
    const kept = await subscriptions.get(id);
    return kept?.pairedAt === paired_at ? kept.choice : undefined;
  }

  async function sendTo(device: Device, notice: PushNotice): Promise<void> {
    for (let tries = 0; ; tries++) {
      const choice = await choiceOf(device);
      if (!choice) return;
      const { status } = await publicRequest(requestFor(choice, payloadOf(choice, notice, appUrl))).catch(
        (error: unknown) => (toFailure(error).code === 'Unreachable' ? { status: 0 } : Promise.reject(error)),
      );
      if (status >= 200 && status < 300) return;
      if (DEAD_SUBSCRIPTION.includes(status)) return void (await subscriptions.remove(device.id));
      const mayPass = status === 0 || status === 429 || status >= 500;
      if (!mayPass || tries === RETRY_DELAYS.length || detached.aborted)
        return log(`A push to ${device.id.slice(0, 8)} failed (${status ? `HTTP ${status}` : 'no answer'}).`);
      await sleep(platform.clock, RETRY_DELAYS[tries]!, detached);
    }
  }

  return {
    key: keys.publicKey,
    choiceOf,
    async choose({ id, paired_at }, choice) {
      if (choice === 'off') return void (await subscriptions.remove(id));
      checkedPublicUrl(choice.subscription.endpoint);
      try {
        requestFor(choice, 'a trial');
      } catch (cause) {
        throw new CompanionError('InvalidRequest', "The subscription's keys cannot be used.", { cause });
      }
      await subscriptions.put(id, { device: id, pairedAt: paired_at, choice });
    },
    send: (wants, notice) =>
      pairedDevices()
        .then((devices) =>
          Promise.all(devices.filter(wants).map((device) => sendTo(device, notice).catch(log))),
        )
        .then(() => undefined, log),
    async tidy() {
      const [kept, paired] = [await subscriptions.all(), await pairedDevices()];
      for (const { device } of kept)
        if (!paired.some(({ id }) => id === device)) await subscriptions.remove(device);
    },
  };
}
