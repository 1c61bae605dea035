package e2e

import _ "example.com/mwvc/internal/testkey"
