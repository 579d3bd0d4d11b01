import { CreditCard, Nfc } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Failure } from '../../../core/errors.ts';
import type { WithdrawalTerms } from '../../../core/wallet/cards/withdraw.ts';
import { useAmountWords } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { FailureNotice, Waiting } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { useBusy } from '../../device/busy.ts';
import { nfcSupport, readTag, type TagContent } from '../../device/nfc.ts';
import { useAction } from '../../state/async.ts';
import { isPractice } from '../../state/session.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { asFailure } from '../../text/failure.ts';
import { customerTaps } from './practice.ts';
import { text } from './tap-text.ts';
import './cards.css';

interface CardTapProps {
  readonly amountMsat: bigint;
  readonly description?: string;
  readonly saleId: string;
  /** The sale's code. A charge takes its place on the node, so it is not shown meanwhile. */
  readonly children: ReactNode;
}

/** The node could not be asked, or the wallet stopped in the middle. */
const isUnknown = (failure?: Failure): boolean =>
  ['ChargeUnknown', 'Interrupted', 'WorkerFailed'].includes(failure?.code ?? '');

/** Takes one card payment. A tap goes straight to the wallet, and is never in the page's state. */
export function CardTap({ amountMsat, description, saleId, children }: CardTapProps): ReactNode {
  const t = useText(text);
  const [service, setService] = useState<WithdrawalTerms>();
  // A card that lingers is read again. It must not be charged once a tap has paid, or may have.
  const mayHavePaid = useRef(false);
  const charge = { amountMsat, description, saleId };
  const finish = (): void => void (mayHavePaid.current = true);
  function failed(error: unknown): never {
    if (isUnknown(asFailure(error))) mayHavePaid.current = true;
    throw error;
  }
  const take = useAction(async (tap: () => TagContent | Promise<TagContent>) => {
    const result = await wallet.cards.charge(await tap(), charge).catch(failed);
    if (result.status === 'paid') finish();
    else setService(result.service);
  });
  const reader = useTags((tag) => mayHavePaid.current || service || take.run(() => tag));
  useBusy(take.busy);
  return (
    <>
      {!take.busy && <FailureNotice failure={take.failure ?? reader.failure} />}
      {take.busy ? <Waiting label={t.charging} /> : !service && children}
      {!take.busy && !isUnknown(take.failure) && reader.listening && (
        <p className="card-tap muted">
          <Nfc size={20} aria-hidden />
          {t.listening}
        </p>
      )}
      {nfcSupport() === 'available' && !reader.listening && (
        <Button compact icon={Nfc} onClick={reader.listen}>
          {t.listen}
        </Button>
      )}
      {isPractice && (
        <Button
          kind="honey"
          compact
          icon={CreditCard}
          held={take.busy}
          onClick={() => take.run(customerTaps)}
        >
          {t.pretend}
        </Button>
      )}
      {service && (
        <PinSheet
          {...{ service, amountMsat }}
          onPin={(pin) => wallet.cards.chargeWithPin(service, charge, pin).then(finish, failed)}
          onClose={() => setService(undefined)}
        />
      )}
    </>
  );
}

/** Reads tag after tag while it is mounted. Android opens a tag by itself whenever no scan runs. */
function useTags(onTag: (tag: TagContent) => unknown): {
  listening: boolean;
  failure?: Failure;
  listen: () => void;
} {
  const [listening, setListening] = useState(nfcSupport() === 'available');
  const [failure, setFailure] = useState<Failure>();
  const handle = useEffectEvent(onTag);
  useEffect(() => {
    const stop = new AbortController();
    async function readOn(): Promise<void> {
      try {
        const tag = await readTag(stop.signal);
        setFailure(undefined);
        handle(tag);
      } catch (error) {
        if (stop.signal.aborted) return;
        setFailure(asFailure(error));
        if (!wasRead(error)) return setListening(false);
      }
      void readOn();
    }
    if (listening) void readOn();
    return () => stop.abort();
  }, [listening]);
  function listen(): void {
    setFailure(undefined);
    setListening(true);
  }
  return { listening, failure, listen };
}

/** A tag that slipped, as against a scan that could not start, which has a cause. */
const wasRead = (error: unknown): boolean => error instanceof Error && error.cause === undefined;

interface PinProps {
  readonly service: WithdrawalTerms;
  readonly amountMsat: bigint;
  readonly onPin: (pin: string) => Promise<void>;
  readonly onClose: () => void;
}

function PinSheet({ service, amountMsat, onPin, onClose }: PinProps): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const [pin, setPin] = useState('');
  return (
    <ConfirmSheet
      title={t.pinTitle}
      action={t.pay(words(amountMsat))}
      disabled={!/^\d{4}$/.test(pin)}
      onConfirm={() => onPin(pin).finally(() => setPin(''))}
      onClose={onClose}
    >
      <TextField
        type="password"
        inputMode="numeric"
        autoComplete="off"
        maxLength={4}
        label={t.pin}
        hint={t.pinAbout(service.domain)}
        value={pin}
        onChange={setPin}
      />
    </ConfirmSheet>
  );
}
