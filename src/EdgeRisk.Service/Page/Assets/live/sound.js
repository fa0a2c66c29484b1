import { changed, state } from '../shell/state.js';

const setting = 'edgerisk-sound';

/** @type {AudioContext | undefined} */
let audio;

/** A browser keeps a page silent until someone has touched it, and the operator must be told. */
export function soundState() {
  if (localStorage.getItem(setting) !== 'on') return 'off';
  return audio?.state === 'running' ? 'on' : 'blocked';
}

export function toggleSound() {
  const turnOn = soundState() !== 'on';
  localStorage.setItem(setting, turnOn ? 'on' : 'off');
  if (turnOn) {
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
  for (const [step, frequency] of pitches.entries()) {
    const tone = new OscillatorNode(audio, { frequency, type: 'triangle' });
    tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
    tone.start(audio.currentTime + step * 0.25);
    tone.stop(audio.currentTime + step * 0.25 + 0.2);
  }
}

/** Sounds while an alarm waits to be acknowledged, and lower while the page is stale. */
export function annunciate() {
  if (soundState() === 'blocked') wake();
  setInterval(() => {
    if (soundState() !== 'on') return;
    if (state.stale) beep([330]);
    else if (state.status?.alarms.some(alarm => alarm.sounding)) beep([988, 740, 988]);
  }, 1500);
}
