// What only the person can settle before a payment is looked at. It is asked there and then.
import { create } from 'zustand';
import { asFailure } from '../../text/failure.ts';

export type Question =
  | { readonly kind: 'resolver' }
  | { readonly kind: 'choice'; readonly choices: readonly string[]; readonly isBreak: boolean };

/** `answer` takes the text to go on with, or nothing to give up. */
export const useQuestion = create<{
  asked?: Question & { readonly text: string; readonly answer: (text?: string) => void };
}>(() => ({}));

function questionFor(error: unknown): Question | undefined {
  const { code, details } = asFailure(error);
  if (code === 'NoResolver') return { kind: 'resolver' };
  const { choices } = details;
  if (!Array.isArray(choices) || choices.length === 0) return undefined;
  return { kind: 'choice', choices, isBreak: code === 'UnclearBounds' };
}

/** Tries `text`, and tries again after each answer. Without an answer the failure stands. */
export async function askingAbout<T>(text: string, attempt: (text: string) => Promise<T>): Promise<T> {
  try {
    return await attempt(text);
  } catch (error) {
    const question = questionFor(error);
    if (!question) throw error;
    // A camera goes on reading while the question is open.
    if (useQuestion.getState().asked) throw error;
    const next = await new Promise<string | undefined>((answer) =>
      useQuestion.setState({ asked: { ...question, text, answer } }),
    );
    useQuestion.setState({}, true);
    if (next === undefined) throw error;
    return askingAbout(next, attempt);
  }
}
