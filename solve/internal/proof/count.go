package proof

// Count is Dense, for searches that count vertices as weighing unit each. Unless it is empty,
// cliqueOf gives a partition into cliques: a number for each vertex of positive weight.
func (l *Log) Count(unit int64, cliqueOf []int32) { l.amountLine("count", unit, cliqueOf...) }

// Symmetry states an automorphism of a case's open vertices, by the image of each in ascending order.
func (l *Log) Symmetry(images []int32) { l.line("symmetry", images...) }

// Orbit is Take for the first of a whole orbit, of which the second case has none.
func (l *Log) Orbit(orbit []int32) { l.line("orbit", orbit...) }
