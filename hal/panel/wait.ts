/** Timers can fire early by what the event loop's cached clock lags, and a controller's pauses are minimums. */
export async function wait(ms: number): Promise<void> {
  const end = performance.now() + ms;
  while (performance.now() < end) await new Promise((wake) => setTimeout(wake, Math.ceil(end - performance.now())));
}
