package cmd

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/request"
	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
	"example.com/mwvc/solve"
)

// lineFlags are the command's flags, as one line of solve --lines has changed them.
type lineFlags struct {
	limits             limitFlags
	read               readFlags
	timed              bool // the line has a time of its own
	certificate, graph string
	force, progress    bool
	optima             int
	start              []int32

	allowFiles bool
	inUse      []string
}

func (r *lineRun) newLineFlags() *lineFlags {
	return &lineFlags{
		limits: *r.flags.limits, read: *r.flags.read,
		force: r.flags.force, optima: r.flags.optima,
		allowFiles: r.flags.allowFiles, inUse: []string{fileName(r.path), "/dev/stdin", fileName(r.flags.limits.log)},
	}
}

// keys are the flags that a line may carry, with _ for -.
func (f *lineFlags) keys() request.Flags {
	return request.Flags{
		"time": func(text string) error {
			f.timed = true
			return (*timeValue)(&f.limits.time).Set(text)
		},
		"seed": func(text string) (err error) {
			if f.limits.seed, err = strconv.ParseUint(text, 10, 64); err != nil {
				return errors.New("want a whole number from 0")
			}
			return nil
		},
		"optima": func(text string) (err error) {
			f.optima, err = strconv.Atoi(text)
			if err != nil || f.optima < 1 {
				return errors.New("want a number from 1")
			}
			return nil
		},
		"target":      f.limits.target.Set,
		"memory":      f.limits.memory.Set,
		"progress":    setSwitch(&f.progress),
		"work":        f.limits.work.Set,
		"gap":         f.limits.gap.Set,
		"threads":     f.limits.threads.Set,
		"quick":       setSwitch(&f.limits.quick),
		"objective":   choiceValue{&f.read.objective, []string{string(instance.Cover), string(instance.Set), string(instance.Clique)}}.Set,
		"loops":       choiceValue{&f.read.loops, []string{"force", "drop"}}.Set,
		"decimals":    f.read.decimals.Set,
		"count_first": setSwitch(&f.read.countFirst),
		"force":       setSwitch(&f.force),
		"cert":        f.setPath(&f.certificate),
		"save_graph":  f.setPath(&f.graph),
	}
}

// checkLineFlags refuses the flags that speak of one instance or one answer.
func checkLineFlags(cmd *cobra.Command) (err error) {
	keys, general := new(lineFlags).keys(), []string{"lines", "allow-files", "json", "log", "stats", "without", "weight-column"}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name == "cert" {
			err = errors.New(`--cert does not go with --lines: give --allow-files, and each line its own "cert"`)
		} else if keys[strings.ReplaceAll(flag.Name, "-", "_")] == nil && !slices.Contains(general, flag.Name) {
			err = fmt.Errorf("--%s does not go with --lines", flag.Name)
		}
	})
	return err
}

func setSwitch(on *bool) func(string) error {
	return func(text string) (err error) {
		if *on, err = strconv.ParseBool(text); err != nil {
			return errors.New("want true or false")
		}
		return nil
	}
}

// setPath needs the user's leave, since the lines may be someone else's data.
func (f *lineFlags) setPath(path *string) func(string) error {
	return func(text string) error {
		switch {
		case !f.allowFiles:
			return errors.New("a line may name a file only with --allow-files")
		case fileName(text) == "":
			return errors.New("want the name of a file")
		case slices.ContainsFunc(f.inUse, func(other string) bool { return other != "" && atomicfile.Same(text, other) }):
			return errors.New("it would overwrite a file that is in use")
		}
		*path, f.inUse = text, append(f.inUse, text)
		return nil
	}
}

// readLine takes the line's flags, and returns the problem that it states.
func (f *lineFlags) readLine(line []byte) (*format.File, error) {
	asked, err := request.Read(line, f.keys(), func() format.Options {
		options := f.read.options()
		options.Threads = int(f.limits.threads)
		return options
	})
	if err != nil {
		return nil, err
	}
	file := asked.File
	f.start = asked.Start
	if err := f.read.pose(file); err != nil {
		return nil, err
	}
	file.Instance, err = file.Instance.WithForced(asked.InCover, asked.InSet)
	return file, err
}

func (f *lineFlags) options(cmd *cobra.Command) solve.Options {
	options := f.limits.options(cmd)
	if f.timed && !f.limits.quick {
		options.Time = f.limits.time
	}
	if f.start != nil {
		options.Starts = [][]int32{f.start}
	}
	return options
}

// saveGraph writes the instance if that was asked for, and adds the writer's notes to the file's.
func (f *lineFlags) saveGraph(file *format.File) error {
	if f.graph == "" {
		return nil
	}
	to, err := outputFormat(f.graph, "")
	if err != nil {
		return errors.New("save_graph: want a name whose extension tells the format, such as .txt or .json")
	}
	graph, err := file.Instance.WithForced(nil, nil) // verify takes those from its own flags
	if err != nil {
		return err
	}
	var notes strings.Builder
	err = (&app{stderr: &notes}).writeInstance(f.graph, to, graph)
	for note := range strings.Lines(notes.String()) {
		file.Notes = append(file.Notes, strings.TrimSpace(note))
	}
	return err
}
