import { field, press } from './screen.ts';
import { goTo } from './worker-calls.ts';

export const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();

/** Types `code` where a person would scan it. */
export async function enterCode(page, code) {
  await goTo(page, '/scan');
  await press(page, 'Type');
  await field(page, 'Name or code').fill(code);
  await press(page, 'Continue');
}

export const pressPay = (page) => press(page, /^Pay [\d,.]+/);

/** The amounts of the invoices that `node` has been paid. */
export async function amountsPaidTo(node) {
  const { invoices } = await node.rpc('listinvoices');
  return invoices.filter(({ status }) => status === 'paid').map(({ amount_msat }) => amount_msat);
}
