package solve_test

import _ "example.com/mwvc/internal/testkey"
