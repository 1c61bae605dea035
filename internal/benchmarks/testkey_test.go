package benchmarks

import _ "example.com/mwvc/internal/testkey"
