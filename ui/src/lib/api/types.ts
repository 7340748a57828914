// Generated from the desk crate by `make types`.

export type Operations = {
  acknowledge_status_changes: { input: AcknowledgeStatusChanges; output: null };
  add_alias: { input: AddAlias; output: boolean };
  add_data: { input: AddData; output: null };
  add_id: { input: AddId; output: number };
  add_pages: { input: AddPages; output: PagesTaken };
  add_scan: { input: AddScan; output: null };
  add_user: { input: AddUser; output: User };
  answer_gics_list: { input: AnswerGicsList; output: File };
  answer_list: { input: AnswerList; output: File };
  ask_about_everyone: { input: AskAboutEveryone; output: number };
  ask_center: { input: AskCenter; output: Array<CenterAnswer> };
  assign_roles: { input: AssignRoles; output: null };
  attach_draft_scan: { input: AttachDraftScan; output: DraftView };
  back_up: { input: BackUp; output: BackupRow };
  cancel_job: { input: CancelJob; output: null };
  change_device: { input: ChangeDevice; output: Session };
  change_draft: { input: ChangeDraft; output: DraftView };
  change_password: { input: ChangePassword; output: null };
  change_user: { input: ChangeUser; output: User };
  check_document: { input: CheckDocument; output: QcEffect };
  check_release: { input: CheckRelease; output: Findings };
  check_seal: { input: CheckSeal; output: SealReport };
  choose_backup_folder: { input: ChooseBackupFolder; output: Backups };
  choose_signers: { input: ChooseSigners; output: DraftView };
  clear_data: { input: ClearData; output: null };
  clear_questions: { input: ClearQuestions; output: DraftView };
  compare_templates: { input: CompareTemplates; output: Comparison };
  confirm_clock: { input: ConfirmClock; output: null };
  confirm_sheets: { input: ConfirmSheets; output: DraftView };
  convert_text: { input: ConvertText; output: Prose };
  count_worklists: { input: CountWorklists; output: Array<WorklistCount> };
  create_store: { input: CreateStore; output: NewStore };
  create_study: { input: CreateStudy; output: null };
  delete_study: { input: DeleteStudy; output: null };
  discard_draft: { input: DiscardDraft; output: null };
  download_pdf: { input: DownloadPdf; output: File };
  duplicate_study: { input: DuplicateStudy; output: null };
  embed_picture: { input: EmbedPicture; output: Prose };
  erase_and_forget_no: { input: EraseAndForgetNo; output: Erasure };
  erase_participant: { input: EraseParticipant; output: Erasure };
  export_access: { input: ExportAccess; output: ExportedAccess };
  export_fhir: { input: ExportFhir; output: Exported };
  export_study: { input: ExportStudy; output: File };
  fetch_study: { input: FetchStudy; output: FetchedStudy };
  finalise_item: { input: FinaliseItem; output: null };
  find_backups: { input: FindBackups; output: Array<FoundBackup> };
  finish_draft: { input: FinishDraft; output: null };
  glimpse: { input: LookAtFrame; output: Glimpse };
  hand_over_copy: { input: HandOverCopy; output: Receipt };
  hand_to_participant: { input: HandToParticipant; output: Session };
  identify_draft: { input: IdentifyDraft; output: DraftView };
  import_certificate: { input: ImportCertificate; output: Seals };
  import_study: { input: ImportStudy; output: ImportReport };
  list_deliveries: { input: ListDeliveries; output: DeliveryList };
  list_documents: { input: ListDocuments; output: DocumentList };
  list_drafts: { input: ListDrafts; output: Array<DraftRow> };
  list_mii: { input: ListMii; output: MiiLists };
  list_participants: { input: ListParticipants; output: ParticipantList };
  list_status_changes: { input: ListStatusChanges; output: StatusChanges };
  list_studies: { input: ListStudies; output: Array<StudyRow> };
  list_target_kinds: { input: ListTargetKinds; output: Array<TargetKindRow> };
  list_targets: { input: ListTargets; output: Array<TargetRow> };
  list_trail: { input: ListTrail; output: TrailPage };
  list_users: { input: ListUsers; output: Array<User> };
  lock: { input: Lock; output: Session };
  log_in: { input: LogIn; output: Session };
  log_out: { input: LogOut; output: Session };
  next_unchecked: { input: NextUnchecked; output: NextToCheck };
  note_paper_signature: { input: NotePaperSignature; output: DraftView };
  open_demo: { input: OpenDemo; output: Session };
  open_draft_scan: { input: OpenDraftScan; output: Pages };
  open_pdf: { input: OpenPdf; output: Pages };
  open_study: { input: OpenStudy; output: OpenedStudy };
  page_image: { input: PageImage; output: File };
  pass_guard: { input: PassGuard; output: null };
  prepare_start: { input: PrepareStart; output: StartView };
  preview_blank: { input: PreviewBlank; output: Pages };
  preview_check: { input: PreviewCheck; output: QcEffect };
  preview_draft: { input: PreviewDraft; output: WithdrawalPreview };
  preview_effect: { input: PreviewEffect; output: SaveEffect };
  preview_erasure: { input: PreviewErasure; output: Erasure };
  preview_guard: { input: PreviewGuard; output: GuardPreview };
  preview_withdrawal: { input: PreviewWithdrawal; output: WithdrawalPreview };
  print_blank: { input: PrintBlank; output: Pages };
  print_comparison: { input: PrintComparison; output: Pages };
  publish_study: { input: PublishStudy; output: TargetRow };
  rebuild_store: { input: RebuildStore; output: null };
  receive_export: { input: ReceiveExport; output: Received };
  record_hand_over: { input: RecordHandOver; output: null };
  record_refusal: { input: RecordRefusal; output: null };
  recover: { input: Recover; output: Session };
  release_data: { input: ReleaseData; output: Released };
  release_template: { input: ReleaseTemplate; output: null };
  remove_alias: { input: RemoveAlias; output: null };
  remove_certificate: { input: RemoveCertificate; output: Seals };
  remove_draft_scan: { input: RemoveDraftScan; output: DraftView };
  remove_id: { input: RemoveId; output: number };
  remove_scan: { input: RemoveScan; output: null };
  remove_sheet: { input: RemoveSheet; output: DraftView };
  remove_target: { input: RemoveTarget; output: null };
  remove_user: { input: RemoveUser; output: null };
  reset_password: { input: ResetPassword; output: null };
  restore_backup: { input: RestoreBackup; output: Restored };
  restore_past_guard: { input: RestorePastGuard; output: Restored };
  review_template: { input: ReviewTemplate; output: TemplateReview };
  review_values: { input: ReviewValues; output: ValueReview };
  save_attachment: { input: SaveAttachment; output: File };
  save_certificate: { input: SaveCertificate; output: File };
  save_cohort: { input: SaveCohort; output: File };
  save_dashboard: { input: SaveDashboard; output: File };
  save_documents: { input: SaveDocuments; output: File };
  save_for_hand_over: { input: SaveForHandOver; output: File };
  save_items: { input: SaveItems; output: SavedItems };
  save_target: { input: SaveTarget; output: TargetRow };
  save_trail: { input: SaveTrail; output: File };
  save_worklist: { input: SaveWorklist; output: File };
  search_consents: { input: SearchConsents; output: File };
  search_ids: { input: SearchIds; output: Array<KnownParticipant> };
  send_now: { input: SendNow; output: TargetRow };
  sheet_picture: { input: SheetPicture; output: File };
  show_backlog: { input: ShowBacklog; output: Backlog };
  show_backups: { input: ShowBackups; output: Backups };
  show_clock: { input: ShowClock; output: ClockBehind | null };
  show_cohort: { input: ShowCohort; output: Cohort };
  show_daily_backup: { input: ShowDailyBackup; output: DailyBackup };
  show_dashboard: { input: ShowDashboard; output: Dashboard };
  show_date_presets: { input: ShowDatePresets; output: DatePresets };
  show_deliveries: { input: ShowDeliveries; output: Array<DeliveryRow> };
  show_document: { input: ShowDocument; output: DocumentView };
  show_draft: { input: ShowDraft; output: DraftView };
  show_draft_form: { input: ShowDraftForm; output: FormView };
  show_exports: { input: ShowExports; output: ExportState };
  show_form: { input: ShowForm; output: FormView };
  show_gics_status: { input: ShowGicsStatus; output: Array<PolicyStatus> };
  show_participant: { input: ShowParticipant; output: ParticipantPage };
  show_progress: { input: ShowProgress; output: Progress | null };
  show_quality: { input: ShowQuality; output: QualityView };
  show_receipt: { input: ShowReceipt; output: Receipt };
  show_receiving_key: { input: ShowReceivingKey; output: string };
  show_seals: { input: ShowSeals; output: Seals };
  show_session: { input: ShowSession; output: Session };
  show_status: { input: ShowStatus; output: Array<PolicyStatus> };
  show_user: { input: ShowUser; output: User };
  show_worklist: { input: ShowWorklist; output: Array<WorklistRow> };
  sign_draft: { input: SignDraft; output: DraftView };
  sort_pages: { input: SortPages; output: PagesTaken };
  split_text: { input: SplitText; output: TextOutline };
  start_draft: { input: StartDraft; output: DraftView };
  start_over: { input: StartOver; output: DraftView };
  stay_active: { input: StayActive; output: null };
  study_losses: { input: StudyLosses; output: Array<Problem> };
  survey_data: { input: SurveyData; output: DataSurvey };
  take_back: { input: TakeBack; output: Session };
  take_pen: { input: TakePen; output: DraftView };
  take_step: { input: TakeStep; output: SavedItems };
  test_target: { input: TestTarget; output: TargetTest };
  verify_store: { input: VerifyStore; output: StoreReport };
};

export type About = { label: Localized<string>,
/**
 * For authors; never shown to a participant.
 */
comment: string, external: Properties, created: Moment | null, updated: Moment | null,
/**
 * Absent for a draft. Finalizing cannot be undone.
 */
release: Finalization | null,
/**
 * No longer offered for new work. What uses it stays as it is.
 */
archived: boolean, outdated: Outdated, };

export type AccessReason = "breakGlass" | "bypass" | "adminPermits" | "patientsPermit" | "noOptOut" | "accepted" | "noPersonalData" | "denied" | "unenforceable" | "optedOut" | "declined" | "expired" | "notAccepted" | "notAcceptedThen" | "idsOfTwoPeople" | "noDocument" | "noIdentifier" | "patientUnknown" | "noPermit" | "noPatient" | "outsideCollection" | "undated" | "typeUndated" | "unreferenced" | "undisclosed" | "missing";

/**
 * What is left empty does not narrow the rule.
 */
export type AccessRule = {
/**
 * Each as `Type/id`.
 */
actors: Array<string>,
/**
 * A code of [`PURPOSES`].
 */
purpose: string,
/**
 * As `system/code`.
 */
environment: string, resourceTypes: Array<string>,
/**
 * Each one of [`LEVELS`], or a code of [`LABELS`].
 */
labels: Array<string>, };

/**
 * The list stays, and the app ceases to point to it.
 */
export type AcknowledgeStatusChanges = Record<symbol, never>;

/**
 * From now on the two are one participant. A no counts under both, and the alias's yes for the main id too.
 * False if they were linked already. Ending a no that way takes the right to check; the app asks `preview_guard` first.
 */
export type AddAlias = { domain: string, main: ParticipantId, alias: ParticipantId, };

