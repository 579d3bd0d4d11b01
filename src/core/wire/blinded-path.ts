// BOLT 4's `blinded_path` on the wire. Making and walking one is the onion layer's job.
import { sciddirOrPubkey, type SciddirOrPubkey } from './channel-id.ts';
import { counted, point, restBytes, sized, struct, u16, u8, type Codec } from './codec.ts';

export interface BlindedHop {
  readonly blinded_node_id: Uint8Array;
  readonly encrypted_recipient_data: Uint8Array;
}

export interface BlindedPath {
  readonly first_node_id: SciddirOrPubkey;
  readonly first_path_key: Uint8Array;
  readonly path: readonly BlindedHop[];
}

export const blindedPath: Codec<BlindedPath> = struct<BlindedPath>({
  first_node_id: sciddirOrPubkey,
  first_path_key: point,
  path: counted(
    u8,
    struct<BlindedHop>({ blinded_node_id: point, encrypted_recipient_data: sized(u16, restBytes) }),
  ),
});

/** The key that the path's owner answers with. Parsers refuse a path without hops. */
export function finalNodeId({ path }: BlindedPath): Uint8Array {
  return path.at(-1)!.blinded_node_id;
}
