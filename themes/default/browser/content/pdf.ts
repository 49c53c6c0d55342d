// Shows an embedded PDF in the browser's own viewer. Where there is none, as on many phones, its link is all there is.

if (navigator.pdfViewerEnabled) {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('.embedded-pdf > a.attachment:first-child')) {
    const frame = document.createElement('iframe');
    const height = /[#&]height=(\d+)/.exec(link.hash)?.[1];
    Object.assign(frame, { src: link.href, title: link.textContent, loading: 'lazy' });
    if (height) frame.style.height = `${height}px`;
    link.before(frame);
  }
}
