// `tender-wallet/wallet`: the wallet that the app and the commands run, and the parts that a host can replace.
export { openWallet, type Wallet, type WalletOptions } from '../core/wallet/wallet.ts';
export { PayError, WalletError, type PayErrorCode, type WalletErrorCode } from '../core/wallet-errors.ts';
export type { CardView } from '../core/wallet/cards/view.ts';
export type { Diagnosis } from '../core/wallet/doctor/doctor.ts';
export type { Sale, SaleOptions } from '../core/wallet/receiving/sales.ts';
export type { Payment } from '../core/wallet/records/payment.ts';
export type { WalletEvent } from '../core/wallet/activity/events.ts';
export type { Hook } from '../core/hooks.ts';
export type { OfferOptions } from '../core/wallet/offers/create.ts';
export type { OfferView } from '../core/wallet/offers/view.ts';
export type { Intent, PaymentOrder, Quote } from '../core/wallet/records/intent.ts';
export type { Spending, SpendingDecision } from '../core/wallet/paying/spending.ts';
export type { IncomingRequest, RequestDecision } from '../core/answer/policies.ts';

export { memoryStore } from '../core/wallet/storage/memory-store.ts';
export type { Cell, KeyRange, Row, Store, TableName } from '../core/wallet/storage/store.ts';

export { KeyError, type KeyErrorCode } from '../core/keys/errors.ts';
export { checkMnemonic, createMnemonic } from '../core/keys/mnemonic.ts';
export type { Seed } from '../core/keys/seed.ts';
export { seedSigner, type Signer } from '../core/keys/signer.ts';
export { openVault, sealVault, type Vault, type VaultKey } from '../core/keys/vault.ts';