/**
 * Takes the next piece of a dropped file. At `offset` 0 a new file starts.
 */
export type AddData = { name: string, offset: number, };

/**
 * Adds the id to this document and to the person's others that have none of its type, and says how many those were.
 */
export type AddId = { id: DocumentId, participant: ParticipantId, };

/**
 * Takes pages of this draft's form. One that is taken again replaces the earlier picture. With `by_hand`, pages
 * that cannot be read as part of it are attached all the same.
 */
export type AddPages = { draft: DocumentId, fileName: string, byHand?: boolean | null, };

/**
 * Attaches the upload. The signed PDF stays as it is.
 */
export type AddScan = { id: DocumentId, fileName: string, };

export type AddUser = { name: string, fullName: string, roles: Roles, password: Secret, };

/**
 * A rule that holds whatever participants have signed, except that their no outweighs its permit.
 */
export type AdminPolicy = { permits: boolean,
/**
 * The rule is tested on a Patient or Encounter, and covers all that belongs to it.
 */
cascades: boolean, rule: AccessRule, };

export type AliasLink = { main: ParticipantId, alias: ParticipantId, };

export type Align = "left" | "center" | "right" | "justify";

export type Answer = "ACCEPTED" | "ACCEPTED_OPT_OUT" | "DECLINED" | "WITHDRAWN" | "OBJECTED" | "INVALIDATED" | "REFUSED" | "UNKNOWN" | "NOT_ASKED" | "NOT_CHOSEN" | "EXPIRED";

/**
 * `answer_list` likewise.
 */
export type AnswerGicsList = { domain: string, question: StatusQuestion, language: Language, separator?: Separator | null, };

/**
 * The same for each row of the uploaded CSV file or Excel workbook, as CSV.
 */
export type AnswerList = { domain: string, question: StatusQuestion, language: Language,
/**
 * By default what Excel expects in that language.
 */
separator?: Separator | null, };

export type AnswerView = { status: Answer, class: ConsentStatus, label: string, };

/**
 * The same for everyone known here, from one target. Gives their number.
 */
export type AskAboutEveryone = { name: string, };

/**
 * Asks each of the domain's targets what it holds on the person. Their status then includes it.
 */
export type AskCenter = { domain: string, ids: Array<ParticipantId>, };

/**
 * For the administrator of one domain.
 */
export type AssignRoles = { name: string, domain: string, roles: Array<StaffRole>, };

export type AssignedModule = { module: ModuleKey,
/**
 * Must be answered yes or no. It does not mean "must be accepted".
 */
mandatory: boolean,
/**
 * Empty for a module that is only text.
 */
offered: Array<Answer>, default: Answer | null,
/**
 * The name of another module of the template, without whose yes this one cannot be a yes.
 */
parent: string | null, expiration: Expiration, comment: string, external: Properties, };

export type AssignedPolicy = { policy: PolicyKey, expiration: Expiration, comment: string, external: Properties, };

/**
 * Takes a PDF, JPEG or PNG.
 */
export type AttachDraftScan = { draft: DocumentId, fileName: string, };

export type AttachedScan = { name: string, pdf: Digest, later: boolean, };

export type Attachment = { name: string, mediaType: string, data: Bytes, };

export type AttemptState = { choice: number, correct: boolean,
/**
 * Empty after a right choice.
 */
explanation: string, };

/**
 * To that file, or under a name of its own into that folder.
 */
export type BackUp = { to: string, };

/**
 * What must not be overlooked, in the domains whose documents the user may see.
 */
export type Backlog = {
/**
 * The targets that lack a withdrawal or an objection, each with their number.
 */
withdrawals: Array<[string, number]>,
/**
 * Those in no export yet, where a domain's documents travel that way.
 */
unexported: number,
/**
 * Documents of any kind that are rejected or wait for a hand-over.
 */
stuck: number,
/**
 * Documents of any kind that a target lacks, and targets that get nothing through.
 */
open: number, paused: number, };

export type BackupRow = { file: string, created: Moment, entries: number,
/**
 * The hash of its last audit entry.
 */
head: string,
/**
 * False if it was moved or deleted, or its drive is not plugged in.
 */
found: boolean,
/**
 * It holds someone who has been erased since.
 */
holdsErased: boolean, };

export type Backups = {
/**
 * Where the daily ones go.
 */
folder: string | null,
/**
 * Why the last daily one failed.
 */
failure: Localized<string> | null,
/**
 * The latest first.
 */
backups: Array<BackupRow>,
/**
 * The folders of the stores that a restore has set aside.
 */
replaced: Array<string>, };

export type Block = { "kind": "paragraph" } & Paragraph | { "kind": "list", numbering: Numbering | null, start: number, rtl: boolean | null, items: Array<Array<Block>>, } | { "kind": "box", background: Color | null, border: Border | null, padding: number, blocks: Array<Block>, } | { "kind": "quote", rtl: boolean | null, blocks: Array<Block>, } | { "kind": "table", columns: number, head: number, rtl: boolean | null, rows: Array<Array<Cell>>, } | { "kind": "rule" };

export type Border = { width: number, color: Color, };

/**
 * Binary data; base64 as text.
 */
export type Bytes = string;

/**
 * The running job ends with the problem `cancelled` at its next step.
 */
export type CancelJob = Record<symbol, never>;

export type Cell = { header: boolean, colspan: number, rowspan: number, background: Color | null, blocks: Array<Block>, };

export type CenterAnswer = { target: string,
/**
 * When it last answered about this person, if anyone knows them.
 */
fetched: Moment | null,
/**
 * Why it did not this time.
 */
problem: Problem | null, };

export type Change = { kind: ItemKind, key: string, label: Localized<string>, outcome: Outcome, };

export type ChangeDevice = { device: Device, };

/**
 * One touch. It is on the disk when this returns.
 */
export type ChangeDraft = { draft: DocumentId, change: DraftChange, };

export type ChangePassword = { old: Secret, new: Secret, };

export type ChangeUser = { name: string, fullName: string, roles: Roles, };

export type ChangedParticipant = { domain: string, ids: Array<ParticipantId>, changes: Array<ChangedStatus>, };

export type ChangedStatus = { id: ParticipantId, policies: Array<Localized<string>>, before: ConsentStatus, after: ConsentStatus,
/**
 * The day from which they differ. Absent if they did at the upgrade.
 */
from: Localized<string> | null, };

/**
 * The earlier result moves into the history.
 */
export type CheckDocument = { id: DocumentId, result: string, reason?: string | null, problems?: Array<QcProblem> | null,
/**
 * Go ahead although a no ceases to count and an earlier yes returns.
 */
allowYes?: boolean | null, };

export type CheckRelease = { template: TemplateKey, };

/**
 * Of the uploaded PDF. With a login it also says whether the seal is this device's.
 */
export type CheckSeal = Record<symbol, never>;

export type Choice = {
/**
 * What is stored, whatever language was shown.
 */
value: string, label: Localized<string>, };

/**
 * Where the daily backups go; nothing stops them. The first is made at once.
 */
export type ChooseBackupFolder = { folder?: string | null, };

export type ChooseSigners = { draft: DocumentId, signers: Array<Role>, };

/**
 * Forgets the dropped files.
 */
export type ClearData = Record<symbol, never>;

/**
 * Staff have answered the participant's questions. In participant mode that takes their password.
 */
export type ClearQuestions = { draft: DocumentId, staff?: StaffPassword | null, };

/**
 * In the device's zone.
 */
export type ClockBehind = { now: Localized<string>, trail: Localized<string>, };

export type Cohort = { day: Day, count: number,
/**
 * Everyone with a document in the study.
 */
of: number, members: Array<CohortMember>,
/**
 * The FHIR search that finds the same people.
 */
query: string, };

export type CohortFormat = "csv" | "bundle";

export type CohortMember = { ids: Array<ParticipantId>,
/**
 * The last day on which all the policies hold.
 */
until: Day | null, };

/**
 * Names policies without their versions, so that it outlasts an amendment.
 */
export type CollectionRule = {
/**
 * The policy that permits using the data.
 */
policy: string,
/**
 * A yes to any of these permits collecting it.
 */
collection: Array<string>,
/**
 * A yes to any of these also covers data from before the consent.
 */
retrospective: Array<string>, };

/**
 * Opaque, as `#rrggbb`.
 */
export type Color = string;

/**
 * The wording is compared in the main language of `new`, unless another is named.
 */
export type CompareTemplates = { old: TemplateKey, new: TemplateKey, language?: Language | null, };

/**
 * A module, or another part of the form.
 */
export type ComparedPassage = { heading: Localized<string>, fate: PassageFate,
/**
 * Changes that are not wording.
 */
notes: Array<Localized<string>>, runs: Array<ComparedRun>, };

/**
 * Runs bring their own spaces and line ends.
 */
export type ComparedRun = { edit: WordEdit, text: string, };

export type Comparison = { title: Localized<string>, subtitle: Localized<string>,
/**
 * The language whose wording is compared.
 */
language: Language, rightToLeft: boolean,
/**
 * Those of either version.
 */
languages: Array<Language>,
/**
 * In the order of the new form, with a removed module where it stood.
 */
passages: Array<ComparedPassage>, };

/**
 * The device shows the right time, and it was the trail's later one that was wrong.
 */
export type ConfirmClock = Record<symbol, never>;

/**
 * The user has compared the answers with the paper. It holds until the pages change.
 */
export type ConfirmSheets = { draft: DocumentId, };

/**
 * What an answer means for the use of someone's data.
 */
export type ConsentStatus = "ACCEPTED" | "DECLINED" | "UNKNOWN";

/**
 * Cleaned HTML, with notes on what was removed.
 */
export type ConvertText = { text: string, from: TextSource, };

export type CopyKind = "paper" | "file" | "notWanted";

/**
 * How many entries each list has.
 */
export type CountWorklists = { query: WorklistQuery, };

/**
 * Creates the store and logs its administrator in. The recovery key is never shown again.
 */
export type CreateStore = { name: string, password: Secret, site?: string | null, };

export type CreateStudy = { name: string, organization: string, idType: string, };

/**
 * These go into the store and never come out again. When a target is changed, one left out stays as it is.
 */
export type Credentials = {
/**
 * The password, token or client secret.
 */
secret?: string | null,
/**
 * In PEM, the client's certificate chain and its private key. Shown to the server whatever the login.
 */
certificate?: string | null, proxyPassword?: string | null, };

/**
 * A part of a picture, in millimetres.
 */
export type CutOut = { picture: Digest, page: number,
/**
 * Of the whole picture.
 */
size: [number, number],
/**
 * Left, top, width and height.
 */
area: [number, number, number, number], };

export type DailyBackup = { planned: boolean,
/**
 * Why the last one failed.
 */
failure: Localized<string> | null, };

/**
 * Counts of documents include those that have expired or do not count.
 */
export type Dashboard = {
/**
 * Of all time, for the types that occur.
 */
kinds: Array<KindCount>, periods: Array<PeriodCount>, forms: Array<FormAcceptance>, quality: Array<QcCount>, };

/**
 * What the author has added to the presets.
 */
export type DataDates = {
/**
 * Each takes the place of the MII's preset for its use policy.
 */
policies: Array<CollectionRule>, types: Array<DatedType>, };

