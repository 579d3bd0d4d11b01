// A stranger's string can be 128 KiB of text or thousands of fields. It is drawn a portion at a time.
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { text } from './text.ts';

const CHARACTERS_AT_FIRST = 400;
const ITEMS_AT_FIRST = 40;

export function usePortion(total: number, atFirst = ITEMS_AT_FIRST): [shown: number, more: ReactNode] {
  const t = useText(text);
  const formats = useFormats();
  const [shown, setShown] = useState(atFirst);
  const more = total > shown && (
    <Button kind="quiet" compact onClick={() => setShown(shown * 4)}>
      {t.more(formats.number(total - shown))}
    </Button>
  );
  return [shown, more];
}

export function Clipped({ text: whole }: { text: string }): ReactNode {
  const [shown, more] = usePortion(whole.length, CHARACTERS_AT_FIRST);
  return (
    <>
      <Untrusted multiline text={whole.slice(0, shown)} />
      {more}
    </>
  );
}
