// The shapes of what the server sends, and of a file in the list.

/**
 * @typedef {{x0: number, y0: number, x1: number, y1: number}} Box
 * @typedef {{page?: number, line?: number, sheet?: string, cell?: string, table?: number, row?: number, box?: Box}} Place
 * @typedef {{check: string, severity: string, rows: string[], message: string, at: Place}} Finding
 * @typedef {{reason: string, text?: string, at: Place}} UnreadPart
 * @typedef {{id: string, label: string, at: Place}} ReportRow
 * @typedef {{file: string, verdict: string, error?: string, format?: string, identity: {fcc_id?: string},
 *   rows: ReportRow[], sums: ReportRow[], findings: Finding[], unread: UnreadPart[]}} Report
 * @typedef {{text: string, number?: string, at: Place, offset: number, unit?: string, role?: string, account?: string, tint?: string,
 *   corrected?: boolean, rows?: string[], findings?: number[], group?: number, left: number, right: number, nth: number}} Figure
 * @typedef {{left: number, right: number, merged?: boolean, pieces: {text: string, figure?: number}[]}} Cell
 * @typedef {{table: number, break: boolean, cells: Cell[], at: Place}} Line
 * @typedef {{id: string, values: Record<string, string>, steps: string[]}} Row
 * @typedef {{turns: number[], lines: Line[], omitted: number, figures: Figure[], rows: Row[]}} Exhibit
 * @typedef {{text: string, basis: string}} Letter
 * @typedef {{report: Report, decisions: {corrected?: object[], dismissed?: object[]}, html?: string, letter: Letter, exhibit?: Exhibit}} Audit
 * @typedef {{row?: string, set?: Record<string, string>, remove?: boolean, figures?: object[], value?: string, unit?: string,
 *   role?: string, add?: Record<string, string>, from?: Record<string, object>, settles?: Place, no_calculation?: Place,
 *   dismiss?: string, rows?: string[], at?: Place, radio?: string, reason?: string, assume?: Record<string, string>}} Correction
 * @typedef {{corrections: Correction[], letter?: Letter, kind?: string, kinds?: Record<string, string>}} Decisions
 *   Those of an application have the kinds of its documents, by their hashes.
 * @typedef {{verdict: string, documents: {file: string, kind: string, module?: boolean, error?: string}[], radios: object[],
 *   findings: {check: string, severity: string, radio?: string, evidence: {file: string, at: Place}[]}[],
 *   reports: Report[], unread: UnreadPart[]}} Review
 * @typedef {{name: string, content: Blob}} Held A file as it was when it was added.
 * @typedef {{name: string, title: string, units: string[]}} Role
 *
 * @typedef {object} Entry A file or an application in the list.
 * @property {File & {folder?: string, trouble?: string}} file
 * @property {Entry[]} [members] The documents of an application.
 * @property {string} name Its name, numbered if another file has it too.
 * @property {Held} [held]
 * @property {string} [token] What the server knows it by, for as long as it keeps it.
 * @property {string} [sha256]
 * @property {string} password
 * @property {Decisions} decisions
 * @property {Decisions[]} undone What Redo brings back.
 * @property {Decisions[]} earlier What Undo brings back.
 * @property {string} saved The decisions when they were last saved or loaded, as JSON.
 * @property {boolean} started
 * @property {Audit} [audit]
 * @property {string} [trouble] Why there is no audit, when the file is not to blame.
 * @property {HTMLButtonElement} button
 */
export {};
