import type { SaveChoice } from '../../shared/contract/bridge.ts';

/** Something the page asks in a dialog of its own, where the desktop would use a native one. */
class Question<Answer> {
  /** The project's name, while the question is open. */
  name = $state<string>();
  private resolve?: (answer: Answer) => void;

  ask(name: string): Promise<Answer> {
    this.name = name;
    return new Promise((resolve) => (this.resolve = resolve));
  }

  answer(answer: Answer): void {
    this.name = undefined;
    this.resolve?.(answer);
  }
}

export const saveQuestion = new Question<SaveChoice>();
/** Answered with undefined to cancel. */
export const nameQuestion = new Question<string | undefined>();
