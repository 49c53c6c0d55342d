const SCHEMES: ReadonlySet<string> = new Set(
  `http https ftp mailto news file rtsp mms ldap gopher nntp telnet wais prospero z39.50s z39.50r vemmi imap nfs acap
   tip pop dav opaquelocktoken sip sips tel fax modem soap.beep soap.beeps xmlrpc.beep xmlrpc.beeps urn go h323 ipp
   tftp mupdate pres im mtqp smb`.split(/\s+/),
);

/** Whether a link target starts with one of the URL schemes that JSPWiki knows. */
export function isExternal(target: string): boolean {
  const colon = target.indexOf(':');
  return colon > 0 && SCHEMES.has(target.slice(0, colon));
}
