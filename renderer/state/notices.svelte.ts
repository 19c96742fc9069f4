import { messageOf } from '../../shared/errors.ts';

export interface Notice {
  text: string;
  isError: boolean;
}

const SHOWN_MS = 6000;
const MOST_SHOWN = 3;

/** Short messages in the window's corner. Errors stay until dismissed. */
class Notices {
  list = $state.raw<Notice[]>([]);

  tell(text: string): void {
    const notice = this.add({ text, isError: false });
    setTimeout(() => this.dismiss(notice), SHOWN_MS);
  }

  fail(error: unknown): void {
    this.add({ text: messageOf(error), isError: true });
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }

  private add(notice: Notice): Notice {
    this.list = [...this.list.filter(({ text }) => text !== notice.text), notice].slice(-MOST_SHOWN);
    return notice;
  }
}

export const notices = new Notices();

/** Runs a user's action, and shows its error if it has one. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notices.fail(error);
  }
}
