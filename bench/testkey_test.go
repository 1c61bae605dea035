package bench_test

import _ "example.com/mwvc/internal/testkey"
