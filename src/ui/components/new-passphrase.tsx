import { type ReactNode, useState } from 'react';
import { useText } from '../text/catalogue.ts';
import { PasswordField } from './fields.tsx';
import { text } from './text.ts';

const SHORTEST = 8;

/** Two fields for a new passphrase. `take` gives it, or shows what is wrong with it. */
export function useNewPassphrase(): { fields: ReactNode; take: () => string | undefined } {
  const t = useText(text);
  const [first, setFirst] = useState('');
  const [second, setSecond] = useState('');
  const [tried, setTried] = useState(false);
  const tooShort = first.length < SHORTEST;
  const fields = (
    <>
      <PasswordField
        label={t.newPassphrase}
        autoComplete="new-password"
        hint={t.passphraseAdvice(SHORTEST)}
        error={tried && tooShort && t.passphraseTooShort(SHORTEST)}
        value={first}
        onChange={setFirst}
      />
      <PasswordField
        label={t.repeatPassphrase}
        autoComplete="new-password"
        error={tried && !tooShort && first !== second && t.passphrasesDiffer}
        value={second}
        onChange={setSecond}
      />
    </>
  );
  return {
    fields,
    take() {
      setTried(true);
      return tooShort || first !== second ? undefined : first;
    },
  };
}
