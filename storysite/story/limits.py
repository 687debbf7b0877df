"""How large an input may be. Past these, a refusal is kinder than a frozen computer."""

MEGABYTE = 1_000_000

FILE_BYTES = 5 * MEGABYTE
IMPORT_BYTES = 10 * MEGABYTE  # of a file to import, unpacked
NESTING = 32
VALUES = 100_000  # texts, lists and mappings, with every `*alias` written out
XML_ELEMENTS = 200_000
JSON_VALUES = 200_000  # of a file to import
TABLE_ROWS = 100_000  # if several make one meeting
TABLE_CELLS = 1_000_000  # empty ones too
CHARACTERS = 5_000
ITEMS = 200
MEETINGS = 20_000
CELLS = 10_000_000  # lines times columns
PROBLEMS = 100  # errors, and warnings, listed for one file

SPLIT_ADVICE = "Split the story into parts, one file each."
