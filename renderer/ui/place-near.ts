const MARGIN = 6;

/** Puts a shown popover under its anchor, or over it where there is no room, and inside the window. */
export function placeNear(popover: HTMLElement, anchor: HTMLElement): void {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = popover;
  popover.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
  popover.style.top = `${bottom + height + 2 * MARGIN > innerHeight ? top - height - MARGIN / 2 : bottom + MARGIN / 2}px`;
}
