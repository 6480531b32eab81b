"""Size limits on requests. docs/web.md states them for users."""

BODY_BYTES = 2_000_000
UPLOAD_BYTES = 10_000_000
# The Check page sends its file back with each click, in base64.
UPLOAD_BODY_BYTES = 15_000_000
LIST_ROWS = 50_000
CODES = 10_000
LINES = 1_000
CHOICES = 10_000
QUESTIONS = 50
LINE_SHAFT_BOXES = 50
PAGE = 1_000
OFFSET = 1_000_000
