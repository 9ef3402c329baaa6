/** The worker downloads the whole app, so it waits until the first pictures have had the network. */
const HEAD_START_MS = 3000;

export function prepareForOffline(): void {
  if (!import.meta.env.PROD) return;
  setTimeout(async () => {
    try {
      await navigator.serviceWorker.register(`${import.meta.env.BASE_URL}service-worker.js`);
    } catch {
      // Plain HTTP and blocked storage allow no service worker. The app then needs the network.
    }
  }, HEAD_START_MS);
}
