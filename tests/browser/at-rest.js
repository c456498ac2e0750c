export default async () => {
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 30)));
  const idle = document.querySelector('[data-testid="stApp"][data-test-script-state="notRunning"]');
  const bars = [...document.querySelectorAll('progress, [role="progressbar"]')];
  return Boolean(idle) && !bars.some((bar) => bar.checkVisibility());
};
