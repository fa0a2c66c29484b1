import { changed, state } from '../shell/state.js';

const setting = 'edgerisk-sound';
const pause = 1500;

/** @type {AudioContext | undefined} */
let audio;
let sounded = -Infinity;
let wanted = withStorage(storage => storage.getItem(setting)) === 'on';

/** A locked-down browser refuses storage, and must still show the page. @param {(storage: Storage) => unknown} use */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** A browser keeps a page silent until someone has touched it, and the operator must be told. */
export function soundState() {
  if (!wanted) return 'off';
  return audio?.state === 'running' ? 'on' : 'blocked';
}

export function toggleSound() {
  wanted = soundState() !== 'on';
  withStorage(storage => storage.setItem(setting, wanted ? 'on' : 'off'));
  if (wanted) {
    wake();
    beep([880]);
  }
  changed();
}

function wake() {
  audio ??= Object.assign(new AudioContext(), { onstatechange: changed });
  void audio.resume();
}

/** @param {number[]} pitches */
function beep(pitches) {
  if (!audio) return;
  sounded = performance.now();
  for (const [step, frequency] of pitches.entries()) {
    const tone = new OscillatorNode(audio, { frequency, type: 'triangle' });
    tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
    tone.start(audio.currentTime + step * 0.25);
    tone.stop(audio.currentTime + step * 0.25 + 0.2);
  }
}

/** Sounds while an alarm waits to be acknowledged, and lower while the page is stale. It may be called as often as one likes. */
export function annunciate() {
  if (wanted && !audio) wake();
  if (soundState() !== 'on' || performance.now() - sounded < pause) return;
  if (state.stale) beep([330]);
  else if (state.status?.alarms.some(alarm => alarm.sounding)) beep([988, 740, 988]);
}
