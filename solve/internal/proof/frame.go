package proof

import (
	"math/big"

	"example.com/mwvc/instance"
)

// A Tier puts a small step in place of a large one, in the multiple of it that is
// nearest to each weight.
type Tier struct{ Large, Small *big.Int }

// Open writes what comes before the outermost block: the instance's hash, the
// vertices settled in exact arithmetic, and the tiers and unit of the block's
// weights. An objective on the complement asks for a proof by neighbourhoods.
func (l *Log) Open(in *instance.Instance, heavy []int32, unit *big.Int, tiers ...Tier) {
	if l == nil {
		return
	}
	l.amountLine("mwvc-certificate", 3)
	if in.Objective().OnComplement() {
		l.line("cliques " + in.Hash())
	} else {
		l.line("instance " + in.Hash())
	}
	for _, v := range heavy {
		l.line("heavy", v)
	}
	for _, t := range tiers {
		l.line("tier " + t.Large.String() + " " + t.Small.String())
	}
	l.line("unit " + unit.String())
}

// Close ends the outermost block, writes the cover and the claims, and flushes.
func (l *Log) Close(in *instance.Instance, cover []int32, cost, bound instance.Decimal) error {
	if l == nil {
		return nil
	}
	l.End()
	l.amountLine("cover", int64(len(cover)))
	for _, v := range cover {
		l.line(in.ID(v))
	}
	l.line("cost " + cost.String())
	l.line("bound " + bound.String())
	return l.Flush()
}
