// The JSON of `tender decode`: Core Lightning's names and values for the kinds that it reads too.
import { addressKind, outputScript } from '../bolt11/address.ts';
import { restrictionTexts, type Rune } from '../node/rune-format.ts';
import { describeRestriction } from '../node/rune-words.ts';
import { toHex } from '../wire/bytes.ts';
import type { Identified } from './identify.ts';
import { bolt11Report } from './report-bolt11.ts';
import { bolt12Report } from './report-bolt12.ts';
import { toReportFields, type ReportFields } from './report-json.ts';
import { isBolt12Type, judge, salvageBolt11, salvageBolt12 } from './salvage.ts';
import type { Scanned, ScannedType } from './scanned.ts';

export type { ReportFields, ReportValue } from './report-json.ts';

export type Report = ReportFields &
  (
    | { readonly valid: true; readonly type: string }
    | { readonly valid: false; readonly error: string; readonly code: string }
  );

const TYPE_NAMES: Readonly<Record<ScannedType, string>> = {
  offer: 'bolt12 offer',
  invoice_request: 'bolt12 invoice_request',
  invoice: 'bolt12 invoice',
  payer_proof: 'bolt12 payer_proof',
  bolt11: 'bolt11 invoice',
  rune: 'rune',
  uri: 'payment uri',
  name: 'name',
  lnurl: 'lnurl',
  address: 'onchain address',
  node: 'node address',
  connection: 'connection string',
};

/** Never throws. An invalid string gives `valid: false`, the reason, and the fields that could be read. */
export function decodeReport(input: string | Uint8Array): Report {
  const verdict = judge(input);
  if (!verdict.error) return reportOf(verdict.scanned);
  const { identified, error } = verdict;
  const fields = identified ? { type: TYPE_NAMES[identified.type], ...salvaged(identified) } : {};
  return { ...toReportFields(fields), valid: false, error: error.message, code: error.code };
}

export function reportOf(scanned: Scanned): Report {
  return { type: TYPE_NAMES[scanned.type], ...toReportFields(fieldsOf(scanned)), valid: true };
}

function salvaged({ type, text }: Identified): object | undefined {
  if (isBolt12Type(type)) return bolt12Report(type, salvageBolt12(type, text).fields);
  const invoice = type === 'bolt11' ? salvageBolt11(text) : undefined;
  return invoice && bolt11Report(invoice);
}

function fieldsOf(scanned: Scanned): object {
  switch (scanned.type) {
    case 'offer':
      return bolt12Report(scanned.type, scanned.offer);
    case 'invoice_request':
      return bolt12Report(scanned.type, scanned.request);
    case 'invoice':
      return bolt12Report(scanned.type, scanned.invoice);
    case 'payer_proof':
      return bolt12Report(scanned.type, scanned.proof);
    case 'bolt11':
      return bolt11Report(scanned.invoice);
    case 'rune':
      return runeReport(scanned.rune);
    case 'uri': {
      const { amountMsat, address, label, message, methods, others } = scanned;
      const other_parameters = others.length > 0 ? others.map(([key, value]) => ({ key, value })) : undefined;
      return {
        amount_msat: amountMsat,
        address,
        label,
        message,
        methods: methods.map(reportOf),
        other_parameters,
      };
    }
    case 'name':
      return { name: scanned.text, user: scanned.user, domain: scanned.domain, port: scanned.port };
    case 'lnurl':
      return { url: scanned.url, purpose: scanned.purpose };
    case 'address':
      return {
        address: scanned.text,
        kind: addressKind(scanned),
        networks: scanned.networks,
        hex: outputScript(scanned),
      };
    case 'node':
      return { node_id: scanned.nodeId, host: scanned.host, port: scanned.port };
    case 'connection':
      return { node_id: scanned.nodeId, endpoint: scanned.endpoint, has_rune: scanned.rune !== undefined };
  }
}

function runeReport(rune: Rune): object {
  return {
    unique_id: rune.uniqueId,
    version: rune.version,
    string: `${toHex(rune.authCode)}:${restrictionTexts(rune).join('&')}`,
    restrictions: rune.restrictions.map((restriction) => ({
      alternatives: restriction.map(({ field, condition, value }) => field + condition + value),
      summary: describeRestriction(restriction),
    })),
  };
}
