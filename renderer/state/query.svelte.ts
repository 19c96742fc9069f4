import type { CallName, Output, Sent } from '../../shared/contract/index.ts';
import { messageOf } from '../../shared/errors.ts';
import { sameData } from '../../shared/io/project/same-data.ts';
import { call } from '../host/host.ts';

/** Settles once the latest urgent answer has been painted. */
let urgentWork: Promise<unknown> = Promise.resolve();

/** Every request that is out, but those of `slow` queries. */
let quickWork: Promise<unknown>[] = [];
/** Settles once the last `slow` query in the queue has its answer. */
let slowWork: Promise<unknown> = Promise.resolve();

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
  private answered?: Sent<N>;
  private busy = false;

  /**
   * Other queries wait for an `urgent` one: the maps come first. `slow` ones come last and one at a time, which leaves
   * a thread for the plots, and they never ask the same twice running. One that is also `brief` skips their queue.
   */
  constructor(
    readonly name: N,
    input: () => Sent<N> | undefined,
    private readonly options: { urgent?: boolean; slow?: boolean; brief?: boolean } = {},
  ) {
    $effect.pre(() => {
      this.wanted = input();
      if (!this.busy && !this.isAnswered) void this.follow();
      return () => (this.wanted = undefined);
    });
  }

  get value(): Output<N> | undefined {
    return this.answer?.value;
  }

  private get isAnswered(): boolean {
    return !!this.options.slow && this.answered !== undefined && sameData(this.answered, this.wanted);
  }

  private async follow(): Promise<void> {
    this.busy = this.pending = true;
    const { urgent, slow, brief } = this.options;
    let sent: Sent<N> | undefined;
    const sendLast = async (): Promise<void> => {
      do await Promise.all([urgentWork, ...quickWork]).then(() => new Promise((resume) => setTimeout(resume)));
      while (quickWork.length > 0);
      sent = this.wanted;
      if (!this.isAnswered) await this.send(sent);
    };
    do {
      if (slow) {
        await (brief ? sendLast() : (slowWork = slowWork.then(sendLast)));
        continue;
      }
      if (!urgent) await Promise.resolve().then(() => urgentWork);
      const request = this.send((sent = this.wanted));
      if (urgent) urgentWork = request.then(painted);
      quickWork.push(request);
      await request;
      quickWork = quickWork.filter((other) => other !== request);
    } while (sent !== this.wanted);
    this.busy = this.pending = false;
  }

  private async send(input: Sent<N> | undefined): Promise<void> {
    try {
      this.answer = input === undefined ? undefined : { input, value: await call(this.name, input) };
      [this.answered, this.error] = [input, undefined];
    } catch (error) {
      this.answer = this.answered = undefined;
      this.error = messageOf(error);
    }
  }
}