export type DataSurvey = { files: Array<string>, patients: number,
/**
 * The most frequent first.
 */
systems: Array<SystemInUse>,
/**
 * The policies under which the date of the data is checked.
 */
datedPolicies: Array<string>,
/**
 * Whether one of those has access rules.
 */
hasDatedRules: boolean, };

/**
 * How the date of the data is checked under a policy that names a collection policy.
 */
export type DateCheck = "fromConsent" | "fromEncounterStart" | "anyDate";

/**
 * A date pattern in the notation of Java's `SimpleDateFormat`, with numeric parts only.
 */
export type DatePattern = string;

export type DatePresets = { policies: Array<CollectionRule>, types: Array<DatedType>, };

export type DatedType = { resourceType: string,
/**
 * Such as `collection.collected[x]`. Absent if the type needs no date.
 */
element: string | null, };

/**
 * What became of that check.
 */
export type DatesChecked = "fromConsent" | "fromEncounterStart" | "off" | "noRule";

/**
 * A calendar day.
 */
export type Day = string;

/**
 * A template's delayed start: a period after the document was stored, a fixed date, both or neither.
 */
export type Delay = { period: Period | null, date: Day | null, };

export type DeleteStudy = { domain: string, };

export type DeliveryFilter = "open" | "done";

export type DeliveryList = { total: number, rows: Array<DeliveryRow>, };

export type DeliveryRow = { target: string, document: DocumentRow, isWithdrawal: boolean, state: DeliveryState,
/**
 * Why it is still open.
 */
trouble: DeliveryTrouble | null,
/**
 * The target's own reference, or the note of the hand-over. A document that changed since keeps its last one.
 */
receipt: string | null,
/**
 * Who was logged in when the target confirmed it, or who recorded the hand-over.
 */
settledBy: string | null, settledAt: Moment | null, };

export type DeliveryState = "queued" | "waiting" | "rejected" | "byHand" | "delivered" | "handedOver" | "superseded";

/**
 * A problem that is kept.
 */
export type DeliveryTrouble = { code: string, text: Localized<string>, };

/**
 * Why an action was not carried out: every problem at once.
 */
export type DeskFailure = { problems: Array<Problem>, };

export type Device = {
/**
 * The organisation that documents recorded here name.
 */
site: string,
/**
 * Minutes without a touch until the app locks; 0 for never.
 */
idleMinutes: number, };

/**
 * A SHA-256 hash in hex.
 */
export type Digest = string;

/**
 * A signed draft needs a reason. One with a signed no must pass the guard; see `pass_guard`.
 */
export type DiscardDraft = { draft: DocumentId, reason?: string | null, };

export type DocumentId = string;

export type DocumentList = { total: number, rows: Array<DocumentRow>, };

/**
 * Every part that is given must match.
 */
export type DocumentQuery = { domain?: string | null, template?: TemplateKey | null, kind?: TemplateType | null, qc?: string | null,
/**
 * Part of a participant's id, or a document's whole id.
 */
search?: string | null,
/**
 * Days of signing, both days included.
 */
from?: Day | null, to?: Day | null, };

export type DocumentRow = { id: DocumentId, domain: string, template: TemplateKey, label: Localized<string>, version: string, kind: TemplateType, kindLabel: Localized<string>, ids: Ids, consentDate: Moment,
/**
 * The day on which participant or representative signed, else that of the consent date.
 */
day: Localized<string>, qc: Labelled,
/**
 * False while its quality control says that it counts for nothing.
 */
counts: boolean,
/**
 * By module name.
 */
answers: { [key in string]: Answer },
/**
 * How many modules with policies were answered so.
 */
yes: number, no: number,
/**
 * Signed on the screen.
 */
drawn: boolean, scans: number, };

export type DocumentView = { row: DocumentRow,
/**
 * Labels with their values, as are `fields`.
 */
ids: Array<[Localized<string>, string]>, language: Language, answers: Array<GivenAnswer>, fields: Array<[Localized<string>, string]>, signatures: Array<GivenSignature>, scanNames: Array<string>,
/**
 * How the participant got their copy.
 */
copy: CopyKind | null,
/**
 * The day from which it counts.
 */
validFrom: Localized<string>,
/**
 * The last whole day, if the document as a whole ends.
 */
validUntil: Localized<string> | null,
/**
 * It was taken after consents that bear a later day, and outranks them.
 */
outranks: boolean, organization: string, comment: string, recordedBy: string, storedAt: Localized<string>, };

export type Domain = { name: string, about: About,
/**
 * The organisation that runs the study.
 */
organization: string, logo: Bytes | null, timeZone: Zone, idTypes: Array<IdType>,
/**
 * The type of which a person has just one id. By default the first.
 */
mainIdType?: string, versionFormats: VersionFormats, settings: Settings, expiration: Expiration, values: SiteValues, adminPolicies: Array<AdminPolicy>, dataDates?: DataDates, };

/**
 * A participant's document needs the right to export in its domain.
 */
export type DownloadPdf = { ticket: Digest, };

export type DraftChange = { "kind": "answer", modules: Array<string>, answer: Answer | null, } | { "kind": "field", name: string, value: string, } | { "kind": "birthDate", value: string, } | { "kind": "language", language: Language, } | { "kind": "page", page: string, } | { "kind": "flag", page: string, } | { "kind": "attempt", module: string, question: number, choice: number, } | { "kind": "ink", strokes: Strokes, } | { "kind": "dropPen" };

export type DraftMedium = "screen" | "paper";

export type DraftNextStep = "handOver" | "addGuardian" | "countersign" | "finish";

/**
 * A signature that is being drawn.
 */
export type DraftPen = { role: Role, name: string, strokes: Strokes, };

export type DraftRow = { id: DocumentId, domain: string, template: TemplateKey, label: Localized<string>, kind: TemplateType, kindLabel: Localized<string>, ids: Ids, medium: DraftMedium, state: DraftState,
/**
 * It is a signed withdrawal or objection, which counts already.
 */
counts: boolean, touchedAt: Moment,
/**
 * The day on which it was started.
 */
day: Localized<string>, };

export type DraftState = "open" | "countersignature" | "ready";

export type DraftView = { row: DraftRow,
/**
 * Labels with their values.
 */
ids: Array<[Localized<string>, string]>, language: Language,
/**
 * The one that the participant was on last.
 */
page: string,
/**
 * On the screen: the pages that an earlier answer has settled, so that Next and Back pass over them.
 */
skippedPages: Array<string>,
/**
 * On the screen: the pages on which something is still to be answered.
 */
unansweredPages: Array<string>,
/**
 * By module name.
 */
modules: { [key in string]: ModuleState }, fields: { [key in string]: string }, birthDate: string,
/**
 * The pages on which the participant has a question.
 */
flagged: Array<string>,
/**
 * In the order of signing.
 */
signers: Array<SignerState>, chosenSigners: Array<Role>, possibleSigners: Array<[Role, Localized<string>]>,
/**
 * Those of `possible_signers` whom staff may add or leave out.
 */
optionalSigners: Array<Role>,
/**
 * Who is offered the pen while the participant holds the device, in this order.
 */
participantModeSigners: Array<Role>,
/**
 * It is a minor's yes, for which no guardian is to sign yet.
 */
lacksGuardian: boolean,
/**
 * The form is for minors, the birth date is not known yet, and no guardian is to sign.
 */
mayNeedGuardian: boolean,
/**
 * What `choose_signers` takes to add a guardian.
 */
signersWithGuardian: Array<Role>,
/**
 * The logged-in user may vouch for a physician who has no account.
 */
vouchingAllowed: boolean, pen: DraftPen | null,
/**
 * It is signed on the screen, so its content cannot change.
 */
frozen: boolean,
/**
 * On the screen or on paper. Discarding it then takes a reason.
 */
isSigned: boolean,
/**
 * It is an unsigned consent, which can end as "was asked, does not take part".
 */
offersRefusal: boolean,
/**
 * Answers and dates are settled, so that its effect is that of finishing. The physician may still be to sign.
 */
isDecided: boolean, nextStep: DraftNextStep,
/**
 * The hash that a signature given now is bound to.
 */
content: Digest,
/**
 * Each with its file name, but for the one that `check` is about.
 */
scans: Array<[Digest, string]>,
/**
 * What was read from its pages, if any went through the reader.
 */
check: PaperCheck | null,
/**
 * To be put right before anyone signs.
 */
contentProblems: Array<Problem>,
/**
 * What else stands in the way of finishing.
 */
signingProblems: Array<Problem>,
/**
 * Those of `content_problems` that the participant can do nothing about.
 */
obstacles: Array<Problem>,
/**
 * Those of `content_problems` that are a yes which another answer rules out.
 */
contradictions: Array<Problem>, };

export type DraftingStep = { "step": "addTemplate", label: string, kind: TemplateType, language: Language, } | { "step": "addModules", modules: Array<NewModule>, language: Language, template: TemplateKey | null, } | { "step": "addPolicy", label: string, language: Language, miiCode: string | null, module: ModuleKey | null, } | { "step": "useModule", template: TemplateKey, module: ModuleKey, } | { "step": "holdPolicy", module: ModuleKey, policy: PolicyKey, } | { "step": "duplicate", item: ItemRef, label: string, language: Language, } | { "step": "nextVersion", item: ItemRef, version: Version | null, } | { "step": "reviseModules", template: TemplateKey, modules: Array<ModuleKey>, } | { "step": "addLanguage", template: TemplateKey, language: Language, } | { "step": "confirmTranslation", item: ItemRef, language: Language, property: string, } | { "step": "settleGap", template: TemplateKey, language: Language, words: string, how: Settlement, value: string | null, } | { "step": "renewValues" } | { "step": "draftCounterparts", template: TemplateKey, };

/**
 * Everything in it, as drafts, and no documents.
 */
export type DuplicateStudy = { domain: string, name: string, };

/**
 * The upload is a picture, which comes back as a text that holds it.
 */
export type EmbedPicture = Record<symbol, never>;

/**
 * The same, and not even their no is kept. That passes the guard, and so needs the right to check documents too.
 */
export type EraseAndForgetNo = { domain: string, ids: Array<ParticipantId>, reason: string, documents: number, despiteWarnings?: boolean | null, };

export type EraseParticipant = { domain: string, ids: Array<ParticipantId>, reason: string,
/**
 * As many as the preview showed, so that nothing goes unseen.
 */
documents: number,
/**
 * Even if a withdrawal would then never reach those who hold the consent.
 */
despiteWarnings?: boolean | null, };

export type Erasure = {
/**
 * With all that shared ids and aliases connect to those asked for.
 */
ids: Array<ParticipantId>, documents: number, drafts: number, scans: number,
/**
 * Other people's documents and drafts in which a text that names the participant is erased.
 */
mentionsErased: number,
/**
 * They have said no to something, and that stays as a salted hash of each id.
 */
keepsNo: boolean, mentionsStaying: Array<Mention>, backups: Array<BackupRow>,
/**
 * Stores that a restore has set aside.
 */
replaced: Array<string>, targets: Array<string>,
/**
 * Exports, lists and copies of their PDFs that may hold the participant.
 */
exports: Array<SavedFile>,
/**
 * Beforehand, that a withdrawal has not reached everyone. Afterwards, that the store's files are not yet rewritten.
 */
warnings: Array<Problem>, };

/**
 * A period from the legal date, a fixed date, both or neither.
 */
export type Expiration = { period: Period | null,
/**
 * Over at 00:00, the start of this day.
 */
date: Day | null,
/**
 * Program text from gICS. Kept for the way back and never run.
 */
expression: string | null, };

