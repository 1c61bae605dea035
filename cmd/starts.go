package cmd

import (
	"context"
	"fmt"

	"example.com/mwvc/instance"
)

// readStarts reads the answers to begin from.
func (a *app) readStarts(ctx context.Context, in *instance.Instance, paths []string) (starts [][]int32, err error) {
	for _, path := range paths {
		listed, unknown, err := a.source(path).Vertices(ctx, in)
		if err != nil {
			return nil, err
		}
		if len(unknown) > 0 {
			a.printNotes(displayName(path), fmt.Sprintf("skipped the ids that the graph does not have, such as %.40q: %d of %d", unknown[0], len(unknown), len(unknown)+len(listed)))
		}
		starts = append(starts, listed)
	}
	return starts, nil
}
