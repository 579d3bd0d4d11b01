import { create } from 'zustand';
import { asFailure } from '../text/failure.ts';

export const useApproval = create<{ answer?: (approved: boolean) => void }>(() => ({}));

/** Makes `call`. If the wallet wants its key first, asks the person for it and makes the call again. */
export async function withApproval<T>(call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (asFailure(error).code !== 'ApprovalNeeded') throw error;
    const approved = await new Promise<boolean>((answer) => useApproval.setState({ answer }));
    useApproval.setState({ answer: undefined });
    if (!approved) throw error;
    return call();
  }
}
