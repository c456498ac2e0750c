// What a page needs from the browser besides drawing.
export default function ({ data }) {
  if (globalThis.scpScrolls !== undefined && globalThis.scpScrolls !== data.scrolls) {
    document.querySelector('[data-testid="stMain"]')?.scrollTo({ top: 0 });
  }
  globalThis.scpScrolls = data.scrolls;
}
