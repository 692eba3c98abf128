export interface CitedDocument {
  id: string;
  title: string;
  /** A link's own address, or the path at which a PDF is public once its proposal is. */
  href: string;
  /** In bytes. Only a PDF has it. */
  size?: number;
}

/** Staff read a PDF at an address of their own, since it may not be public. */
export function atStaffAddress(document: CitedDocument): CitedDocument {
  return document.size === undefined ? document : { ...document, href: `/api/documents/${document.id}` };
}