export type ExplainedPolicies = { policies: Array<Localized<string>>, why: Localized<string>, };

/**
 * Each participant's present state, and the admin policies, as Consents for an enforcing FHIR store.
 */
export type ExportAccess = { domain: string, folder: string,
/**
 * Makes a folder for the domain inside `folder`.
 */
subfolder?: boolean | null, };

/**
 * A file for each document, with a manifest. Names sort in the order to send them in.
 */
export type ExportFhir = { domain: string, mii: MiiEdition,
/**
 * The folder to fill, or the archive to write.
 */
folder: string,
/**
 * Makes a folder or an archive inside `folder`.
 */
subfolder?: boolean | null, options?: ExportOptions | null, };

export type ExportFormat = "fhir" | "gics-add-consent" | "uz-core";

export type ExportOptions = { format: ExportFormat,
/**
 * Only what was added or changed since the last export with this option. No other export counts, as it may have
 * been for someone else.
 */
onlyNew: boolean, zip: boolean,
/**
 * The receiver's public age key. If given, the export is an encrypted zip archive.
 */
publicKey?: string | null,
/**
 * Leaves out the records that another Consent Desk imports, which hold every id and the signers' names.
 */
withoutRecords: boolean, };

export type ExportState = {
/**
 * Of the last export of what was new.
 */
last: Moment | null, publicKey: string,
/**
 * Documents added or changed since.
 */
new: number, };

/**
 * Policies, modules and templates, drafts included, and no documents.
 */
export type ExportStudy = { domain: string, format: StudyFormat, };

export type Exported = {
/**
 * The folder or the archive.
 */
folder: string, templates: number, documents: number,
/**
 * One for each document that the format cannot carry. It is there as a PDF.
 */
byHand: Array<Problem>, };

export type ExportedAccess = { folder: string, patients: number, consents: number, notes: Array<Problem>, };

/**
 * From then on the study is also kept up to date in the background.
 */
export type FetchStudy = { name: string, };

export type FetchedStudy = {
/**
 * The keys of the policies, modules and templates that are new, now final, or replaced by a later edit.
 */
added: Array<string>,
/**
 * Where this device keeps its own labels or settings.
 */
notes: Array<Problem>, };

export type Field = { name: string, label: Localized<string>, type: FieldType, required: boolean,
/**
 * For dates; `dd.MM.yyyy` if absent.
 */
datePattern: DatePattern | null,
/**
 * If there are any, the value is one of them: a single choice.
 */
choices: Array<Choice>, comment: string, external: Properties, };

export type FieldType = "STRING" | "DATE" | "INTEGER" | "DOUBLE" | "BOOLEAN";

export type FieldView = { name: string, label: string, kind: FieldType, required: boolean,
/**
 * How to write a date, such as `TT.MM.JJJJ`.
 */
dateHint: string | null,
/**
 * Values with their labels, for a single choice.
 */
choices: Array<[string, string]>, };

/**
 * Raw bytes, with the name to save them under.
 */
export type File = ArrayBuffer;

export type FiledId = { id: ParticipantId, label: Localized<string>,
/**
 * No signature stands for it, and it can be taken back.
 */
later: boolean, };

/**
 * The domain, a policy, or a module with its policies. It cannot be undone.
 */
export type FinaliseItem = { domain: string, item: ItemRef, };

export type Finalization = { at: Moment, by: string,
/**
 * The ethics committee's approval: its name, number and date.
 */
approval: string,
/**
 * The site values that the item uses, as they were then.
 */
values: SiteValues, };

/**
 * The backup files in a folder, the last written first.
 */
export type FindBackups = { folder: string, };

export type Findings = {
/**
 * These keep it from being finalized.
 */
errors: Array<Problem>, warnings: Array<Problem>, };

/**
 * Saves the document under the draft's id. A second call saves nothing more.
 */
export type FinishDraft = { draft: DocumentId, };

export type Font = "serif" | "monospace";

/**
 * All versions of a consent form. Each person counts once, with their latest document that counts.
 */
export type FormAcceptance = { label: Localized<string>, persons: number, modules: Array<ModuleAcceptance>, };

export type FormOffer = { template: TemplateRow,
/**
 * Linked to the template of one of the participant's documents.
 */
linked: boolean, paperOnly: boolean, };

export type FormView = { key: TemplateKey, kind: TemplateType, label: string, version: string, language: Language, languages: Array<Language>, rightToLeft: boolean,
/**
 * A `data:` address.
 */
logo: string | null, title: Array<Block>, header: Array<Block>, footer: Array<Block>, contact: string, modules: Array<ModuleView>,
/**
 * How the tablet divides the form.
 */
pages: Array<PageView>, fields: Array<FieldView>, signers: Array<SignerView>, asksBirthDate: boolean, wetInk: boolean, };

export type FoundBackup = { file: string,
/**
 * As the file system says. The backup's own date is encrypted.
 */
written: Moment, };

/**
 * Who would gain what.
 */
export type GainRow = { ids: Array<ParticipantId>,
/**
 * They become permitted, now or later.
 */
policies: Array<Localized<string>>,
/**
 * Their no goes, and nothing takes its place.
 */
lostNoes: Array<Localized<string>>, };

/**
 * All gaps of a form that read the same.
 */
export type Gap = {
/**
 * Without the brackets.
 */
words: string, language: Language,
/**
 * A passage to keep or remove, rather than a blank to fill.
 */
optional: boolean,
/**
 * The words around its first occurrence.
 */
before: string, after: string,
/**
 * One for each occurrence.
 */
places: Array<Place>, };

export type GivenAnswer = { module: Labelled, status: Answer, class: ConsentStatus, statusLabel: Localized<string>, };

export type GivenSignature = { role: Role, label: Localized<string>, name: string, place: string, signedAt: Localized<string>,
/**
 * Fitted into 300 by 100. Absent for a signature on paper.
 */
strokes: Strokes | null, confirmation: SignatureConfirmation | null, };

export type Glimpse = { "sees": "nothing" } | { "sees": "cutOff" } | { "sees": "blurred" } | { "sees": "ready", page: string, };

export type GuardPreview = {
/**
 * Empty if no no is at stake.
 */
gains: Array<GainRow>, mayPass: boolean, };

/**
 * Each as the operation of that name.
 */
export type GuardedChange = { "kind": "addAlias", domain: string, main: ParticipantId, alias: ParticipantId, } | { "kind": "addId", id: DocumentId, participant: ParticipantId, } | { "kind": "removeAlias", domain: string, main: ParticipantId, alias: ParticipantId, } | { "kind": "removeId", id: DocumentId, participant: ParticipantId, } | { "kind": "discardDraft", draft: DocumentId, } | { "kind": "startOver", draft: DocumentId, } | { "kind": "removeTarget", name: string, } | { "kind": "forgetErasedNo", domain: string, ids: Array<ParticipantId>, };

export type HandOverCopy = { id: DocumentId, kind: CopyKind, };

/**
 * Starts participant mode.
 */
export type HandToParticipant = { draft: DocumentId, };

export type HistoryEntry = {
/**
 * The result, if this is a check.
 */
result: string | null, title: Localized<string>, by: string, at: Moment, atLabel: Localized<string>, reason: string, problems: Array<QcProblem>, };

export type Html = string;

export type IdException = { id: ParticipantId, policies: Array<Localized<string>>, };

/**
 * Which documents are the person's, when several ids are given.
 */
export type IdMatching = "any" | "all" | "exact";

/**
 * Says that the identifiers of a system in the data are ids of this type.
 */
export type IdSystem = { idType: string, system: string, };

/**
 * A kind of participant id, such as a pseudonym or a case number.
 */
export type IdType = { name: string, label: Localized<string>, };

/**
 * At least one value, in the order in which they were added. In JSON one is a string, and several are a list.
 */
export type IdValues = string | Array<string>;

/**
 * Sets the ids that are written by hand. Printed ones stay.
 */
export type IdentifyDraft = { draft: DocumentId, ids: { [key in string]: string }, };

/**
 * By type. Read and change it through the methods: the map is public for programs that know one value of each type,
 * and holds several as one text.
 */
export type Ids = { [key in string]: IdValues };

/**
 * The upload is a PKCS #12 file with the site's key.
 */
export type ImportCertificate = { password: string, };

export type ImportOptions = {
/**
 * The language of a gICS file's texts, which the file does not say.
 */
language: Language,
/**
 * Finalize everything that the file holds.
 */
release: boolean,
/**
 * Save nothing, and report problems in place of refusing.
 */
preview: boolean, };

export type ImportReport = { files: Array<ImportedFile>, changes: Array<Change>,
/**
 * What was removed, not read, or kept as stored.
 */
notes: Array<Problem>,
/**
 * Of the check before finalizing.
 */
warnings: Array<Problem>,
/**
 * With any of these, the import is refused.
 */
problems: Array<Problem>, };

/**
 * The upload is a gICS exchange file or a study package.
 */
export type ImportStudy = { fileName: string, options: ImportOptions, };

export type ImportedFile = { name: string, format: string, domain: string,
/**
 * A study package names its languages; a gICS file does not.
 */
namesLanguage: boolean, };

export type Inline = { "kind": "text", text: string, style: TextStyle, } | { "kind": "break" } | { "kind": "image", mime: string, data: Bytes, alt: string, width: number | null, };

export type ItemEdit = { target: ItemRef,
/**
 * The revision that was edited; absent for a new item.
 */
base: Digest | null,
/**
 * Absent to delete it.
 */
content: StudyItem | null, };

export type ItemKind = "domain" | "policy" | "module" | "template";

export type ItemRef = { "kind": "domain", "key": string } | { "kind": "policy", "key": PolicyKey } | { "kind": "module", "key": ModuleKey } | { "kind": "template", "key": TemplateKey };

export type KindCount = { kind: TemplateType, count: number, };

export type KnownParticipant = { domain: string,
/**
 * All of them. Of several of one type, the one that was typed comes first.
 */
ids: Ids,
/**
 * The one that a new form is given. Absent in a conflict.
 */
mainId: ParticipantId | null,
/**
 * Two people are mixed up here.
 */
conflict: boolean,
/**
 * One of the ids is just what was typed.
 */
exact: boolean, };

export type Labelled = { name: string, label: Localized<string>, };

/**
 * A language tag such as `de` or `pt-BR`.
 */
export type Language = string;

export type ListDeliveries = { name: string, shelf: DeliveryFilter, skip: number, most: number, };

/**
 * The latest first, at most 1000 at a time.
 */
export type ListDocuments = { query: DocumentQuery, skip: number, most: number, };

/**
 * The one touched last comes first.
 */
export type ListDrafts = { domain?: string | null, };

export type ListMii = Record<symbol, never>;

/**
 * Everyone with a document or a draft, once each, at most 1000 at a time.
 */
export type ListParticipants = { domain: string,
/**
 * Part of any of their ids.
 */
search?: string | null, skip: number, most: number, };

/**
 * Everyone whose status was another before the store was upgraded, at most 1000 at a time.
 */
export type ListStatusChanges = { domain?: string | null, skip: number, most: number, };

export type ListStudies = Record<symbol, never>;

/**
 * The kinds that a target can be of, and what each can do.
 */
export type ListTargetKinds = Record<symbol, never>;

export type ListTargets = Record<symbol, never>;

