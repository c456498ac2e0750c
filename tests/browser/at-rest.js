export default async () => {
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 30)));
  const idle = document.querySelector('[data-testid="stApp"][data-test-script-state="notRunning"]');
  return Boolean(idle) && !document.querySelector('[data-testid="stProgress"], [data-testid$="Skeleton"]');
};
