/** Where the user is in the list of participants. It outlasts a look at one of them. */
export class ListState {
  domain = $state('');
  search = $state('');

  /** Falls back to the first page whenever the study or the search changes. */
  skip = $derived.by(() => {
    void [this.domain, this.search];
    return 0;
  });
}
