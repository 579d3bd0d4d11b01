// A page from a public host needs a permission to reach a local one. A refusal looks like a closed port.
import type { ReactNode } from 'react';
import type { Failure } from '../../../workers/api.ts';
import { Notice, reveal } from '../../components/feedback.tsx';
import { useLoad } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { isLoopback } from './mixed-content.ts';
import { text } from './pairing-text.ts';

const UNREACHED = ['SocketFailed', 'CompanionUnreachable'];

async function isRefused(address: string): Promise<boolean> {
  const { hostname } = new URL(address);
  if (hostname === location.hostname || isLoopback(location.hostname)) return false;
  // Chrome has since split the permission in two. A browser throws for a name that it does not know.
  for (const name of [isLoopback(hostname) ? 'loopback-network' : 'local-network', 'local-network-access']) {
    const status = await navigator.permissions.query({ name: name as PermissionName }).catch(() => undefined);
    if (status) return status.state === 'denied';
  }
  return false;
}

/** Whether that permission is why `address`, or else the failure's own, could not be reached. */
export function useLocalNetworkRefused(failure: Failure | undefined, address?: string): boolean {
  const tried = failure && UNREACHED.includes(failure.code) ? String(address ?? failure.details.address) : '';
  return useLoad(async () => tried !== '' && isRefused(tried), tried, failure?.message).value ?? false;
}

export function LocalNetworkNotice(): ReactNode {
  const t = useText(text);
  return (
    <div ref={reveal}>
      <Notice tone="bad" title={t.localTitle}>
        {t.localAbout}
      </Notice>
    </div>
  );
}
