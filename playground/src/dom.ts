// Text only ever goes in as text.

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export function field(id: string): HTMLInputElement {
  return byId(id);
}

/** The keys are the ids of buttons. */
export function onClicks(actions: Record<string, () => unknown>): void {
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
}

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function button(text: string, onclick: () => void, label?: string): HTMLButtonElement {
  return Object.assign(element("button", text), {
    type: "button",
    onclick,
    ariaLabel: label ?? null,
  });
}

/** Buttons of which one is pressed. The focus stays in the group. */
export function showChoices(
  group: HTMLElement,
  texts: readonly string[],
  chosen: number,
  choose: (index: number) => void,
): void {
  const focused = [...group.children].indexOf(document.activeElement as Element);
  const buttons = texts.map((text, i) =>
    Object.assign(
      button(text, () => choose(i)),
      { ariaPressed: String(i === chosen) },
    ),
  );
  group.replaceChildren(...buttons);
  buttons[focused]?.focus();
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
