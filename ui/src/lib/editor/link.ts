/** The address for what people type: a web site, an e-mail address or a phone number. */
export function linkAddress(typed: string): string | undefined {
  const address = typed.trim();
  if (/^(https?:\/\/|mailto:|tel:)\S+$/i.test(address)) return address;
  if (/^[^\s@:/]+@[^\s@]+\.\S+$/.test(address)) return `mailto:${address}`;
  if (/^\+?[\d\s()/-]{5,}$/.test(address)) return `tel:${address.replace(/\(0\)|[^\d+]/g, '')}`;
  return /^[^\s:/]+\.\p{L}{2,}([/?#]\S*)?$/u.test(address) ? `https://${address}` : undefined;
}
