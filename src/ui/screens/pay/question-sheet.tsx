import { useEffect, type ReactNode } from 'react';
import { List, Row } from '../../components/list.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useText } from '../../text/catalogue.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { ResolverSheet } from '../settings/resolver-sheet.tsx';
import { useQuestion } from './questions.ts';
import { text } from './service-text.ts';
import './pay.css';

/** A name is shown whole, since one letter makes it somebody else's. */
const shown = (choice: string): string => (choice.includes('@') ? choice : abbreviated(choice, 18));

export function QuestionSheet(): ReactNode {
  const t = useText(text);
  const { asked } = useQuestion();
  // Locking withdraws the question.
  useEffect(() => () => useQuestion.getState().asked?.answer(), []);
  if (!asked) return null;
  const giveUp = (): void => asked.answer();
  if (asked.kind === 'resolver')
    return <ResolverSheet current={undefined} onChosen={() => asked.answer(asked.text)} onClose={giveUp} />;
  return (
    <Sheet title={t.which} onClose={giveUp}>
      <p className="muted small">{asked.isBreak ? t.unclear : t.several}</p>
      <List>
        {asked.choices.map((choice) => (
          <Row
            key={choice}
            title={<code className="reading">{shown(choice)}</code>}
            onClick={() => asked.answer(choice)}
          />
        ))}
      </List>
    </Sheet>
  );
}
