package proof

// Sweep takes v or leaves it out, in each state of a sweep. It then compares the states that
// agree outside v's neighbours and the rest of a window. States follow the last such line, and then Done.
func (l *Log) Sweep(v int32, window []int32) { l.amountLine("sweep", int64(v), window...) }

// State makes a vertex that stands for a set of the swept vertices, which has the given
// weight and blocks some vertices that are left.
func (l *Log) State(weight int64, blocked []int32) { l.amountLine("state", weight, blocked...) }

// Prices begins a sweep that is pruned. Cliques follow, with multipliers in units of 1/denominator.
func (l *Log) Prices(denominator int64) { l.amountLine("prices", denominator) }

// Prune drops the states of a sweep that its prices show to lead to no set heavier than floor.
func (l *Log) Prune(floor int64) { l.amountLine("prune", floor) }
