package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/report"
)

// problemFlags are the reading flags that say what is asked of a graph.
type problemFlags struct {
	objective      string // empty for a command that has none
	complement     bool
	inCover, inSet string
	countFirst     bool
	decimals       placesValue
}

func (f *problemFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.complement, "complement", false, "use the complement of the graph")
	flags.StringVar(&f.inCover, "in-cover", "", "force the ids in this `file` into the cover, and so out of the set")
	flags.StringVar(&f.inSet, "in-set", "", "force the ids in this `file` into the set or clique")
	flags.BoolVar(&f.countFirst, "count-first", false, "the best number of vertices comes first, and weights only break ties")
	flags.Var(&f.decimals, "decimals", "round the weights to this many places")
}

// addObjectiveFlags adds the reading flags and --objective.
func addObjectiveFlags(cmd *cobra.Command) *readFlags {
	f := addReadFlags(cmd)
	f.objective = string(instance.Cover)
	addChoiceFlag(cmd, &f.objective, "objective", "the cheapest cover, or the heaviest independent set or clique",
		string(instance.Cover), string(instance.Set), string(instance.Clique))
	return f
}

// placesValue is a flag that takes a number of decimal places.
type placesValue struct{ places *int }

func (p *placesValue) Set(text string) error {
	places, err := strconv.Atoi(text)
	if err != nil || places < 0 {
		return errors.New("want a number of decimal places, from 0")
	}
	p.places = &places
	return nil
}

func (p *placesValue) String() string {
	if p.places == nil {
		return ""
	}
	return strconv.Itoa(*p.places)
}

func (p *placesValue) Type() string { return "count" }

func (f *readFlags) maximises() bool { return instance.Objective(f.objective).Maximises() }

// inputs lists the files that are read with every instance.
func (f *readFlags) inputs() []string { return []string{f.weights, f.ids, f.inCover, f.inSet} }

// pose turns the graph in a file into the problem that the flags state.
func (f *readFlags) pose(file *format.File) (err error) {
	in := file.Instance
	if file.Incomplete != nil && (f.complement || instance.Objective(f.objective) == instance.Set) {
		return file.Incomplete
	}
	if f.complement {
		if in, err = in.Complement(); err != nil {
			return fmt.Errorf("--complement: %w; --objective clique has no such limit", err)
		}
	}
	if f.decimals.places != nil {
		in = in.Round(*f.decimals.places)
	}
	if f.countFirst {
		in = in.CountFirst()
	}
	if in, err = in.WithObjective(cmp.Or(instance.Objective(f.objective), instance.Cover)); err != nil {
		return err
	}
	var forced [2][]int32
	for i, path := range []string{f.inCover, f.inSet} {
		if path != "" {
			if forced[i], err = (solution.Source{Name: path}).List(in); err != nil {
				return err
			}
		}
	}
	if file.Instance, err = in.WithForced(forced[0], forced[1]); err != nil {
		return fmt.Errorf("%s: %w", f.inSet, err)
	}
	return nil
}

// restate words a row in the terms of the instance's objective. A cover's row leaves out the set's figures.
func restate(row report.Row, in *instance.Instance) report.Row {
	row = row.Restate(in)
	if !in.Objective().Maximises() {
		row.Weight = nil
		row.UpperBound = nil
	}
	return row
}
