package cmd

import _ "example.com/mwvc/internal/testkey"
