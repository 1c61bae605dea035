package cmd

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/cluster"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

type partFlags struct {
	limitFlags
	json bool
}

type partJSON struct {
	Part     int              `json:"part"`
	Finished bool             `json:"finished"`
	Cost     instance.Decimal `json:"cost"`
	Stats    *solve.Stats     `json:"stats,omitempty"`
}

func (a *app) partCommand() *cobra.Command {
	f := partFlags{limitFlags: limitFlags{threads: 1}}
	cmd := &cobra.Command{
		Use:   "part DIR N",
		Short: "Run one job of a split",
		Long: `Part searches part N of a split until it is finished, as the lines of DIR/jobs do.
It saves its state in DIR as it goes, and goes on from there when it is run again.`,
		Example: `  mwvc split examples/mesh.txt --parts 4 --out parts --time 0.1
  mwvc part parts 1 --time 0.1`,
		Args: arguments(2, 2, "the DIR of a split, and the number N of a part"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.part(cmd.Context(), args[0], args[1], f) },
	}
	flags := cmd.Flags()
	flags.Var((*timeValue)(&f.time), "time", "stop after this time, finished or not: 10, 1.5s, 2m")
	flags.Var(&f.work, "work", "stop after this much counted work")
	flags.Var(&f.threads, "threads", "threads to use, or 0 for all cores")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	f.engineFlags.add(cmd)
	return cmd
}

func (a *app) part(ctx context.Context, dir, numeral string, f partFlags) error {
	number, err := strconv.Atoi(numeral)
	if err != nil || number < 1 {
		return fmt.Errorf("part %.40q: want a number from 1", numeral)
	}
	folder, err := cluster.Open(dir)
	if err != nil {
		return err
	}
	if folder.Round > 0 && number > folder.Parts { // as for a task that was queued before another split
		a.printNotes(dir, fmt.Sprintf("there is no part %d to search: the split has %d", number, folder.Parts))
		return nil
	}
	if err = a.searchPart(ctx, folder, number, f); err != nil && folder.Superseded() {
		a.printNotes(dir, fmt.Sprintf("it has been split again, so this job of part %d ends", number))
		return nil
	}
	return err
}

func (a *app) searchPart(ctx context.Context, folder *cluster.Folder, number int, f partFlags) error {
	file, _, err := readCopy(folder)
	if err != nil {
		return err
	}
	j := &job{app: a, began: a.started, resume: true, in: file.Instance, row: newRow(fmt.Sprint("part ", number), file, a.started)}
	j.label = j.row.Instance
	j.options = solve.Options{Part: number, Time: f.time, Work: int64(f.work), Threads: int(f.threads), Stats: f.stats, Without: f.without, Memory: f.memory.budget()}
	if j.options.Resume, err = folder.Base(ctx, j.in); err != nil {
		return err
	}
	var closeLog func() error
	if j.options.Logger, closeLog, err = a.openLog(f.log, folder.Files()...); err != nil {
		return err
	}
	defer closeLog()
	if j.files, err = solution.Create(folder.File(cluster.Answer), folder.Part(number)); err != nil {
		return err
	}
	defer j.files.Discard()

	ctx, release := stopOnSignal(ctx)
	defer release()
	result, err := j.run(ctx)
	if err != nil {
		return err
	}
	_, saved := j.files.Earlier()
	finished := saved != nil && (saved.Optimal() || !slices.Contains(saved.OpenParts(), number))
	if f.json {
		return writeJSON(a.stdout, partJSON{number, finished, result.Cost, result.Stats})
	}
	state := "finished"
	if !finished {
		state = "unfinished, and saved"
	}
	fmt.Fprintf(a.stderr, "part %d of %d: %s, %.2f s\n", number, folder.Parts, state, j.row.TotalTime.Seconds())
	return writeStats(a.stderr, j.row.Instance, result.Stats)
}
