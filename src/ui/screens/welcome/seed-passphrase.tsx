import { type ReactNode, useState } from 'react';
import { PasswordField } from '../../components/fields.tsx';
import { Disclosure } from '../../components/list.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

interface Draft {
  readonly value: string;
  readonly repeated: string;
  readonly differs: boolean;
  readonly change: (change: { value?: string; repeated?: string }) => void;
}

export function useSeedPassphrase(): Draft {
  const [draft, setDraft] = useState({ value: '', repeated: '' });
  return {
    ...draft,
    differs: draft.value !== draft.repeated,
    change: (change) => setDraft({ ...draft, ...change }),
  };
}

/** BIP 39's passphrase. It is typed twice, because a slip gives another wallet and no error. */
export function SeedPassphrase({
  draft,
  about,
  tried,
}: {
  draft: Draft;
  about: string;
  tried: boolean;
}): ReactNode {
  const t = useText(text);
  return (
    <Disclosure title={t.extraTitle} open={(tried && draft.differs) || undefined}>
      <PasswordField
        label={t.extra}
        hint={about}
        autoComplete="off"
        value={draft.value}
        onChange={(value) => draft.change({ value })}
      />
      <PasswordField
        label={t.extraAgain}
        autoComplete="off"
        error={tried && draft.differs && t.extraDiffers}
        value={draft.repeated}
        onChange={(repeated) => draft.change({ repeated })}
      />
    </Disclosure>
  );
}
