package proof

// Group is the row that allows one member of the instance's group at some place.
func (l *Log) Group(multiplier int64, place int) { l.amountLine("g", multiplier, int32(place)) }
