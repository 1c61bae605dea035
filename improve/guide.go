package improve

import "example.com/mwvc/internal/radix"

// leastValue is the least that a vertex must have in a relaxation's solution to be rounded up.
const leastValue = 0.1

// follow rounds the latest fractional solution.
func (w *worker) follow() bool {
	var support []radix.Item
	for v, x := range w.guide {
		if x > leastValue {
			support = append(support, ranked(int32(v), uint64(min(x, 1)*(1<<20))))
		}
	}
	w.guide = nil
	return takeGreedily(w.meter, w.g, support, w.trial) && w.quench() && w.mergeTrial()
}