/**
 * The latest first, at most 1000 at a time.
 */
export type ListTrail = { query: TrailQuery, skip: number, most: number, };

/**
 * With the roles in those domains that the caller administers.
 */
export type ListUsers = Record<symbol, never>;

/**
 * One text in each language that it exists in. May be empty.
 */
export type Localized<T> = { [key in Language]: T };

/**
 * Like logging out, but the login screen remembers the name.
 */
export type Lock = Record<symbol, never>;

export type LogIn = { name: string, password: Secret, };

export type LogOut = Record<symbol, never>;

export type LoggedIn = { user: User,
/**
 * Those held in at least one domain.
 */
rights: Array<Right>,
/**
 * Those held in all domains, which it takes to add a domain or to manage users.
 */
deviceRights: Array<Right>, device: Device,
/**
 * Set in the demo alone, so that it can be shown wherever a password is asked.
 */
demoPassword: string | null, };

/**
 * Whether this picture from the camera is worth taking. Nothing is kept.
 */
export type LookAtFrame = Record<symbol, never>;

/**
 * One that an erasure leaves, since it is part of what someone else has signed or filled in.
 */
export type Mention = { document: DocumentId, isDraft: boolean,
/**
 * Those of the person whose document it is.
 */
ids: Array<ParticipantId>, place: MentionPlace, };

export type MentionPlace = "ids" | "field" | "signature";

export type MiiEdition = "2025" | "2026";

export type MiiForm = { uri: string,
/**
 * The version of the Broad Consent, or the name of an add-on.
 */
edition: string, purpose: MiiPurpose, };

export type MiiLists = { policies: Array<MiiPolicy>, forms: Array<MiiForm>, };

export type MiiPolicy = { code: string,
/**
 * In German, as is the group.
 */
name: string, group: string,
/**
 * Absent for what is done once.
 */
period: Period | null, retired: boolean, };

export type MiiPurpose = "consent" | "refusal" | "fullWithdrawal" | "partialWithdrawal" | "parents" | "children" | "adolescents" | "addOn";

/**
 * A passage of text with one answer, which applies to all its policies.
 */
export type Module = { key: ModuleKey, about: About,
/**
 * The language it was written in.
 */
language: Language, title: Localized<Html>, text: Localized<Html>, shortText: Localized<string>, policies: Array<AssignedPolicy>, questions: Array<Question>, };

export type ModuleAcceptance = { module: Labelled, yes: number, withdrawn: number, no: number, blank: number, };

export type ModuleChange = { before: ModuleStatus,
/**
 * Where the withdrawal itself decides, `document` is an id that is not stored.
 */
after: ModuleStatus, };

export type ModuleKey = string;

export type ModuleState = { answer: Answer | null,
/**
 * The module whose answer decides this one's.
 */
follows: string | null,
/**
 * The last attempt at each comprehension question.
 */
attempts: Array<AttemptState | null>, };

export type ModuleStatus = { module: Labelled,
/**
 * Absent if its policies differ, as when one of them has expired.
 */
status: ConsentStatus | null, policies: Array<PolicyStatus>, };

export type ModuleView = { name: string, label: string, title: Array<Block>, shortText: string, text: Array<Block>,
/**
 * Empty for a module that is only text.
 */
answers: Array<AnswerView>,
/**
 * The one of `answers` that is ticked or left empty. Absent where it takes a decision between answers.
 */
soleBox: Answer | null,
/**
 * The one of `answers` that "mark all" gives.
 */
noAnswer: Answer | null, preset: Answer | null, mandatory: boolean,
/**
 * The module without whose yes this one cannot be a yes.
 */
parent: string | null, questions: Array<QuestionView>, };

/**
 * An instant, to the millisecond, that keeps the offset it was given in. Compares by the instant alone.
 */
export type Moment = string;

export type NewModule = { name: string,
/**
 * The name, if absent.
 */
title: Html | null, text: Html, };

export type NewStore = { recoveryKey: string, session: Session, };

export type NextToCheck = { document: DocumentId | null,
/**
 * All that wait, the one named included if it does.
 */
waiting: number, };

/**
 * The next document that the user could check: after the one named, and then from the start again.
 */
export type NextUnchecked = { query: WorklistQuery, after?: DocumentId | null, };

/**
 * With nothing filled in, that person has not signed.
 */
export type NotePaperSignature = { draft: DocumentId, role: Role, signature: PaperSignature, };

/**
 * Named as in CSS.
 */
export type Numbering = "decimal" | "lower-alpha" | "upper-alpha" | "lower-roman" | "upper-roman";

/**
 * Opens the demo's own store, which is made on first use.
 */
export type OpenDemo = Record<symbol, never>;

export type OpenDraftScan = { draft: DocumentId, scan: Digest, };

/**
 * The signed form, or the scans of a paper one, or else a transcript. With `scans`, the scans in any case.
 */
export type OpenPdf = { id: DocumentId, scans?: boolean | null, };

export type OpenStudy = { domain: string, };

export type OpenedStudy = { items: Array<StoredItem>,
/**
 * How many were recorded with each template.
 */
documents: { [key in TemplateKey]: number }, };

export type Outcome = "added" | "kept" | "replaced" | "refused";

/**
 * For each language and property, the hash of the original words that its translation was made from.
 */
export type Outdated = { [key in Language]: { [key in string]: Digest } };

/**
 * A PNG. Pages count from 0, and the width is in pixels.
 */
export type PageImage = { ticket: Digest, page: number, width: number, };

export type PageKind = "intro" | "modules" | "details";

export type PageView = {
/**
 * Stored with the draft, to resume there.
 */
id: string, kind: PageKind,
/**
 * Their names, in the order of the form.
 */
modules: Array<string>, };

export type Pages = { ticket: Digest, count: number,
/**
 * Whether the user may save or print it, and not only look at it.
 */
maySave: boolean, };

export type PagesTaken = { drafts: Array<DraftRow>,
/**
 * Why other pages of the file were not taken.
 */
leftOut: Array<Problem>, };

export type PaperAnswer = {
/**
 * The marked box. Absent if all are empty, or in doubt.
 */
read: Answer | null, doubt: PaperDoubt | null,
/**
 * Every box is empty on a consent. On a withdrawal or objection, most are meant to stay so.
 */
unanswered: boolean,
/**
 * What would be saved. Absent until a person has settled the doubt.
 */
entered: Answer | null,
/**
 * A person has entered something else than was read.
 */
corrected: boolean, cutOuts: Array<CutOut>, };

export type PaperCheck = {
/**
 * Each picture with its page number, if it has a code.
 */
sheets: Array<[Digest, number | null]>, missingPages: Array<number>, repeatedPages: Array<number>,
/**
 * As printed at the foot. Absent if no page has a code.
 */
copy: string | null, isParticipantsCopy: boolean,
/**
 * The scan that holds the pages.
 */
pdf: Digest | null, ids: Array<PaperId>,
/**
 * By module name.
 */
answers: { [key in string]: PaperAnswer },
/**
 * The names in `answers`, the most pressing first.
 */
answerOrder: Array<string>, signatures: { [key in Role]?: PaperField },
/**
 * What staff have to put right, the most pressing first.
 */
findings: Array<PaperFinding>, };

/**
 * Why a person has to look.
 */
export type PaperDoubt = "pageMissing" | "hidden" | "blurred" | "severalMarks" | "oddMark" | "markBeside" | "picturesDiffer";

export type PaperField = { signed: boolean, doubt: PaperDoubt | null, cutOuts: Array<CutOut>, };

export type PaperFinding = { "kind": "idConflict" } | { "kind": "pagesMissing", pages: Array<number>, } | { "kind": "pagesRepeated", pages: Array<number>, } | { "kind": "guardianMissing" } | { "kind": "signatureBlank", role: Role, label: Localized<string>, } | { "kind": "signatureInDoubt", role: Role, label: Localized<string>, } | { "kind": "signatureWithoutField", role: Role, label: Localized<string>, } | { "kind": "answerInDoubt", module: string, } | { "kind": "unanswered", module: string, } | { "kind": "contradiction", problem: Problem, } | { "kind": "idsMissing" };

export type PaperId = { name: string, label: Localized<string>, value: string,
/**
 * It is in the code of a page, and cannot be changed.
 */
printed: boolean, };

/**
 * What stands beside a signature on paper, as typed.
 */
export type PaperSignature = { name: string, place: string, day: string, };

export type PaperSize = "a4" | "letter";

/**
 * With no inlines, an empty line.
 */
export type Paragraph = {
/**
 * 1 to 6 for a heading.
 */
heading: number | null, align: Align | null,
/**
 * Absent where the language of the form decides.
 */
rtl: boolean | null,
/**
 * In steps of about two letters' width.
 */
indent: number, inlines: Array<Inline>, };

/**
 * One id of a participant.
 */
export type ParticipantId = { type: string, value: string, };

export type ParticipantList = { total: number, rows: Array<ParticipantRow>, };

export type ParticipantPage = {
/**
 * Whether any document counts as this person's.
 */
known: boolean,
/**
 * The moment that the statuses are for, and its day.
 */
at: Moment, day: Day, atLabel: Localized<string>,
/**
 * The ids asked for, then the participant's others.
 */
ids: Array<ParticipantId>,
/**
 * The one that a new form is given, and that an alias is best linked to.
 */
mainId: ParticipantId | null, aliases: Array<AliasLink>,
/**
 * If people are mixed up here, the main ids of each. The page then answers only under the ids asked for.
 */
conflict: Array<Array<ParticipantId>>,
/**
 * What is permitted for the person, but not under one of their ids alone.
 */
exceptions: Array<IdException>, drafts: Array<DraftRow>,
/**
 * The modules of the person's consent forms, the latest form first, or else of the current ones.
 */
modules: Array<ModuleStatus>,
/**
 * The policies that none of these modules holds.
 */
otherPolicies: Array<PolicyStatus>,
/**
 * The latest decision first.
 */
timeline: Array<TimelineEntry>,
/**
 * Someone else's documents that carry one of the ids: invalidated ones, and in a conflict the other person's.
 */
elsewhere: Array<TimelineEntry>, };

export type ParticipantRow = {
/**
 * The main id first.
 */
ids: Array<ParticipantId>, conflict: boolean, documents: number, drafts: number,
/**
 * How many policies have that status now. In a conflict, permitted means for all who are mixed up.
 */
permitted: number, declined: number,
/**
 * The day of the latest decision.
 */
lastDay: Localized<string> | null, };

/**
 * Makes the change although a no goes with it. Removing a target and forgetting an erased
 * person's no need the administrator too.
 */
export type PassGuard = { change: GuardedChange, reason: string, };

export type PassageFate = "same" | "changed" | "added" | "removed";

/**
 * An ISO 8601 period of years, months, weeks and days.
 */
export type Period = string;

export type PeriodCount = {
/**
 * Of the day of signing: `2026-03` or `2026`.
 */
period: string,
/**
 * In the order of `kinds`.
 */
counts: Array<number>, };

/**
 * The part of a form that a problem points at.
 */
export type Place = { "kind": "module", "name": string } | { "kind": "field", "name": string } | { "kind": "id", "name": string } | { "kind": "signature", "name": string } | { "kind": "scan", "name": string } | { "kind": "property", "name": string };

/**
 * One permission, such as "store samples". Its expiry is set where a module holds it.
 */
