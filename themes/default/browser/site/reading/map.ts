// Draws the lists of a page's neighbours as a map: links lead in from one side, and out to the other.
// The lists stay as they are, so the map adds nothing that a screen reader needs.

interface Edge {
  readonly link: HTMLAnchorElement;
  readonly curve: SVGElement;
  readonly dot: SVGElement;
}

const shape = (name: string): SVGElement => document.createElementNS('http://www.w3.org/2000/svg', name);

export function drawMap(): void {
  const map = document.querySelector('.page-neighbours');
  if (!map) return;
  const links = map.querySelectorAll<HTMLAnchorElement>(':scope > div > ul a');
  const edges = Array.from(links, (link) => ({ link, curve: shape('path'), dot: shape('circle') }));
  const drawing = shape('svg');
  drawing.append(...edges.map(({ curve }) => curve), ...edges.map(({ dot }) => dot));
  const centre = document.createElement('bdi');
  centre.className = 'page-map-centre';
  centre.textContent = document.querySelector('main h1')?.textContent ?? '';
  for (const part of [drawing, centre]) part.setAttribute('aria-hidden', 'true');
  map.append(drawing, centre);
  map.classList.add('page-map');

  new ResizeObserver(() => layOut(edges, drawing.getBoundingClientRect())).observe(drawing);
  for (const event of ['pointerover', 'pointerleave', 'focusin']) {
    map.addEventListener(event, ({ target }) => {
      const address = target instanceof HTMLAnchorElement ? target.href : null;
      for (const { link, curve } of edges) curve.classList.toggle('lit', link.href === address);
    });
  }
}

function layOut(edges: readonly Edge[], area: DOMRect): void {
  const [centreX, centreY] = [area.width / 2, area.height / 2];
  for (const { link, curve, dot } of edges) {
    const label = link.getBoundingClientRect();
    const x = label.left < area.left ? 0 : area.width;
    const y = label.top + label.height / 2 - area.top;
    const bend = x + (centreX - x) * 0.4;
    curve.setAttribute('d', `M${x} ${y}C${bend} ${y} ${bend} ${centreY} ${centreX} ${centreY}`);
    for (const [name, value] of Object.entries({ cx: x, cy: y, r: 3 })) dot.setAttribute(name, String(value));
  }
}
