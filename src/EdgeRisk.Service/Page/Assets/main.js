import { messageOf } from './live/api.js';
import { annunciate } from './live/sound.js';
import { watch } from './live/stream.js';
import { h, patch } from './shell/dom.js';
import { frame, title } from './shell/frame.js';
import { listenForPanels } from './shell/panel.js';
import { closePanel, onChange } from './shell/state.js';

const app = /** @type {HTMLElement} */ (document.getElementById('app'));

onChange(() => {
  annunciate();
  try {
    patch(app, frame());
    document.title = title();
  } catch (error) {
    // A page that cannot draw must not go on showing the last thing that it drew.
    patch(app, h('p.stale-banner', { role: 'alert' }, `The page cannot show the plant (${messageOf(error)}). Reload it.`));
    document.title = 'STALE · EdgeRisk';
    reportError(error);
  }
});

addEventListener('hashchange', closePanel);
listenForPanels();
setInterval(annunciate, 500);
watch();
