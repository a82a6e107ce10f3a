/** A page as it was fetched or supplied, before it is read. */
export type RawPage =
  | { url: string; bytes: Uint8Array; contentType?: string }
  | { url: string; html: string }
  | { url: string; title: string; text: string; anchors?: Anchor[] };

/** A page read into the fields that ranking uses. */
export interface Page {
  url: string;
  title: string;
  description: string;
  keywords: string;
  headings: string[];
  /** Visible text. A line break ends each block, and a blank line each paragraph. */
  body: string;
  /** Absolute http(s) URLs. */
  links: string[];
  anchors?: Anchor[];
}

/** Where in the text a link or an image stands. */
export interface Anchor {
  url: string;
  offset: number;
}

/** One document of a corpus. `mentions` are links to table rows, by UTF-16 offsets into `text`. */
export interface CorpusDocument {
  url: string;
  title: string;
  text: string;
  mentions?: { start: number; end: number; id: string }[];
  anchors?: Anchor[];
}
