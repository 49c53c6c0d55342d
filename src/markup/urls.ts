const SCHEMES: ReadonlySet<string> = new Set(
  `http https ftp mailto news file rtsp mms ldap gopher nntp telnet wais prospero z39.50s z39.50r vemmi imap nfs acap
   tip pop dav opaquelocktoken sip sips tel fax modem soap.beep soap.beeps xmlrpc.beep xmlrpc.beeps urn go h323 ipp
   tftp mupdate pres im mtqp smb`.split(/\s+/),
);

/** Other schemes count only in lower case, since `News:Today` and `Tip:Backups` can be names. */
const PLAINLY_A_URL = /^(?:[a-z][a-z\d+.-]+:\/\/|mailto:)/i;

/** Whether a link target is a URL: it has `//` after its scheme, or a scheme that JSPWiki knows. */
export function isExternal(target: string): boolean {
  const colon = target.indexOf(':');
  return colon > 0 && (SCHEMES.has(target.slice(0, colon)) || PLAINLY_A_URL.test(target));
}

/** Schemes that JSPWiki does not know, and that a wiki may therefore have defined as interwiki prefixes. */
export function isNewerScheme(prefix: string): boolean {
  return /^(?:ircs?|ssh|xmpp|matrix|sms|geo|magnet|webcal)$/i.test(prefix);
}

/** An image that was pasted into a text, in a format that cannot hold a script. */
export function isPastedImage(url: string): boolean {
  return /^data:image\/(?:png|jpe?g|gif|webp|avif|bmp);base64,/i.test(url);
}
