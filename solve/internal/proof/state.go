package proof

import (
	"errors"
	"slices"
	"strings"
)

// A State is what an unfinished proof holds for a run that goes on from it. Decoding checks its
// form. Whether its vertices are those of the graph is for the code that rebuilds each graph.
type State struct {
	Place
	Weights string  // the lines that [Log.Weights] wrote
	Levels  []Level // outermost first; all but the last have an Inner
}

// A Place says which split a proof is of, and which of its parts. Either is 0 for none.
type Place struct {
	Split int64
	Part  int
}

// A Level is what was known of one graph.
type Level struct {
	Claims     []Claim
	Relaxation *Relaxation
	Search     *Search
	Inner      *Descent
}

// A Claim is a technique's bound on a level's graph, with the steps that conclude it.
type Claim struct {
	By    string
	Bound int64
	Steps *Log
}

// A Descent leads to the next level's graph. Its bound is what its steps conclude on the way.
type Descent struct {
	Claim
	Floor int64  // the steps drop only vertices that are in no heavier set
	Moves []Move // which end by entering that graph
}

// A Relaxation is a dual solution with its rows, and the fractional solution that steers the next rounds.
type Relaxation struct {
	Claim
	Round       int64
	Solution    []int64
	Denominator int64
	Rows        []PackRow
}

// A PackRow is a clique, an odd cycle or a patch, with its multiplier and its right side.
type PackRow struct {
	Multiplier, Limit int64
	Vertices          []int32
	Coefficients      []int64 // nil but for a patch
	Block             *Log    // of a patch, with its end
}

// largestCoefficient is far above any that the solver gives a vertex in a relaxation's row.
const largestCoefficient = 1 << 10

// Place writes the note with which the steps of an unfinished proof begin.
func (l *Log) Place(p Place) { l.Note("split", p.Split, int64(p.Part)) }

// Place returns where an unfinished proof stands, and reports whether the steps are one's.
func (b Body) Place() (Place, bool) {
	d := newDecoder(b.Steps)
	d.weights()
	place := d.place()
	return place, *d.err == nil
}

// Decode reads the steps of an unfinished proof.
func (b Body) Decode() (*State, error) {
	d := newDecoder(b.Steps)
	s := &State{Weights: d.weights()}
	s.Place = d.place()
	for {
		level := d.level()
		s.Levels = append(s.Levels, level)
		if level.Inner == nil {
			break
		}
		if level.Relaxation != nil || level.Search != nil {
			d.fail("an outer level has a state")
		}
	}
	for range len(s.Levels) - 1 {
		d.expect("end", 0)
	}
	if d.more() {
		d.fail("expected a note")
	}
	return s, *d.err
}

// Search returns the state's exact search, or nil.
func (s *State) Search() *Search { return s.Levels[len(s.Levels)-1].Search }

func (d *decoder) weights() string {
	var text strings.Builder
	for d.at("heavy") || d.at("tier") || d.at("unit") {
		text.WriteString(d.take() + "\n")
	}
	return text.String()
}

func (d *decoder) place() Place {
	note := d.expect("note split", 2).Numbers
	return Place{Split: note[0], Part: int(note[1])}
}

func (d *decoder) claim(word string) Claim {
	note, steps := d.section(word, 1)
	return Claim{By: note.Words, Bound: note.Numbers[0], Steps: steps}
}

func (d *decoder) level() (l Level) {
	for {
		switch {
		case d.at("note claim"):
			l.Claims = append(l.Claims, d.claim("claim"))
		case d.at("note state relaxation"):
			l.Relaxation = &Relaxation{Claim: d.claim("state")}
			d.within(l.Relaxation.Steps).relaxation(l.Relaxation)
		case d.at("note search"):
			l.Search = &Search{Claim: d.claim("search")}
			d.within(l.Search.Steps).search(l.Search)
		case d.at("note level"):
			note, steps := d.section("level", 2)
			l.Inner = &Descent{Claim: Claim{By: note.Words, Bound: note.Numbers[0], Steps: steps}, Floor: note.Numbers[1]}
			l.Inner.Moves = d.within(steps).reduction()
			return l
		default:
			return l
		}
	}
}

// Moves decodes steps that lead to a kernel, and end by opening its block.
func (l *Log) Moves() ([]Move, error) {
	d := newDecoder(l)
	return d.reduction(), *d.err
}

// reduction reads to the end of the text. The steps may solve components, and have sections that only drop vertices.
func (d *decoder) reduction() (moves []Move) {
	for d.more() {
		if d.at("note skip") {
			d.section("skip", 0)
			continue
		}
		s := d.step(0)
		if s.Words != "part" {
			moves = append(moves, Move{Kind: Reduce, Step: s})
			continue
		}
		if !d.more() {
			return append(moves, Move{Kind: Enter, Vertices: s.Vertices(0)})
		}
		d.section("skip", 0)
		moves = append(moves, Move{Kind: Settle, Vertices: s.Vertices(0), Set: d.expect("note set", 0).Vertices(0)})
		d.expect("end", 0)
	}
	d.fail("the steps lead to no graph")
	return nil
}

func (d *decoder) relaxation(r *Relaxation) {
	solution := d.expect("note solution", 1).Numbers
	r.Round = solution[0]
	r.Solution = solution[1:]
	limits := d.expect("note limits", 0).Numbers
	r.Denominator = d.expect("pack", 1).Numbers[0]
	for _, limit := range limits {
		r.Rows = append(r.Rows, d.packRow(limit))
	}
	d.expect("done", 0)
}

func (d *decoder) packRow(limit int64) PackRow {
	s := d.step(2)
	row := PackRow{Multiplier: s.Numbers[0], Limit: limit, Vertices: s.Vertices(1)}
	total := int64(len(row.Vertices))
	switch {
	case s.Words == "k" && limit == 1:
	case s.Words == "o" && limit == total/2:
	case s.Words == "patch" && total%2 == 0:
		pairs := row.Vertices
		row.Vertices = nil
		total = 0
		for pair := range slices.Chunk(pairs, 2) {
			if pair[1] < 0 || pair[1] > largestCoefficient {
				d.fail("a coefficient is too large")
			}
			row.Vertices = append(row.Vertices, pair[0])
			row.Coefficients = append(row.Coefficients, int64(pair[1]))
			total += int64(pair[1])
		}
		row.Block = d.patchBlock()
	default:
		d.fail("expected a row")
	}
	if limit > total || total == 0 {
		d.fail("a row's limit is out of range")
	}
	return row
}

// patchBlock copies a patch's block, in which only patches open further ones.
func (d *decoder) patchBlock() *Log {
	block := new(Log)
	for depth := 1; depth > 0 && d.more(); {
		if d.at("patch") {
			depth++
		} else if d.at("end") {
			depth--
		}
		block.line(d.take())
	}
	return block
}

// Check fails unless the relaxation is of a graph with so many vertices.
func (r *Relaxation) Check(vertices int) error {
	isStranger := func(v int32) bool { return v < 0 || int(v) >= vertices }
	namesStranger := func(row PackRow) bool { return slices.ContainsFunc(row.Vertices, isStranger) }
	if len(r.Solution) != vertices || slices.ContainsFunc(r.Rows, namesStranger) {
		return errors.New("the relaxation is of another graph")
	}
	return nil
}
