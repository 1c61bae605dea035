package proof

// Sweep takes v or leaves it out, in each state of a sweep. It then compares the states that
// agree outside v's neighbours and the rest of a window. States follow the last such line, and then Done.
func (l *Log) Sweep(v int32, window []int32) { l.amountLine("sweep", int64(v), window...) }

// State makes a vertex that stands for a set of the swept vertices, which has the given
// weight and blocks some vertices that are left.
func (l *Log) State(weight int64, blocked []int32) { l.amountLine("state", weight, blocked...) }
