import type { CallName, Output, Sent } from '../../shared/contract/index.ts';
import { messageOf } from '../../shared/errors.ts';
import { call } from '../host/host.ts';

/** Settles once the latest urgent answer has been painted. */
let urgentWork: Promise<unknown> = Promise.resolve();

/** A hidden page paints no frames, so the wait is bounded. */
function painted(): Promise<void> {
  return new Promise((done) => {
    requestAnimationFrame(() => setTimeout(done));
    setTimeout(done, 50);
  });
}

/**
 * A call that follows its input; make it while a component starts. One request is out at a time and only the
 * latest input is sent next, so a dragged control never builds a queue. No input means no request and no value.
 */
export class Query<N extends CallName> {
  /** The last answer and the input it answers, kept while the next is pending. */
  answer = $state.raw<{ input: Sent<N>; value: Output<N> }>();
  error = $state<string>();
  pending = $state(false);
  private wanted?: Sent<N>;
  private busy = false;

  /** Other queries wait for an `urgent` one: the maps come first. */
  constructor(
    private readonly name: N,
    input: () => Sent<N> | undefined,
    private readonly options: { urgent?: boolean } = {},
  ) {
    $effect.pre(() => {
      this.wanted = input();
      if (!this.busy) void this.follow();
      return () => (this.wanted = undefined);
    });
  }

  get value(): Output<N> | undefined {
    return this.answer?.value;
  }

  private async follow(): Promise<void> {
    this.busy = this.pending = true;
    let sent: Sent<N> | undefined;
    do {
      if (!this.options.urgent) await Promise.resolve().then(() => urgentWork);
      sent = this.wanted;
      const request = this.send(sent);
      if (this.options.urgent) urgentWork = request.then(painted);
      await request;
    } while (sent !== this.wanted);
    this.busy = this.pending = false;
  }

  private async send(input: Sent<N> | undefined): Promise<void> {
    try {
      this.answer = input === undefined ? undefined : { input, value: await call(this.name, input) };
      this.error = undefined;
    } catch (error) {
      this.answer = undefined;
      this.error = messageOf(error);
    }
  }
}
