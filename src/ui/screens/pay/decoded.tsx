import type { ReactNode } from 'react';
import { api } from '../../../workers/client.ts';
import { Await } from '../../components/feedback.tsx';
import { useLoad } from '../../state/async.ts';

/** Every field of a code, as the inspector shows them. Its screen loads only when someone looks. */
export function Decoded({ code }: { code: string }): ReactNode {
  const loaded = useLoad(
    () =>
      Promise.all([
        import('../inspect/report.tsx'),
        api.tools.inspect(code),
        import('../inspect/inspect.css'),
      ]),
    code,
  );
  return <Await loaded={loaded}>{([{ Report }, inspection]) => <Report inspection={inspection} />}</Await>;
}