export type Policy = { key: PolicyKey, about: About,
/**
 * Who may read the data of those who accept it.
 */
access: Array<AccessRule>, };

export type PolicyKey = string;

export type PolicyStatus = { policy: Labelled,
/**
 * The reason, in a sentence or two.
 */
why: Localized<string>,
/**
 * `until` as its last whole day, or with the time if it ends on the day asked about.
 */
untilLabel: Localized<string> | null, status: ConsentStatus, reason: StatusReason,
/**
 * Nobody said no: the status is declined only because unknown was to count as declined.
 */
assumed: boolean,
/**
 * The last moment with this status, by all documents in sight. Absent if it never changes.
 */
until: Moment | null,
/**
 * The document that decides.
 */
document: DocumentId | null,
/**
 * Where none decides, the one that the reason speaks of.
 */
related: DocumentId | null,
/**
 * The day that the reason speaks of: of that document's legal date, or of the end of an expired answer.
 */
day: Day | null,
/**
 * Present if the reason rests on what a trust center holds. Its document need not be in this store.
 */
source: StatusSource | null, };

/**
 * What is known under these ids, who has similar ones, and the forms to offer.
 */
export type PrepareStart = { domain: string, ids: { [key in string]: string }, };

/**
 * For an author who is editing it. It has no number.
 */
export type PreviewBlank = { template: TemplateKey, language: Language, };

/**
 * What this result would change for the person. Saves nothing.
 */
export type PreviewCheck = { id: DocumentId, result: string, };

/**
 * What would stay permitted if this withdrawal or objection were finished now.
 */
export type PreviewDraft = { draft: DocumentId, };

/**
 * What finishing the draft now would do.
 */
export type PreviewEffect = { draft: DocumentId, };

/**
 * What an erasure would take, and where copies would stay.
 */
export type PreviewErasure = { domain: string, ids: Array<ParticipantId>, };

/**
 * Who would gain what. Saves nothing.
 */
export type PreviewGuard = { change: GuardedChange, };

/**
 * What would be permitted if a document with these answers were saved now. Saves nothing.
 */
export type PreviewWithdrawal = { template: TemplateKey, ids: { [key in string]: string },
/**
 * By module, as in an entry.
 */
answers: { [key in string]: Answer }, };

/**
 * In the main language unless another is named. Each form gets a number of its own, which keeps its pages together.
 */
export type PrintBlank = { template: TemplateKey, language?: Language | null, ids?: { [key in string]: string } | null,
/**
 * The name of the upload, a CSV or Excel file with a column for each id. In place of `ids`.
 */
list?: string | null,
/**
 * How many forms for each person, or without ids.
 */
copies?: number | null, paper?: PaperSize | null,
/**
 * Follows each form with one that the participant keeps.
 */
participantsCopy?: boolean | null, };

/**
 * With `whole`, unchanged passages are printed too; otherwise they are only named.
 */
export type PrintComparison = { old: TemplateKey, new: TemplateKey, language?: Language | null, whole: boolean, };

/**
 * One error or warning, made by a function that [`crate::faults`] declares.
 */
export type Problem = {
/**
 * Stable, for scripts to branch on. In Rust, [`Problem::is`] lets the compiler check the code.
 */
code: string, place: Place | null,
/**
 * Cause and remedy, in each language of the app.
 */
text: Localized<string>, };

export type Progress = { done: number, total: number, cancelled: boolean, };

/**
 * A property string, kept exactly as it came.
 */
export type Properties = string;

export type Prose = { html: Html,
/**
 * What was dropped or changed on the way.
 */
notes: Array<Problem>, };

/**
 * Puts the final part of the target's study on its server.
 */
export type PublishStudy = { name: string, };

export type QcCount = { result: Labelled,
/**
 * Whether documents with this result count.
 */
counts: boolean, unchecked: boolean, count: number, };

export type QcEffect = {
/**
 * The policies that become permitted under one of the person's ids, now or later.
 */
gained: Array<Localized<string>>,
/**
 * Those that cease to be.
 */
lost: Array<Localized<string>>,
/**
 * The gain comes from a no that ceases to count, so the check must pass the guard.
 */
yesReturns: boolean,
/**
 * Who then gains what.
 */
gains: Array<GainRow>, warnings: Array<Problem>, };

export type QcProblem = { kind: QcProblemKind, note: string, resolved: boolean, };

/**
 * What a problem concerns.
 */
export type QcProblemKind = "signature" | "date" | "answer" | "id" | "scan" | "form" | "other";

export type QcResult = { counts: boolean, unchecked: boolean, name: string, label: Localized<string>, };

/**
 * The results that a check of a document can have, and under which of them it counts.
 */
export type QualityControl = { valid: Array<string>, invalid: Array<string>, default: string, };

export type QualityView = { present: QcResult,
/**
 * Those of the present result.
 */
problems: Array<QcProblem>,
/**
 * What a check can end in, the best first.
 */
results: Array<QcResult>,
/**
 * The latest first.
 */
history: Array<HistoryEntry>, ids: Array<FiledId>,
/**
 * The types of which the document can take an id: all but the main one, if it has that.
 */
freeIdTypes: Array<Labelled>, scans: Array<AttachedScan>, mayCheck: boolean, mayAdd: boolean, };

/**
 * A comprehension question, put on screen before a yes is signed.
 */
export type Question = { text: Localized<string>, choices: Array<Localized<string>>,
/**
 * The position of the right choice, from 0.
 */
correct: number,
/**
 * Shown after a wrong choice.
 */
explanation: Localized<string>, };

/**
 * Without the right choice, which only the desk knows.
 */
export type QuestionView = { text: string, choices: Array<string>, };

/**
 * Works out anew what lists, cohorts and counts read. The documents are not touched.
 */
export type RebuildStore = Record<symbol, never>;

/**
 * What staff see once a document is saved.
 */
export type Receipt = { row: DocumentRow,
/**
 * How the participant got their copy, and when.
 */
copy: [CopyKind, Localized<string>] | null,
/**
 * What the document does, as things stand now.
 */
effect: SaveEffect, };

/**
 * The export is in `folder`, or else it is the upload.
 */
export type ReceiveExport = { folder?: string | null, preview: boolean, };

export type Received = { domain: string, site: string, created: Moment,
/**
 * The keys of the policies, modules and templates that were new.
 */
items: Array<string>, added: number, updated: number, unchanged: number, aliases: number, notes: Array<Problem>, warnings: Array<Problem>, };

/**
 * `note` says to whom and how.
 */
export type RecordHandOver = { name: string, id: DocumentId, note: string, };

/**
 * Finishes an unsigned consent as "was asked, does not take part".
 */
export type RecordRefusal = { draft: DocumentId, };

/**
 * Gives the user a new password and logs in.
 */
export type Recover = { recoveryKey: Secret, name: string, password: Secret, };

export type ReleaseBasis = { "by": "policy", policy: string, sharedTypes: Array<string>, } | { "by": "scope", scope: string, } | { "by": "policies", policies: Array<string>, day: Day | null, dates: DateCheck, sharedTypes: Array<string>, } | { "by": "rules", scope: string, dates: DateCheck, };

/**
 * Writes what may be released of the same files into a new folder inside `output`, or without one only reports.
 */
export type ReleaseData = { domain: string, folder?: string | null, basis: ReleaseBasis, systems: Array<IdSystem>, output?: string | null, };

export type ReleaseReport = { kept: number, withheld: number, people: ReleasedPeople,
/**
 * Lines and entries that could not be read, and the first of them.
 */
broken: number, firstBroken: Array<Problem>,
/**
 * Why resources were withheld, the most frequent reason first.
 */
reasons: Array<Withheld>, };

/**
 * With its modules and their policies. It cannot be undone.
 */
export type ReleaseTemplate = { template: TemplateKey, approval?: string | null, };

export type Released = {
/**
 * Absent for a trial.
 */
folder: string | null, report: ReleaseReport, dates: DatesChecked, warnings: Array<Problem>, };

/**
 * Each person of the data is in one of the two.
 */
export type ReleasedPeople = {
/**
 * Those of whom anything is released.
 */
kept: number, withheld: number, };

/**
 * Refused if a yes would return; see `pass_guard`.
 */
export type RemoveAlias = { domain: string, main: ParticipantId, alias: ParticipantId, };

export type RemoveCertificate = Record<symbol, never>;

export type RemoveDraftScan = { draft: DocumentId, scan: Digest, };

/**
 * Takes it back from all of the person's documents that got it later, and says how many those were.
 */
export type RemoveId = { id: DocumentId, participant: ParticipantId, reason: string, };

/**
 * Takes back a scan that was added later.
 */
export type RemoveScan = { id: DocumentId, scan: Digest, reason: string, };

export type RemoveSheet = { draft: DocumentId, picture: Digest, };

/**
 * Refused while documents are open, unless `force` is given. Also if a no that it has reported would go; see `pass_guard`.
 */
export type RemoveTarget = { name: string, force: boolean, };

/**
 * The user's documents and audit entries stay.
 */
export type RemoveUser = { name: string, };

/**
 * For someone who has forgotten theirs.
 */
export type ResetPassword = { name: string, password: Secret, };

/**
 * Only the device's administrator, logged in, can replace a store that is intact. It ends the login.
 * If anyone would gain a yes or lose a no, it refuses with `restore_needs_guard` and a problem for each of them.
 */
export type RestoreBackup = { file: string, name: string, password: Secret, };

/**
 * The same in spite of those. The named user needs the right to check documents.
 */
export type RestorePastGuard = { file: string, name: string, password: Secret, reason: string, };

export type Restored = {
/**
 * When the backup was made.
 */
created: Moment, documents: number,
/**
 * Where the store that was there is now.
 */
replaced: string | null,
/**
 * What was wrong with the store already when it was backed up.
 */
findings: Array<Problem>,
/**
 * Who has gained a yes or lost a no, and so what must be entered again.
 */
gains: Array<Problem>, };

/**
 * What one Consent stands for.
 */
export type ResultType = "document" | "policy" | "person";

export type ReviewTemplate = { template: TemplateKey, };

export type ReviewValues = { domain: string, };

export type Right = "browse" | "design" | "read" | "record" | "check" | "export" | "administer";

export type Role = string;

export type Roles = {
/**
 * In every domain, also in those added later. Whoever is administrator here runs the device.
 */
everywhere: Array<StaffRole>, domains: { [key in string]: Array<StaffRole> }, };

export type SaveAttachment = { template: TemplateKey, };

/**
 * The certificate that seals now, as PEM and without its key.
 */
export type SaveCertificate = Record<symbol, never>;

export type SaveCohort = { domain: string, policies: Array<string>, day?: Day | null, format: CohortFormat, language: Language, };

/**
 * The same figures as CSV, one a line.
 */
export type SaveDashboard = { domain: string, by: TimeStep, language: Language, };

/**
 * The same list in full, as CSV for Excel in that language. It keeps to the domains that the user may export.
 */
export type SaveDocuments = { query: DocumentQuery, language: Language, };

/**
 * Each policy that the document answers stands in one of the lists.
 */
export type SaveEffect = { permitted: Array<Localized<string>>,
/**
 * Yeses that have not started, have ended already, or wait for their check.
 */
notInEffect: Array<ExplainedPolicies>,
/**
 * Permissions that a no ends, at once or on the day that the reason names.
 */
ended: Array<ExplainedPolicies>,
/**
 * Noes to what was not permitted anyway.
 */
declined: Array<Localized<string>>,
/**
 * Not permitted, although the document says yes.
 */
staysForbidden: Array<ExplainedPolicies>,
/**
 * Permitted, although the document says no.
 */
staysPermitted: Array<ExplainedPolicies>,
/**
 * For all of the last two lists, and whatever else staff must not overlook. They can name other people's ids.
 */
warnings: Array<Problem>, };

