"""The chart's measures, in pixels at full size."""

MARGIN = 24

GAP = 18  # between neighbours in a meeting; a name fits in a line without touching the next
CLEAR = 27  # the least between a meeting and a line that sweeps past it
APART = 36  # what lines that have nothing to do with each other normally keep
PAD = 10  # from a meeting's outer lines to its outline
SOLO_PAD = 7

TAIL = 11  # a line starts this far before its first meeting and ends as far after its last
MARK = 5  # half the size of an entrance, exit or death
SPACE = 4  # kept free on either side of a label

NAME_SIZE = 12
MINOR_NAME_SIZE = 11
NAME_REACH = 8  # above and below its line, in any script
NAME_WIDTH = 160

TITLE_SIZE = 11
TITLE_LEADING = 13
TITLE_WIDTH = 104
LASTING_TITLE_WIDTH = 150
TITLE_ROWS = 3
