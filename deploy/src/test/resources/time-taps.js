// Taps 5,000 lengths: the first and last 500 at five a second, which is faster than any crew, and
// the rest with no pause. A tap is drawn once the next frame has been painted, and durable once the
// station has answered, which it does only after syncing.
export default async () => {
  const times = { drawn: [], durable: [] };
  const realFetch = window.fetch;
  let answered = () => {};
  window.fetch = async (path, options) => {
    const response = await realFetch(path, options);
    if (options?.body?.includes('"catch"') && response.ok) answered();
    return response;
  };
  for (let fish = 0; fish < 5000; fish++) {
    const button = document.querySelectorAll(".pad button")[10 + ((fish * 7) % 40)];
    const durable = new Promise((resolve) => (answered = resolve));
    const start = performance.now();
    button.click();
    const drawn = new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await Promise.all([
      drawn.then(() => times.drawn.push(performance.now() - start)),
      durable.then(() => times.durable.push(performance.now() - start)),
      (fish < 500 || fish >= 4500) && new Promise((resolve) => setTimeout(resolve, 200)),
    ]);
  }
  return JSON.stringify(times);
};