export type SaveForHandOver = { id: DocumentId, };

/**
 * All or none.
 */
export type SaveItems = { domain: string, edits: Array<ItemEdit>, };

/**
 * A new target queues the domain's documents, and so does a new address. If the domain is not on this device,
 * its study is fetched from the target.
 */
export type SaveTarget = { target: Target, credentials: Credentials, isNew: boolean, };

/**
 * All that match, oldest first.
 */
export type SaveTrail = { query: TrailQuery, format: TrailFormat, language: Language, };

/**
 * The same list in full, as CSV for Excel in that language.
 */
export type SaveWorklist = { list: Worklist, query: WorklistQuery, language: Language, };

export type SavedFile = { at: Moment, label: Localized<string>, };

export type SavedItems = {
/**
 * Also those that changed in consequence, such as the other end of a link.
 */
changed: Array<StoredItem>, removed: Array<ItemRef>,
/**
 * The revisions that those had before, by which a window can tell that it had missed someone's edit.
 */
replaced: Array<Digest>,
/**
 * The item to go on with.
 */
made: ItemRef | null,
/**
 * What was removed from the texts.
 */
notes: Array<Problem>, };

export type Script = "sub" | "super";

export type SealHolder = { name: string,
/**
 * Nothing if the certificate is self-signed.
 */
issuer: string | null,
/**
 * SHA-256 of the certificate.
 */
fingerprint: Digest,
/**
 * Nothing if it never expires.
 */
validUntil: Day | null, };

/**
 * Of a seal that is intact.
 */
export type SealReport = { holder: SealHolder,
/**
 * Whether this store has ever sealed with that certificate. Nothing without a login.
 */
ours: boolean | null,
/**
 * Whether this very file is stored here.
 */
stored: boolean, };

export type Seals = { inUse: SealHolder,
/**
 * If it differs from the one in use, it has expired.
 */
site: SealHolder | null, };

/**
 * A FHIR search, answered with a searchset Bundle.
 */
export type SearchConsents = { query: string,
/**
 * By default all that the user may export.
 */
domain?: string | null,
/**
 * By default the result type that the query names as a category, else documents.
 */
by?: ResultType | null,
/**
 * The moment whose state is searched. By default now.
 */
at?: When | null, mii?: MiiEdition | null, };

/**
 * A few participants with an id that holds the text, exact matches first.
 */
export type SearchIds = { search: string, };

/**
 * A password. It is wiped when dropped and never printed.
 */
export type Secret = string;

/**
 * Tries every open document once, whatever the back-off.
 */
export type SendNow = { name: string, };

export type Separator = "comma" | "semicolon" | "tab";

export type Session = { storeExists: boolean, storeFolder: string,
/**
 * The name of the user whose screen was locked.
 */
locked: string | null, login: LoggedIn | null,
/**
 * The draft that the participant has before them. The session then names no person, role or folder.
 */
participantMode: DocumentId | null, };

export type Settings = {
/**
 * One no outweighs every yes, earlier or later.
 */
withdrawalIsPermanent: boolean,
/**
 * Rank answers by policy version before date.
 */
highestVersionWins: boolean,
/**
 * The innermost expiration that is set wins, not the earliest.
 */
mostSpecificExpirationWins: boolean,
/**
 * A yes needs a scan or drawn signatures.
 */
evidenceRequired: boolean,
/**
 * A nurse may vouch for the signature of a physician who has no account.
 */
vouchingAllowed: boolean,
/**
 * Bytes for each scan.
 */
scanSizeLimit: number, qualityControl: QualityControl, sendNotifications: boolean, documentStatistics: boolean, policyStatistics: boolean,
/**
 * Settings of gICS that mean nothing here, kept for the way back.
 */
other: { [key in string]: string }, };

export type Settlement = { "kind": "fill", "text": string } | { "kind": "keep" } | { "kind": "remove" };

/**
 * A JPEG.
 */
export type SheetPicture = { draft: DocumentId, picture: Digest, };

/**
 * Empty without a login. Asking is no activity, so it does not put off the lock.
 */
export type ShowBacklog = Record<symbol, never>;

export type ShowBackups = Record<symbol, never>;

/**
 * Nothing unless the clock is behind the audit trail, and nobody has confirmed it since.
 */
export type ShowClock = Record<symbol, never>;

/**
 * Who permits all these policies for the whole day, by default today, and has not said no since.
 */
export type ShowCohort = { domain: string, policies: Array<string>, day?: Day | null, };

/**
 * For everyone, since the administrator may not log in for months.
 */
export type ShowDailyBackup = Record<symbol, never>;

export type ShowDashboard = { domain: string, by: TimeStep, };

/**
 * What holds for the date of the data before the author adds anything.
 */
export type ShowDatePresets = { domain: string, };

/**
 * How far a document is, for each target of its domain.
 */
export type ShowDeliveries = { id: DocumentId, };

export type ShowDocument = { id: DocumentId, };

export type ShowDraft = { draft: DocumentId, };

/**
 * In the draft's language.
 */
export type ShowDraftForm = { draft: DocumentId, };

export type ShowExports = { domain: string, };

/**
 * In the main language unless another is named.
 */
export type ShowForm = { template: TemplateKey, language?: Language | null, };

/**
 * `show_status` under gICS's rules, which can answer yes for someone who has said no. Only for comparing.
 */
export type ShowGicsStatus = { domain: string, ids: Array<ParticipantId>, question: StatusQuestion, };

/**
 * The person who has these ids, with all their others.
 */
export type ShowParticipant = { domain: string, ids: Array<ParticipantId>,
/**
 * The page shows the end of this day. For today, or without a day, it shows the present moment.
 */
day?: Day | null, options?: StatusOptions | null, };

/**
 * Nothing while no long job runs. Asking is no activity, so it does not put off the lock.
 */
export type ShowProgress = Record<symbol, never>;

/**
 * The document's checks and later changes.
 */
export type ShowQuality = { id: DocumentId, };

export type ShowReceipt = { id: DocumentId, };

/**
 * The public key that others encrypt exports for this device with. It is made on first use.
 */
export type ShowReceivingKey = Record<symbol, never>;

export type ShowSeals = Record<symbol, never>;

export type ShowSession = Record<symbol, never>;

/**
 * A row for each policy asked about, also for an unknown person.
 */
export type ShowStatus = { domain: string, ids: Array<ParticipantId>, question: StatusQuestion, };

export type ShowUser = { name: string, };

/**
 * The most urgent first, at most 1000 at a time.
 */
export type ShowWorklist = { list: Worklist, query: WorklistQuery, skip: number, most: number, };

/**
 * Signs for whoever holds the pen. `content` is the hash of what they were shown. A physician gives `staff`, their
 * own login; without it the logged-in user vouches for them.
 */
export type SignDraft = { draft: DocumentId, content: Digest, strokes: Strokes, staff?: StaffPassword | null, };

/**
 * Who stands for a staff member's signature on the screen, by login name.
 */
export type SignatureConfirmation = { "kind": "password", "user": string } | { "kind": "vouched", "user": string };

/**
 * A signature block of a template.
 */
export type Signer = { role: Role, label: Localized<string>,
/**
 * Whether a document with a yes needs it.
 */
required: boolean, };

export type SignerState = { role: Role, label: Localized<string>,
/**
 * Finishing has to wait for this signature.
 */
awaited: boolean,
/**
 * It can be given now, while staff hold the device.
 */
maySignWithStaff: boolean, signature: GivenSignature | null, onPaper: PaperSignature, };

export type SignerView = { role: Role, label: string, required: boolean, };

/**
 * A value that is given in one language holds for all.
 */
export type SiteValues = { [key in string]: Localized<string> };

/**
 * Takes a PDF, JPEG, PNG or TIFF with any number of forms, and makes or continues a draft for each.
 */
export type SortPages = { fileName: string, };

/**
 * The upload is a .docx or Markdown file. It is split at headings down to `level`; 0 leaves it whole.
 */
export type SplitText = { level?: number | null, };

export type StaffPassword = {
/**
 * The logged-in user if absent.
 */
name?: string | null, password: Secret, };

export type StaffRole = "administrator" | "author" | "nurse" | "quality" | "readOnly";

/**
 * `signers` sign besides those whom the template requires. A consent that needs wet ink is always on paper.
 * A known participant's form is given their main id.
 */
export type StartDraft = { template: TemplateKey, ids: { [key in string]: string }, medium: DraftMedium, signers?: Array<Role> | null, language?: Language | null, };

/**
 * Drops all signatures, so that the answers can be changed.
 */
export type StartOver = { draft: DocumentId, };

export type StartView = {
/**
 * What is wrong with the ids.
 */
problems: Array<Problem>,
/**
 * The main id that the form will be given, if none was typed and the participant is known.
 */
mainId: ParticipantId | null,
/**
 * The ids lead to people who are mixed up already.
 */
conflict: boolean,
/**
 * Those of the participant, the latest first.
 */
documents: Array<DocumentRow>, drafts: Array<DraftRow>,
/**
 * Others who may be meant.
 */
similar: Array<Ids>,
/**
 * Current final templates, the likeliest first.
 */
offers: Array<FormOffer>, };

export type StatusChanges = { total: number,
/**
 * Whether someone who may check documents has said that they have seen all of them.
 */
acknowledged: boolean, rows: Array<ChangedParticipant>, };

export type StatusOptions = { versions: Versions, matching: IdMatching,
/**
 * A refusal or a blank answer on a consent form counts as a no, and so does having no answer.
 */
unknownAsDeclined: boolean, noAliases: boolean,
/**
 * See only the documents that were stored by the moment asked about.
 */
asKnownThen: boolean, };

export type StatusQuestion = {
/**
 * By default every policy of the domain.
 */
policy?: string | null,
/**
 * By default now. A day alone means its start.
 */
at?: When | null, options?: StatusOptions | null, };

export type StatusReason = "consented" | "presumed" | "yesToHigherVersion" | "yesAfterExpiredNo" | "declined" | "withdrawn" | "objected" | "invalidated" | "noOnSameDay" | "noIsPermanent" | "noToHigherVersion" | "noUnderOtherId" | "noBeatsPresumed" | "noTakenLater" | "noInDraft" | "noBeforeErasure" | "noToRequiredModule" | "noDocument" | "neverAsked" | "leftBlank" | "refused" | "expired" | "notYetValid" | "notYetStored" | "qualityControl" | "otherVersion" | "notAConsentForm" | "guardianMissing" | "idConflict";

/**
 * The trust center that something is known from, and when it was last asked.
 */
export type StatusSource = { name: string, fetched: Moment, };

/**
 * Someone is using the app without asking anything of the desk. Puts off the lock.
 */
export type StayActive = Record<symbol, never>;

export type StoreReport = { entries: number,
/**
 * The hash of the last entry.
 */
head: string, documents: number,
/**
 * Signed PDFs and scans.
 */
files: number,
/**
 * The backups and manifests whose heads were looked for in the trail.
 */
compared: number,
/**
 * None if all is well; at most 100 and one for each head that was compared.
 */
problems: Array<Problem>, };

