import { bytes } from '$lib/api';

/** The pictures of a draft's pages, each fetched once however many cut-outs show it. */
export class Pictures {
  #addresses = new Map<string, Promise<string>>();

  constructor(readonly draft: string) {}

  address(picture: string) {
    const fetch = () => bytes('sheet_picture', { draft: this.draft, picture }).then(URL.createObjectURL);
    const address = this.#addresses.get(picture) ?? fetch();
    this.#addresses.set(picture, address);
    address.catch(() => this.#addresses.delete(picture));
    return address;
  }

  release() {
    for (const address of this.#addresses.values()) address.then(URL.revokeObjectURL, () => {});
  }
}
