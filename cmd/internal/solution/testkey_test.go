package solution

import _ "example.com/mwvc/internal/testkey"
