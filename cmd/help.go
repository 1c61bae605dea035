package cmd

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func init() { cobra.EnableCommandSorting = false }

// addCommands puts some commands under a heading of the help.
func addCommands(root *cobra.Command, heading string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: heading, Title: heading + ":"})
	for _, cmd := range commands {
		cmd.GroupID = heading
		cmd.SetUsageFunc(writeUsage)
		root.AddCommand(cmd)
	}
}

// A flagGroup is a heading of the help, with the names of its flags in their order.
type flagGroup struct {
	heading string
	names   []string
}

// flagGroups sorts the flags by task. A flag goes under the first heading that names it.
// Those that most people need come first.
func flagGroups() []flagGroup {
	var reading []string
	cmd, _ := readingCommand()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { reading = append(reading, flag.Name) })
	return []flagGroup{
		{"Flags", []string{"parts", "solvers", "solver", "objective", "time", "output", "out", "cert", "to", "trail", "html", "json"}},
		{"Limits", []string{"quick", "gap", "target", "work", "threads", "memory", "seed", "repeats", "grace", "no-limits"}},
		{"Answers and reports", []string{"start", "optima", "answer-format", "solutions", "reference", "score", "results", "tables", "style", "plots", "force"}},
		{"Constraints", []string{"in-cover", "in-set", "count-first"}},
		{"Reading the graph", reading},
		{"Seeing what it does", []string{"log", "stats", "without"}},
	}
}

// writeUsage is cobra's usage text, with the flags grouped by task.
func writeUsage(cmd *cobra.Command) error {
	var text strings.Builder
	fmt.Fprintf(&text, "Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
	var left []*pflag.Flag
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			left = append(left, flag)
		}
	})
	section := func(heading string, flags []*pflag.Flag) {
		set := pflag.NewFlagSet(heading, pflag.ContinueOnError)
		set.SortFlags = false
		for _, flag := range flags {
			set.AddFlag(flag)
		}
		if len(flags) > 0 {
			fmt.Fprintf(&text, "\n%s:\n%s", heading, set.FlagUsages())
		}
	}
	last := "Flags"
	if cmd.Flags().Lookup("in-cover") != nil { // The commands that read no instance have few flags.
		for _, group := range flagGroups() {
			var flags []*pflag.Flag
			for _, name := range group.names {
				if at := slices.IndexFunc(left, func(flag *pflag.Flag) bool { return flag.Name == name }); at >= 0 {
					flags = append(flags, left[at])
					left = slices.Delete(left, at, at+1)
				}
			}
			section(group.heading, flags)
		}
		last = "Other flags"
	}
	section(last, left)
	_, err := io.WriteString(cmd.OutOrStderr(), text.String())
	return err
}
