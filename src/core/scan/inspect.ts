// Any input, as plain data for the Inspect screen.
import { attempt, toFailure } from '../errors.ts';
import { encodeRestriction, type Rune } from '../node/rune-format.ts';
import { describeRestriction } from '../node/rune-words.ts';
import type { Identified } from './identify.ts';
import { bolt11Details } from './inspect-bolt11.ts';
import { bolt12Details } from './inspect-bolt12.ts';
import { inspectedField, shown } from './inspect-value.ts';
import type { Details, InspectedField, Inspection, Summary } from './inspection.ts';
import { reportOf } from './report.ts';
import { isBolt12Type, judge } from './salvage.ts';
import type { Scanned, ScannedUri } from './scanned.ts';
import { lightningMethod, MAX_METHODS, methodParameters, uriParameters } from './uri.ts';

export type * from './inspection.ts';

const NOTHING: Details = { summary: { networks: [] }, fields: [], paths: [], parts: [] };

/** Never throws. An invalid string still shows the fields that can be read. */
export function inspect(input: string | Uint8Array): Inspection {
  const verdict = judge(input);
  if (!verdict.error) return inspectValid(verdict.scanned);
  const { identified, error } = verdict;
  const details =
    identified?.type === 'uri' ? brokenUriDetails(identified.text) : identified && codeDetails(identified);
  return {
    type: identified?.type ?? 'unknown',
    valid: false,
    problem: toFailure(error),
    ...(details ?? NOTHING),
  };
}

function inspectValid(scanned: Scanned): Inspection {
  const isSecret = scanned.type === 'rune' || scanned.type === 'connection';
  const details = codeDetails(scanned) ?? otherDetails(scanned);
  return { type: scanned.type, valid: true, text: isSecret ? undefined : scanned.text, ...details };
}

function codeDetails({ type, text }: Identified): Details | undefined {
  if (isBolt12Type(type)) return bolt12Details(type, text);
  return type === 'bolt11' ? bolt11Details(text) : undefined;
}

function otherDetails(scanned: Scanned): Details {
  if (scanned.type === 'uri') return uriDetails(scanned);
  if (scanned.type === 'rune') return { ...NOTHING, fields: runeFields(scanned.rune) };
  const summary: Summary = {
    issuer:
      scanned.type === 'name'
        ? scanned.text
        : scanned.type === 'lnurl'
          ? new URL(scanned.url).host
          : undefined,
    nodeId: 'nodeId' in scanned ? scanned.nodeId : undefined,
    networks: scanned.type === 'address' ? scanned.networks : [],
  };
  const fields = Object.entries(reportOf(scanned)).filter(([name]) => name !== 'type' && name !== 'valid');
  return { ...NOTHING, summary, fields: fields.map(([name, value]) => inspectedField(name, value)) };
}

function uriDetails(uri: ScannedUri): Details {
  const parts = uri.methods.map(inspectValid);
  const best = parts[0]?.summary ?? NOTHING.summary;
  const lightning = lightningMethod(uri);
  const msat = lightning ? lightning.amountMsat : uri.amountMsat;
  const summary: Summary = {
    ...best,
    issuer: best.issuer || shown(uri.label),
    description: best.description || shown(uri.message),
    price: msat ? { kind: 'msat', msat } : (best.price ?? { kind: 'any' }),
  };
  return { summary, fields: uriFields(uri.text), paths: [], parts };
}

function brokenUriDetails(text: string): Details | undefined {
  return attempt(() => {
    const methods = methodParameters(uriParameters(text)).slice(0, MAX_METHODS);
    // Without a scheme, a part cannot be another URI.
    const parts = methods.filter(([, value]) => !value.includes(':')).map(([, value]) => inspect(value));
    return { ...NOTHING, fields: uriFields(text), parts };
  });
}

function uriFields(text: string): InspectedField[] {
  return uriParameters(text).map(([key, value]) => inspectedField(key || 'address', value));
}

function runeFields({ uniqueId, version, restrictions }: Rune): InspectedField[] {
  return [
    ...(uniqueId === undefined ? [] : [inspectedField('unique_id', uniqueId)]),
    ...(version === undefined ? [] : [inspectedField('version', version)]),
    ...restrictions.map((restriction) => ({
      ...inspectedField('restriction', describeRestriction(restriction)),
      code: shown(encodeRestriction(restriction)),
    })),
  ];
}
