package proof

import _ "example.com/mwvc/internal/testkey"
