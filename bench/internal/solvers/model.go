package solvers

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/internal/graphs"
)

// A model is an instance as one format can hold it, with the way back.
type model struct {
	*instance.Instance // its ids count from 0

	original *instance.Instance
	kept     []int32  // the original's vertex for each of the model's; nil if none is left out
	unit     *big.Rat // what a weight of 1 here is in the original
	offset   *big.Rat // the weight of the vertices left out, which are in every cover
}

// An inputFormat is a kind of file that a solver may read.
type inputFormat struct {
	name  string
	model func(*instance.Instance) (*model, error) // the error says why the format cannot hold it
}

func inputFormats() []inputFormat {
	return []inputFormat{
		{"contest", asItIs}, {"dimacs", asItIs}, {"metis", positive}, {"pace", unweighted}, {"clique", complementable},
		{"lp", scaledForMIP}, {"mps", scaledForMIP},
	}
}

func inputFormatNamed(name string) (inputFormat, error) {
	var names []string
	for _, f := range inputFormats() {
		if names = append(names, f.name); f.name == name {
			return f, nil
		}
	}
	return inputFormat{}, fmt.Errorf("format %q is not one of %q", name, names)
}

func asItIs(in *instance.Instance) (*model, error) {
	return &model{Instance: in.WithFirstID(0), original: in, unit: big.NewRat(1, 1), offset: new(big.Rat)}, nil
}

// positive has integer weights above 0 and no loops, as solvers for independent
// sets and cliques assume: on a weight of 0, KaMIS may crash or hang.
func positive(in *instance.Instance) (*model, error) {
	g, err := plainGraph(in)
	if err != nil {
		return nil, err
	}
	m := &model{original: in, kept: []int32{}, unit: power(-in.Scale()), offset: in.Cost(graphs.Members(forced(in))).Rat()}
	var weights []int64
	position := make([]int32, in.Vertices())
	for v, weight := range g.Weight {
		if position[v] = int32(len(m.kept)); weight > 0 {
			m.kept, weights = append(m.kept, int32(v)), append(weights, weight)
		}
	}
	edges := make([][2]int32, 0, g.Edges())
	for u, v := range in.AllEdges() {
		if g.Weight[u] > 0 && g.Weight[v] > 0 {
			edges = append(edges, [2]int32{position[u], position[v]})
		}
	}
	m.Instance, err = instance.New(weights, edges)
	return m, err
}

func unweighted(in *instance.Instance) (*model, error) {
	m, err := positive(in)
	if err != nil || m.Vertices() == 0 {
		return m, err
	}
	for v := range int32(m.Vertices()) {
		if m.Weight(v).Cmp(m.Weight(0)) != 0 {
			return nil, errors.New("the weights differ, and a PACE file holds none")
		}
	}
	m.unit.Mul(m.unit, m.Weight(0).Rat())
	m.Instance, err = m.WithWeights(slices.Repeat([]instance.Decimal{instance.NewDecimal(big.NewInt(1), 0)}, m.Vertices()))
	return m, err
}

func complementable(in *instance.Instance) (*model, error) {
	m, err := positive(in)
	if err == nil && m.Vertices() > instance.MaxComplement && !in.Objective().OnComplement() {
		return nil, fmt.Errorf("more than %d vertices, the limit for a complement", instance.MaxComplement)
	}
	return m, err
}

// MIP solvers take differences under about 10^-6 for none, and lose precision on
// huge costs. So decimal weights become integers where the largest then has at
// most exactDigits, and otherwise the largest is raised to roundedDigits.
const exactDigits, roundedDigits = 12, 6

func scaledForMIP(in *instance.Instance) (*model, error) {
	largest, units := new(big.Int), new(big.Int)
	for v := range int32(in.Vertices()) {
		if in.Units(v, units).CmpAbs(largest) > 0 {
			largest.Abs(units)
		}
	}
	places := 0 // that are left after the point
	if digits := len(largest.String()); digits > exactDigits {
		places = min(in.Scale(), digits-roundedDigits)
	}
	in, err := in.WithObjective(instance.Cover) // a solver's answer and log are read as a cover's
	if err != nil {
		return nil, err
	}
	m, err := asItIs(in)
	if places == in.Scale() {
		return m, err
	}
	weights := make([]instance.Decimal, in.Vertices())
	for v := range weights {
		weights[v] = instance.NewDecimal(in.Units(int32(v), units), places)
	}
	m.unit = power(places - in.Scale())
	m.Instance, err = m.WithWeights(weights)
	return m, err
}

// power returns a power of ten that is at most 1.
func power(exponent int) *big.Rat { return instance.NewDecimal(big.NewInt(1), -exponent).Rat() }

func (m *model) write(w io.Writer, name string) error {
	if name != "clique" {
		_, err := format.Write(w, m.Instance, name)
		return err
	}
	// The graph whose cliques are the sets, in DIMACS.
	// Weights of 1 are written too, since clique solvers
	// make up their own for a file with none.
	out, n := bufio.NewWriterSize(w, 1<<16), m.Vertices()
	edges, asItIs := n*(n-1)/2-m.Edges(), m.original.Objective().OnComplement()
	if asItIs {
		edges = m.Edges()
	}
	fmt.Fprintln(out, "p edge", n, edges)
	for v := range int32(n) {
		fmt.Fprintln(out, "n", v+1, m.Weight(v))
	}
	if asItIs {
		for u, v := range m.AllEdges() {
			fmt.Fprintln(out, "e", u+1, v+1)
		}
		return out.Flush()
	}
	for u := range int32(n) {
		for v := u + 1; v < int32(n); v++ {
			if _, joined := slices.BinarySearch(m.Neighbors(u), v); !joined {
				fmt.Fprintln(out, "e", u+1, v+1)
			}
		}
	}
	return out.Flush()
}

// liftCover turns a cover of the model into one of the original.
func (m *model) liftCover(cover []bool) []int32 {
	if m.kept == nil {
		return graphs.Members(cover)
	}
	lifted := slices.Repeat([]bool{true}, m.original.Vertices())
	for i, v := range m.kept {
		lifted[v] = cover[i]
	}
	return graphs.Members(lifted)
}

func (m *model) total() *big.Rat { return m.Cost(graphs.Sequence(m.Vertices())).Rat() }

// liftCost turns a cost in the model into the original's. It takes off slack, in
// the original's least units, and rounds up to what a cover can cost.
func (m *model) liftCost(cost, slack *big.Rat) instance.Decimal {
	x := new(big.Rat).Mul(cost, m.unit)
	x.Add(x, m.offset).Quo(x, power(-m.original.Scale())).Sub(slack, x)
	floor := new(big.Int).Div(x.Num(), x.Denom())
	return instance.NewDecimal(floor.Neg(floor), m.original.Scale())
}
