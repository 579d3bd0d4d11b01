// Named chains of hooks. Each hook continues, by returning nothing, or decides for the whole chain.
import { createEmitter } from './emitter.ts';
import { withDeadline, type Cancel, type Clock } from './time.ts';
import { WalletError } from './wallet-errors.ts';

export interface Hook<Input, Decision> {
  readonly name: string;
  /** Names of other hooks. One that is not registered is ignored. */
  readonly before?: readonly string[];
  readonly after?: readonly string[];
  run(input: Input): Decision | undefined | Promise<Decision | undefined>;
}

export const HOOK_DEADLINE = 10_000;

export class HookChain<Input, Decision> {
  readonly #clock: Clock;
  readonly #refusal: (hookName: string, cause: unknown) => Decision;
  readonly #changes = createEmitter();
  #registered: readonly Hook<Input, Decision>[] = [];
  #ordered: readonly Hook<Input, Decision>[] = [];

  readonly onChange = this.#changes.subscribe;

  /** `refusal` is the decision of a hook that throws or hangs. */
  constructor(clock: Clock, refusal: (hookName: string, cause: unknown) => Decision) {
    this.#clock = clock;
    this.#refusal = refusal;
  }

  /** In the order in which they run. */
  names(): string[] {
    return this.#ordered.map(({ name }) => name);
  }

  register(hook: Hook<Input, Decision>): Cancel {
    if (this.names().includes(hook.name)) {
      throw new WalletError('DuplicateHook', `A hook named "${hook.name}" is already registered.`);
    }
    this.#use([...this.#registered, hook]);
    return () => this.#use(this.#registered.filter((other) => other !== hook));
  }

  /** Undefined if every hook continued. */
  async decide(input: Input): Promise<Decision | undefined> {
    for (const hook of this.#ordered) {
      try {
        const late = (): Error => new Error('it did not finish in time');
        const decision = await withDeadline(
          this.#clock,
          HOOK_DEADLINE,
          Promise.resolve(hook.run(input)),
          late,
        );
        if (decision !== undefined) return decision;
      } catch (cause) {
        return this.#refusal(hook.name, cause);
      }
    }
    return undefined;
  }

  #use(hooks: readonly Hook<Input, Decision>[]): void {
    this.#ordered = inOrder(hooks);
    this.#registered = hooks;
    this.#changes.emit();
  }
}

type Constraints = Pick<Hook<never, unknown>, 'name' | 'before' | 'after'>;

const precedes = (a: Constraints, b: Constraints): boolean =>
  a !== b && Boolean(a.before?.includes(b.name) || b.after?.includes(a.name));

/** The order of registration, but for what `before` and `after` ask. */
function inOrder<H extends Constraints>(hooks: readonly H[]): H[] {
  const ordered: H[] = [];
  const place = (hook: H, waiting: readonly H[]): void => {
    if (ordered.includes(hook)) return;
    if (waiting.includes(hook)) {
      const members = waiting.slice(waiting.indexOf(hook)).map(({ name }) => name);
      throw new WalletError('HookCycle', `These hooks wait for each other: ${members.join(', ')}.`, {
        details: { members },
      });
    }
    for (const earlier of hooks) if (precedes(earlier, hook)) place(earlier, [...waiting, hook]);
    ordered.push(hook);
  };
  for (const hook of hooks) place(hook, []);
  return ordered;
}
