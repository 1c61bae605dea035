package proof

import (
	"strings"
	"testing"

	"example.com/mwvc/internal/pool"
)

func TestPartsKeepTheirOrder(t *testing.T) {
	write := func(part int, log *Log) {
		steps := part % 7
		if part == 20 {
			steps = spillAt / 4 // more than a draft keeps in one piece
		}
		for range steps {
			log.Branch(int32(part))
		}
	}
	var want strings.Builder
	plain := Stream(&want)
	for part := range 100 {
		write(part, plain)
	}
	if err := plain.Flush(); err != nil {
		t.Fatal(err)
	}
	for _, threads := range []int{1, 3, 32} {
		var got strings.Builder
		log := Stream(&got)
		log.InParts(pool.New(threads), 100, write)
		if err := log.Flush(); err != nil || got.String() != want.String() {
			t.Errorf("%d threads write other steps, or %v", threads, err)
		}
	}
}
