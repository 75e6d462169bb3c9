// The Grailog picture. It is an image, so nothing in it is part of the page.
import type { Job } from '../playground/protocol.js';
import { Latest, errorsOf, run } from './api.js';
import { byId, download, element } from './dom.js';
import { diagnosticList } from './problems.js';

const TYPE = 'image/svg+xml';

export class PictureView {
  private readonly latest = new Latest();
  private address = '';

  constructor(private readonly job: () => Job) {
    byId('focus').onchange = () => void this.refresh();
  }

  async refresh(): Promise<void> {
    const [signal, place, save] = [this.latest.start(), byId('picture'), byId<HTMLButtonElement>('svg')];
    place.ariaBusy = 'true';
    const reply = await run(
      'draw',
      { ...this.job(), subject: byId<HTMLInputElement>('focus').value },
      signal,
    ).catch(errorsOf);
    if (signal.aborted) return;
    place.ariaBusy = null;
    URL.revokeObjectURL(this.address);
    save.disabled = !('svg' in reply);
    if (!('svg' in reply)) return place.replaceChildren(diagnosticList(reply));
    this.address = URL.createObjectURL(new Blob([reply.svg], { type: TYPE }));
    place.replaceChildren(
      element('img', { src: this.address, alt: "The KB's taxonomy and facts, in Grailog" }),
    );
    save.onclick = () => download('picture.svg', TYPE, reply.svg);
  }
}
