package verify

import (
	"context"
	"fmt"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/pool"
)

const (
	magic         = "mwvc-certificate"
	latestVersion = 3
)

func checkCertificate(in *instance.Instance, file *lines, options Options) *Report {
	file.expect(magic)
	if file.version = file.amount(); file.version < 1 || file.version > latestVersion {
		file.fail(fmt.Sprintf("this certificate has version %d, and this checker reads versions 1 to %d", file.version, latestVersion))
	}
	in, ofGroups := readHeader(in, file)
	bound := checkProof(in, ofGroups, file, options)

	file.expect("cover")
	chosen := make(choice, in.Vertices())
	for range file.amount() {
		file.require(!file.more() && file.scan(), "the cover is cut off")
		chosen.add(in, file, string(file.rest))
		file.rest = nil
	}
	cover := chosen.list()
	cost, err := options.Cover(in, cover)
	if err != nil {
		panic(stop{err})
	}
	if claim := readClaim(file, "cost"); claim.Cmp(cost) != 0 {
		file.fail(fmt.Sprintf("the cover costs %v, not %v", cost, claim))
	}
	if claim := readClaim(file, "bound"); claim.Cmp(bound) > 0 {
		file.fail(fmt.Sprintf("the proof gives a bound of %v, not %v", bound, claim))
	}
	for more := true; more; more = file.scan() {
		file.require(!file.more(), "text follows the end of the certificate")
	}
	return &Report{Cover: cover, Cost: cost, LowerBound: &bound}
}

func readClaim(file *lines, name string) instance.Decimal {
	file.expect(name)
	claim, err := instance.ParseDecimal(string(file.word()))
	if err != nil {
		file.fail(err.Error())
	}
	return claim
}

// checkProof checks the outermost block, and returns the bound on the cost of a cover.
func checkProof(in *instance.Instance, ofGroups bool, file *lines, options Options) instance.Decimal {
	s := settle(in, !ofGroups && !in.Objective().OnComplement(), file)
	c := &checker{lines: file, allowance: newAllowance(in.Vertices(), 2*mostEdges(in), options.Unlimited)}
	threads := pool.New(max(options.Threads, 0))
	c.searches = &searches{threads: threads.Threads()}
	outer := file.ctx
	file.ctx, c.searches.fail = context.WithCancelCause(threads.In(outer))
	c.searches.ctx = file.ctx
	defer func() {
		c.searches.fail(nil)
		c.searches.wait()
		file.ctx = outer
	}()
	alpha := c.outermost(in, ofGroups, s.weight)
	c.searches.wait()
	file.poll()
	return s.bound(alpha)
}

func (c *checker) outermost(in *instance.Instance, ofGroups bool, weight []int64) int64 {
	switch {
	case ofGroups:
		return c.groups(in, weight)
	case in.Objective().OnComplement():
		return c.cliques(in, weight)
	}
	return c.block(listedGraph(in, weight))
}

// listedGraph returns the checker's own copy of an instance's edges, under some weights.
func listedGraph(in *instance.Instance, weight []int64) *graph {
	g := newGraph(in.Vertices())
	copy(g.weight, weight)
	heads := make([]int32, 0, 2*in.Edges())
	for v := range int32(in.Vertices()) {
		first := len(heads)
		heads = append(heads, in.Neighbors(v)...)
		g.rows[v] = heads[first:len(heads):len(heads)]
	}
	g.size += len(heads)
	return g
}
