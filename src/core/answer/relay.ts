// What the plugin sends to a device, as custom messages from the node.

/** An onion message that was meant for the wallet's id, with the payload of an `onion_message`. */
export const RELAYED_TYPE = 54_373;

/** No payload: the plugin has started. */
export const STARTED_TYPE = 54_375;
