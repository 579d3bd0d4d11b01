import { resultOf } from '../../../src/core/node/reply.ts';
import { nodeRpc } from '../../../src/core/node/rpc.ts';
import { PracticeError, toJsonRpcError } from '../../../src/practice/errors.ts';

/** A test's calls to a node, as the typed calls that the companion makes on its socket. */
export const overRpc = (call) =>
  nodeRpc(async (method, params, { signal }) => {
    const reply = await call(method, params, signal).then(
      (result) => ({ result }),
      (error) => ({
        error:
          error instanceof PracticeError
            ? toJsonRpcError(error)
            : { code: error.code ?? -1, message: error.message },
      }),
    );
    return reply.result ?? resultOf(method, reply);
  });
