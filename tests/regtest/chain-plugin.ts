// Core Lightning's Bitcoin backend, served from the simulated chain in $SIM_CHAIN_FILE.
// With $SIM_RATES it also stands in for the exchange-rate plugin, which needs Rust and the internet.
import { createInterface } from 'node:readline';
import { Chain } from './chain.ts';

const chain = new Chain(process.env.SIM_CHAIN_FILE);
const rates = process.env.SIM_RATES && JSON.parse(process.env.SIM_RATES);

const commands = {
  getchaininfo: () => {
    const tip = chain.blocks().length - 1;
    return { chain: 'regtest', headercount: tip, blockcount: tip, ibd: false };
  },
  estimatefees: () => ({
    feerate_floor: 1000,
    feerates: [2, 6, 12, 100].map((blocks) => ({ blocks, feerate: 2000 })),
  }),
  getrawblockbyheight: ({ height }) => chain.block(height),
  getutxout: ({ txid, vout }) => chain.unspent(txid, vout) ?? { amount: null, script: null },
  sendrawtransaction: ({ tx }) =>
    chain.broadcast(tx)
      ? { success: true, errmsg: '' }
      : { success: false, errmsg: 'bad-txns-inputs-missingorspent' },
  ...(rates && {
    currencyconvert,
  }),
};

/** Takes and refuses what the node's `currencyrate` plugin does, with its error number. */
function currencyconvert(params) {
  const refusal = (message) => Object.assign(new Error(message), { code: -32_700 });
  const given = Object.keys(params).length;
  const [amount, currency] = Array.isArray(params) ? params : [params.amount, params.currency];
  if (given > 2) throw refusal(`Too many arguments: Expected 2 arguments, got ${given}`);
  if (amount === undefined) throw refusal('Missing amount');
  if (typeof amount !== 'number') throw refusal('amount must be a number');
  if (currency === undefined) throw refusal('Missing currency');
  if (typeof currency !== 'string') throw refusal('currency must be a string');
  const rate = rates[currency.toUpperCase()];
  if (!rate) throw refusal(`Error converting currency: no results for \`${currency.toUpperCase()}\``);
  return { msat: Math.round(amount * rate) };
}

const methods = {
  ...commands,
  init: () => ({}),
  getmanifest: () => ({
    options: [],
    nonnumericids: true,
    dynamic: false,
    rpcmethods: Object.keys(commands).map((name) => ({ name, usage: '', description: name })),
  }),
};

function answer(method, params) {
  try {
    return { result: methods[method](params) };
  } catch (error) {
    return { error: { code: error.code ?? -1, message: error.message } };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  if (!line.trim()) continue;
  const { id, method, params } = JSON.parse(line);
  if (id !== undefined)
    process.stdout.write(`${JSON.stringify({ jsonrpc: '2.0', id, ...answer(method, params) })}\n\n`);
}
