// The loudspeaker. A browser lets a page make sound only after a key or a touch.

/** @type {AudioContext | undefined} */
let context;
/** @type {Set<AudioBufferSourceNode>} */
const sounding = new Set();

/** @returns {void} */
function wake() {
  if (!window.AudioContext) return;
  context ??= new AudioContext();
  // It is refused where there is no sound device.
  if (context.state !== "running") context.resume().catch(() => {});
}

for (const gesture of ["keydown", "pointerup", "touchend"]) addEventListener(gesture, wake, { capture: true });

/**
 * @param {Float32Array} samples
 * @param {number} rate Samples a second.
 * @param {number} gain
 * @param {number} delay In seconds.
 * @returns {void}
 */
export function playSound(samples, rate, gain, delay) {
  // A context that is held would save them all up, and play them at once.
  if (context?.state !== "running" || document.hidden) return;
  const buffer = context.createBuffer(1, samples.length, rate);
  buffer.getChannelData(0).set(samples.map((sample) => sample * gain));
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.addEventListener("ended", () => sounding.delete(source));
  source.start(context.currentTime + delay);
  sounding.add(source);
}

/** @returns {void} */
export function hush() {
  for (const source of sounding) source.stop();
  sounding.clear();
}
