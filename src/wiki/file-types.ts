const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Extensions that no browser shows as a document with scripts, and that no server runs or takes for its settings. */
export const HARMLESS_EXTENSIONS: ReadonlySet<string> = words(`
  apng avif bmp cr2 cur dng emf eps gif heic heif icns ico jfif jp2 jpe jpeg jpg jxl nef pbm pcx pgm pict png pnm ppm
  psd tga tif tiff webp wmf xbm xcf xpm ai cdr indd sketch fig dia drawio excalidraw canvas gliffy graffle xmind mm mmap

  3gp aac aif aiff amr asf au avi flac flv m3u m4a m4v mid midi mkv mov mp2 mp3 mp4 mpeg mpg oga ogg ogv opus qt ra ram
  rm srt vtt wav webm wma wmv

  pdf ps dvi djvu epub mobi chm xps rtf doc docm docx dot dotm dotx xls xlsb xlsm xlsx xlt xltm xltx pot potx pps ppsx
  ppt pptm pptx pub one mpp vsd vsdx vss vst mdb accdb odb odf odg odp ods odt otg otp ots ott sxc sxd sxi sxw sdc sdd
  sdw wpd wps key numbers pages msg eml mbox ics vcf vcs

  txt text log md markdown rst adoc asciidoc textile wiki creole org tex bib sty cls lyx csv tsv tab json jsonl geojson
  ipynb yaml yml toml ini cfg conf properties policy mf diff patch sql ddl ldif po nfo out lst reg css scss less

  asm bas bat c cc class clj cmd cpp cs cxx el erl f f90 go gradle groovy h hpp hs java kt lisp m pas proto ps1 puml r
  scala scm sh bash ksh swift ts v vb vbs vhd gv

  7z apk arj bin bz2 cab deb dll dmg ear exe gz img iso jar lha lz lzh lzma msi rar rpm sit so tar tbz tbz2 tgz txz
  war whl xpi xz z zip zipx zst

  3ds blend dwg dxf fbx glb gltf iges igs obj ply skp step stl stp kmz shp dbf dat db sqlite mat h5 hdf5 nc npy
  parquet rds sav dta pcap eap zargo otf ttf woff woff2 eot asc cer crt csr der gpg pem pgp sig md5 sha1 sha256 torrent
`);

/**
 * Extensions that count even when another follows them, because Apache heeds every one in a name. Any other word
 * between two dots, as in `minutes.final.pdf`, is only a part of the name.
 */
export const ACTIVE_EXTENSION =
  /^(?:[a-z]?html?|xht|pht|stm|ssi|hta|mht|svgz?|xml|xslt?|xslfo|xsd|xul|xaml|rdf|rss|atom|opml|wsdl|mml|mathml|dtd|owl|gpx|kml|xspf|smil?|[cm]?js|wasm|swf|php[\ds]?|phar|jsp[xf]?|as[ph]x?|asmx|f?cgi|wsgi|cf[mc]|pl|py|rb|lua|tcl|var|asis)$/;

/** A number or a backup's mark says nothing of a file's type, so the extension before it does: `app.log.1`. */
export const NEUTRAL_EXTENSION = /^(?:\d+|bak|old|orig)$/;