export type StoredItem = { content: StudyItem,
/**
 * To be sent back with an edit, which is refused if the item has changed since.
 */
revision: Digest, };

/**
 * Lines of points, at any scale, with y pointing down.
 */
export type Strokes = Array<Array<[number, number]>>;

export type StudyFormat = "package" | "gicsJson" | "gicsXml";

export type StudyItem = { "kind": "domain", "item": Domain } | { "kind": "policy", "item": Policy } | { "kind": "module", "item": Module } | { "kind": "template", "item": Template };

/**
 * What that format cannot carry of this study.
 */
export type StudyLosses = { domain: string, format: StudyFormat, };

export type StudyRow = { name: string, label: Localized<string>, archived: boolean,
/**
 * What the user may do in it.
 */
rights: Array<Right>, idTypes: Array<Labelled>,
/**
 * The name of the one that tells people apart.
 */
mainIdType: string, qcTypes: Array<Labelled>,
/**
 * Whether the MII edition matters for its FHIR.
 */
hasMiiCodes: boolean, policies: number,
/**
 * Each name once.
 */
policyNames: Array<Labelled>, modules: number,
/**
 * By name, the highest version first.
 */
templates: Array<TemplateRow>, };

/**
 * Which identifiers the Patients have, in the files of `folder` or else in the dropped ones.
 */
export type SurveyData = { domain: string, folder?: string | null, };

export type SystemInUse = { system: string, patients: number, example: string,
/**
 * Present if the system is one of our own.
 */
idType: string | null, };

/**
 * Ends participant mode. A colleague who does so is logged in from then on.
 */
export type TakeBack = { staff: StaffPassword, };

/**
 * Checks all that could spoil the signature, before it is drawn.
 */
export type TakePen = { draft: DocumentId, role: Role, name: string, };

export type TakeStep = { domain: string, step: DraftingStep, };

/**
 * Everything about a target that is no secret. An empty text is a setting not made.
 */
export type Target = { name: string, domain: string, kind: TargetKind,
/**
 * The server's base address, or the folder.
 */
address: string, mii: MiiEdition, login: TargetLogin,
/**
 * The user name, or the OAuth2 client's id.
 */
user: string, tokenAddress: string, scope: string,
/**
 * In PEM, the authorities to trust in place of the system's.
 */
authority: string, proxy: string, proxyUser: string, allowPlainHttp: boolean,
/**
 * How long the server may be silent.
 */
timeoutSeconds: number,
/**
 * The identifier system under which a UZ Core server knows the patients.
 */
idSystem: string, };

/**
 * Which settings a kind of target takes, and what it can do besides receiving documents.
 */
export type TargetAbilities = {
/**
 * Its address is a folder.
 */
takesFolder: boolean,
/**
 * A login, certificates, a proxy and a timeout.
 */
takesHttpSettings: boolean, takesMiiEdition: boolean, takesIdSystem: boolean,
/**
 * A study can be published there, and fetched from there.
 */
holdsStudies: boolean,
/**
 * It says what it holds on a participant.
 */
canBeAsked: boolean, };

export type TargetKind = "fhir" | "gics" | "uz" | "folder";

export type TargetKindRow = { kind: TargetKind,
/**
 * One line in English, for the command line's help.
 */
summary: string, abilities: TargetAbilities, };

export type TargetLogin = "none" | "basic" | "bearer" | "oauth" | "certificate";

export type TargetRow = { name: string, domain: string, study: Localized<string>, kind: TargetKind, address: string,
/**
 * The user's rights in its domain.
 */
rights: Array<Right>,
/**
 * For an administrator.
 */
settings: Target | null, hasSecret: boolean, hasCertificate: boolean, waiting: number, rejected: number, byHand: number, done: number,
/**
 * Among those that are not done.
 */
withdrawals: number,
/**
 * Why nothing gets through.
 */
trouble: DeliveryTrouble | null, nextAttempt: Moment | null, lastDelivery: Moment | null, published: Moment | null, fetched: Moment | null, fetchTrouble: DeliveryTrouble | null, };

export type TargetTest = {
/**
 * As the server names itself. May be empty.
 */
software: string, warnings: Array<Problem>, };

export type Template = { key: TemplateKey, type: TemplateType, about: About,
/**
 * Printed in place of the version.
 */
versionLabel: string, language: Language, translations: Array<Language>, title: Localized<Html>, header: Localized<Html>, footer: Localized<Html>,
/**
 * Whom participants can ask; printed on the form.
 */
contact: Localized<string>,
/**
 * In the order of the form, as are fields and signers.
 */
modules: Array<AssignedModule>, fields: Array<Field>, signers: Array<Signer>,
/**
 * A yes must be signed on paper, and needs its scan.
 */
wetInk: boolean,
/**
 * Whoever signed an earlier version must consent again.
 */
consentAgain: boolean, expiration: Expiration, validFrom: Delay,
/**
 * For minors: a yes ends on this birthday.
 */
endsAtAge: number | null,
/**
 * The form as it was approved, or a patient leaflet.
 */
attachment: Attachment | null,
/**
 * Compatible templates. A link holds in both directions.
 */
linked: Array<TemplateKey>, };

export type TemplateKey = string;

/**
 * What is left to do in a template's texts.
 */
export type TemplateReview = { gaps: Array<Gap>, untranslated: Array<Untranslated>, };

export type TemplateRow = { key: TemplateKey, label: Localized<string>, version: string, kind: TemplateType, kindLabel: Localized<string>, languages: Array<Language>, released: boolean, archived: boolean,
/**
 * The highest final version of its name, unless that is archived.
 */
current: boolean, };

export type TemplateType = "CONSENT" | "REVOCATION" | "REFUSAL" | "CONSENT_OPT_OUT" | "OBJECTION";

/**
 * Tries the settings, saved or not, and sends no document.
 */
export type TestTarget = { target: Target, credentials: Credentials, };

export type TextOutline = {
/**
 * The levels of heading that the text has, from 1.
 */
levels: Array<number>,
/**
 * Headings down to this level start a section.
 */
level: number, sections: Array<TextSection>, notes: Array<Problem>, };

export type TextSection = {
/**
 * Fit for a module's key, and different from the others.
 */
name: string,
/**
 * Empty for what stands before the first heading.
 */
title: Html, text: Html,
/**
 * The text, to be shown.
 */
blocks: Array<Block>, };

export type TextSource = "html" | "markdown" | "clipboard";

export type TextStyle = { bold: boolean, italic: boolean, underline: boolean, strike: boolean, script: Script | null, color: Color | null, highlight: Color | null,
/**
 * Relative to the text around it.
 */
size: number | null, font: Font | null, link: string | null, };

export type TimeStep = "month" | "year";

export type TimelineEntry = { document: DocumentRow,
/**
 * When participant or representative signed.
 */
decided: Moment,
/**
 * When it starts to count.
 */
legalDate: Moment,
/**
 * The day of the legal date.
 */
validFrom: Localized<string>,
/**
 * Its legal date is after the moment shown.
 */
later: boolean,
/**
 * It decides at least one policy at the moment shown.
 */
decides: boolean,
/**
 * For the modules that hold policies.
 */
answers: Array<GivenAnswer>, };

export type TrailFormat = "csv" | "fhir";

export type TrailPage = { total: number, rows: Array<TrailRow>,
/**
 * The login names to filter by.
 */
users: Array<string>, };

/**
 * Every part that is given must match.
 */
export type TrailQuery = {
/**
 * A login name, also of someone who was removed.
 */
user?: string | null, topic?: TrailTopic | null,
/**
 * Part of a subject or note, or a participant's whole id.
 */
search?: string | null,
/**
 * Both days included.
 */
from?: Day | null, to?: Day | null, };

export type TrailRow = { number: number,
/**
 * Nothing only if the entry was tampered with.
 */
at: Moment | null, user: string, action: string, label: Localized<string>, subject: string,
/**
 * The user or the study's item that is the subject. Empty where that is an opaque key.
 */
about: string, hash: string,
/**
 * The ids of the document that is the subject, unless it has been erased.
 */
participant: string | null, note: string, noteLabel: Localized<string>, noteErased: boolean, };

export type TrailTopic = "documents" | "views" | "exports" | "erasures" | "studies" | "logins" | "device";

export type TranslationState = "missing" | "outdated";

/**
 * A text that awaits its translator.
 */
export type Untranslated = { place: Place, property: string, language: Language, state: TranslationState, };

export type User = { id: UserId,
/**
 * What is typed to log in.
 */
name: string,
/**
 * Printed under a signature. May be empty.
 */
fullName: string, roles: Roles, };

/**
 * Stands for a user in the audit chain, which holds no names.
 */
export type UserId = string;

export type ValueReview = {
/**
 * Each name that a text uses, defined or not.
 */
uses: { [key in string]: Array<TemplateKey> },
/**
 * The templates that need a next version to show today's values.
 */
behind: Array<TemplateKey>, };

/**
 * Also that the trail leads through the head in each backup, manifest or export, or in all that a folder holds.
 */
export type VerifyStore = { against: Array<string>, };

/**
 * Parts compare as numbers from the left, so `1.9 < 1.10`.
 */
export type Version = string;

export type VersionFormat = "MAJOR" | "MAJOR_MINOR" | "MAJOR_MINOR_MAINTENANCE" | "MAJOR_MINOR_CHAR";

export type VersionFormats = { policies: VersionFormat, modules: VersionFormat, templates: VersionFormat, };

/**
 * As text: empty for all, `1.0` for one, or a range such as `[1.0,2.0)`, in which a square bracket includes its
 * bound, a round one excludes it, and a bound may be left out.
 */
export type Versions = string;

/**
 * A time as someone entered it. Only an instant means the same in every zone.
 */
export type When = string;

export type WithdrawalPreview = {
/**
 * The template's modules that hold policies.
 */
modules: Array<ModuleChange>,
/**
 * What stays permitted because the template does not cover it, even if everything is marked.
 */
untouched: Array<PolicyStatus>,
/**
 * A no counts from the start, also where a yes waits for its check.
 */
counts: boolean, };

export type Withheld = { reason: AccessReason, why: Localized<string>, count: number,
/**
 * How many people those resources belong to.
 */
people: number,
/**
 * The count for each type of resource.
 */
types: { [key in string]: number },
/**
 * The first few, as `Type/id`.
 */
examples: Array<string>, };

export type WordEdit = "kept" | "added" | "removed";

export type Worklist = "drafts" | "countersignature" | "unchecked" | "expiring" | "consentAgain" | "comingOfAge" | "conflicts";

export type WorklistCount = { list: Worklist, label: Localized<string>, count: number, };

/**
 * Every part that is given must match.
 */
export type WorklistQuery = { domain?: string | null,
/**
 * Part of a participant's id.
 */
search?: string | null,
/**
 * How far ahead an expiry or a birthday is listed; by default 90.
 */
daysAhead?: number | null, };

export type WorklistRow = {
/**
 * Of the document or the draft.
 */
id: DocumentId, domain: string, ids: Ids, template: TemplateKey, label: Localized<string>, version: string,
/**
 * What it means depends on the list.
 */
day: Day, dayLabel: Localized<string>, note: Localized<string>,
/**
 * What to know before approaching the person.
 */
warnings: Array<Localized<string>>, };

/**
 * The zone in which a domain reckons days and periods.
 */
export type Zone = string;
