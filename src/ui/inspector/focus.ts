// Sends the keyboard to the inspector.

/** Waits for the render that shows the new selection. */
export function focusInspector(): void {
  setTimeout(() => {
    const field = document.querySelector<HTMLInputElement>('.inspector :is(input, textarea)');
    field?.focus();
    field?.select();
  });
}
