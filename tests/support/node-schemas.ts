// Core Lightning's own JSON schemas, as validators.
import Ajv from 'ajv';
import { stringifyExact } from '../../src/core/node/exact-json.ts';

const matching = (pattern) => ({ type: 'string', pattern: `^${pattern}$` });
const upTo = (bits) => ({ type: 'integer', minimum: 0, maximum: 2 ** bits - 1 });
const either = (...anyOf) => ({ type: undefined, anyOf });

/** Its own type names, in plain JSON Schema. */
const REPLY_TYPES = {
  hex: matching('([0-9a-f]{2})*'),
  pubkey: matching('0[23][0-9a-f]{64}'),
  short_channel_id: matching('\\d+x\\d+x\\d+'),
  short_channel_id_dir: matching('\\d+x\\d+x\\d+/[01]'),
  ...Object.fromEntries(['hash', 'secret', 'txid'].map((name) => [name, matching('[0-9a-f]{64}')])),
  ...Object.fromEntries([8, 16, 32, 64].map((bits) => [`u${bits}`, upTo(bits)])),
  msat: upTo(64),
};

const AMOUNT = '(\\d+(msat)?|\\d+(\\.\\d+)?(sat|btc))';

/** A request may write an amount with its unit. */
const REQUEST_TYPES = {
  ...REPLY_TYPES,
  ...Object.fromEntries(['msat', 'sat'].map((name) => [name, either(upTo(64), matching(AMOUNT))])),
  msat_or_any: either(upTo(64), matching(`(any|${AMOUNT})`)),
  sat_or_all: either(upTo(64), matching(`(all|${AMOUNT})`)),
  currency: matching('\\d+(\\.\\d+)?[A-Z]{3}'),
  feerate: either(upTo(32), { type: 'string' }),
  outpoint: matching('[0-9a-f]{64}:\\d+'),
};

const ajv = new Ajv({ strict: false, allErrors: true });

/** Gives a function from a value to its faults, as sentences. */
function validator(schema, types) {
  const standard = JSON.parse(JSON.stringify(schema), (_, value) =>
    typeof value?.type === 'string' && types[value.type] ? { ...value, ...types[value.type] } : value,
  );
  const validate = ajv.compile(JSON.parse(JSON.stringify(standard)));
  return (value) =>
    validate(JSON.parse(stringifyExact(value)))
      ? []
      : validate.errors.map(({ instancePath, message, params }) =>
          `${instancePath} ${message} ${params.additionalProperty ?? ''}`.trim(),
        );
}

export const replyValidator = ({ response }) => validator(response, REPLY_TYPES);

export const requestValidator = ({ request }) =>
  validator({ ...request, type: 'object', additionalProperties: false }, REQUEST_TYPES);
