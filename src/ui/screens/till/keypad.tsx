import { Delete } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { useText } from '../../text/catalogue.ts';
import { KEYS, type TillKey } from './entry.ts';
import { text } from './text.ts';

/** A keyboard works it too, and its Enter is `onEnter` unless another control has the focus. */
export function Keypad({
  onKey,
  onEnter,
}: {
  onKey: (key: TillKey) => void;
  onEnter: () => void;
}): ReactNode {
  const t = useText(text);
  const type = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) return;
    const key = event.key === 'Backspace' ? 'erase' : KEYS.find((each) => each === event.key);
    if (key) onKey(key);
    else if (event.key === 'Enter' && !document.activeElement?.matches('a, button')) onEnter();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => type(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
  return (
    <fieldset className="keypad" aria-label={t.keypad}>
      {KEYS.map((key) => (
        <button
          key={key}
          type="button"
          aria-label={key === 'erase' ? t.erase : undefined}
          onClick={() => onKey(key)}
        >
          {key === 'erase' ? <Delete size={24} aria-hidden /> : key}
        </button>
      ))}
    </fieldset>
  );
}
