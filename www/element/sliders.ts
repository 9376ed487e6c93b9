// A browser moves a slider as soon as a finger touches it, even if the finger has come to scroll the page.
// Here a slider counts only once the finger has gone sideways, or has been lifted where it was put down.

const SLOP = 8;

interface Contact {
  slider: HTMLInputElement;
  value: string;
  x: number;
  y: number;
  intent?: 'slide' | 'scroll';
}

export function guardSliders(root: ShadowRoot): void {
  let contact: Contact | undefined;
  const settle = (intent: 'slide' | 'scroll'): void => {
    if (!contact) return;
    const { slider, value } = contact;
    const wasOpen = !contact.intent;
    contact.intent ??= intent;
    if (contact.intent === 'scroll') slider.value = value;
    else if (wasOpen && slider.value !== value) slider.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    hear: (event: HTMLElementEventMap[K]) => void,
  ): void => root.addEventListener(type, hear as EventListener, { capture: true, passive: true });

  on('pointerdown', ({ target, pointerType, clientX: x, clientY: y }) => {
    const isOnSlider =
      pointerType === 'touch' && target instanceof HTMLInputElement && target.type === 'range';
    contact = isOnSlider ? { slider: target, value: target.value, x, y } : undefined;
  });
  on('pointermove', ({ clientX, clientY }) => {
    const across = Math.abs(clientX - (contact?.x ?? 0));
    const down = Math.abs(clientY - (contact?.y ?? 0));
    if (Math.max(across, down) > SLOP) settle(across > down ? 'slide' : 'scroll');
  });
  on('pointercancel', () => settle('scroll'));
  on('input', (event) => {
    if (event.target !== contact?.slider || contact.intent === 'slide') return;
    event.stopPropagation();
    if (contact.intent) settle('scroll');
  });
  for (const type of ['touchend', 'touchcancel'] as const) {
    on(type, () => {
      settle(type === 'touchend' ? 'slide' : 'scroll');
      contact = undefined;
    });
  }
}
