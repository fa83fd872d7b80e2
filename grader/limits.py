"""Every limit on input. docs/limits.md states them to users."""

MEGABYTE = 1_000_000

YAML_BYTES = 1 * MEGABYTE
YAML_DEPTH = 30
YAML_VALUES = 100_000  # counted with every alias written out

TABLE_BYTES = 50 * MEGABYTE
UNZIPPED_BYTES = 300 * MEGABYTE
TABLE_ROWS = 1_000_000
TABLE_COLUMNS = 2_000
TABLE_CELLS = 5_000_000
RECORD_BYTES = 200 * MEGABYTE

ANSWER_CHARACTERS = 2_000
PROSE_CHARACTERS = 20_000
BRACKET_DEPTH = 50
TYPED_ITEMS = 200  # in a list of numbers
UNIT_CHARACTERS = 100

FORMULA_CHARACTERS = 2_000
FORMULA_HEIGHT = 150  # operations applied one to the result of another
NAMES = 1_000
LIST_ITEMS = 1_000
MATRIX_ROWS = 8  # of one that is inverted or asked for, and the degree of a polynomial
ROOT_TRIALS = 10_000  # values tried by one `root`, with those inside it
CALCULUS_CALLS = 5_000_000  # that SymPy may make for one `integrate` or `limit`
FOLLOWING_CALLS = 1_000_000  # and to take a student's own formula through any calculus
PLOT_CURVES = 6
PLOT_POINTS = 6_000  # of one curve
DRAW_ATTEMPTS = 10_000
CALCULUS_OPERATIONS = 2_000  # in what `solve` or `diff` takes or gives, with its definitions written out
COMPARISON_WORK = 1_000_000  # for all the comparisons of one answer, in units of about 0.05 µs
FAMILY_WORK = 10_000_000  # more of it, for a formula with arbitrary constants
READING_WORK = 6_000  # characters read again, for the less likely readings of one answer
JOINED_LETTERS = 300  # in the products of one formula that are written with no sign, as `mgh` is
FIGURE_BYTES = 10 * MEGABYTE

SHEETS = 10_000  # in one run
EXPORTED_VARIANTS = 100  # Moodle holds no more in a dataset
PDF_BYTES = 50 * MEGABYTE
PDF_PAGES = 500
NOTEBOOK_BYTES = 50 * MEGABYTE
NOTEBOOK_CELLS = 2_000

REQUEST_BYTES = 2 * MEGABYTE
UPLOAD_BYTES = 100 * MEGABYTE  # in place of that, for a teacher who sends files
UPLOADED_FILES = 2_000
REQUESTS_A_SECOND = 20  # from one person, to one worker
REQUESTS_AT_ONCE = 200
PEOPLE_AT_AN_ADDRESS = 10  # those who are not signed in share this many people's rate: a school has one address
ATTEMPTS = 200  # at one question
PRACTICE_ROUNDS = 200
TIMER_MINUTES = 100_000  # and extra ones
COMMENT_CHARACTERS = 5_000
REASON_CHARACTERS = 1_000  # of a student who asks for a second look
REQUESTS_WAITING = 3  # such requests of one student, in one exam
DATABASE_LOCK_SECONDS = 5  # also for a free connection of the pool
DATABASE_CONNECT_SECONDS = 5
DATABASE_SECONDS = 10  # for a statement, or with no word from the other end
DATABASE_UPGRADE_SECONDS = 60  # in place of both, while the tables are made or migrated
LMS_SECONDS = 10
LMS_REPLY_BYTES = 20 * MEGABYTE
LMS_MEMBERS = 20_000

MAIL_SUBJECT_CHARACTERS = 200
MAIL_NOTE_CHARACTERS = 5_000
MAIL_REPLY_SECONDS = 20
MAIL_CONFIRMATION_SECONDS = 120  # a server may scan a message before it answers, and giving up leaves that one unsure

SCAN_BYTES = 2_000 * MEGABYTE  # of one file
SCAN_PAGES = 10_000  # in one run
SCAN_PIXELS = 65_000_000  # of one page. A4 at 600 dots an inch has 35 million.
