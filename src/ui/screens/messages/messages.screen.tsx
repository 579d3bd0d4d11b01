import { type ReactNode, useState } from 'react';
import { Segmented } from '../../components/fields.tsx';
import { Screen } from '../../components/screen.tsx';
import { useText } from '../../text/catalogue.ts';
import { CheckForm } from './check-form.tsx';
import { SignForm } from './sign-form.tsx';
import { text } from './text.ts';

export default function Messages(): ReactNode {
  const t = useText(text);
  const [task, setTask] = useState<'sign' | 'check'>('sign');
  const options = (['sign', 'check'] as const).map((value) => ({ value, label: t[value] }));
  return (
    <Screen title={t.title} back="/settings">
      <Segmented label={t.task} value={task} options={options} onChange={setTask} />
      {task === 'sign' ? <SignForm /> : <CheckForm />}
    </Screen>
  );
}
