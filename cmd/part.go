package cmd

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/cluster"
	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

type partFlags struct {
	limitFlags
	json  bool
	every int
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
It saves its state in DIR as it goes, and goes on from there when it is run again.
It exits with status 0 also if a limit or a signal leaves the part unfinished.`,
		Example: `  mwvc split examples/mesh.txt --parts 4 --out parts --time 0.1
  mwvc part parts 1 --time 0.1`,
		Args: arguments(2, 2, "the DIR of a split, and the number N of a part"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.part(cmd.Context(), args[0], args[1], f) },
	}
	flags := cmd.Flags()
	flags.Var((*timeValue)(&f.time), "time", "stop after this time, finished or not: 10, 1.5s, 2m")
	flags.Var(&f.work, "work", "stop after this much counted work")
	flags.Var(&f.threads, "threads", "threads to use, or 0 for all cores")
	flags.IntVar(&f.every, "every", 0, "go on with the parts N+`K`, N+2K and so on, within the same --time")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	f.engineFlags.add(cmd)
	return cmd
}

func (a *app) part(ctx context.Context, dir, numeral string, f partFlags) error {
	number, err := strconv.Atoi(numeral)
	if err != nil || number < 1 {
		return fmt.Errorf("part %.40q: want a number from 1", numeral)
	}
	if f.every < 0 || f.every > cluster.MaxParts {
		return fmt.Errorf("--every %d: want a number from 1 to %d", f.every, cluster.MaxParts)
	}
	folder, err := cluster.Open(dir)
	if err != nil {
		return err
	}
	if folder.Round > 0 && number > folder.Parts { // as for a task that was queued before another split
		a.printNotes(dir, fmt.Sprintf("there is no part %d to search: the split has %d", number, folder.Parts))
		return nil
	}
	if err = a.searchParts(ctx, folder, number, f); err != nil && folder.Superseded() {
		a.printNotes(dir, fmt.Sprintf("it has been split again, so this job of part %d ends", number))
		return nil
	}
	return err
}

// searchParts searches the first part, and any others that --every asks for while there is time.
func (a *app) searchParts(ctx context.Context, folder *cluster.Folder, first int, f partFlags) error {
	file, read, err := readCopy(folder)
	if err != nil {
		return err
	}
	base, err := folder.Base(ctx, file.Instance)
	if err != nil {
		return err
	}
	folder.Reseal(base)
	logger, closeLog, err := a.openLog(f.log, folder.Files()...)
	if err != nil {
		return err
	}
	defer closeLog()
	ctx, release := stopOnSignal(ctx)
	defer release()

	for number := first; ; number += f.every {
		j := &job{app: a, began: a.started, resume: true, in: file.Instance, row: newRow(fmt.Sprint("part ", number), file, a.started)}
		j.label = j.row.Instance
		j.options = solve.Options{Part: number, Time: f.time, Work: int64(f.work), Threads: int(f.threads), Stats: f.stats, Without: f.without, Memory: f.memory.budget()}
		j.options.Resume = base
		j.options.Logger = logger
		if err := j.searchPart(ctx, folder, read, f.json); err != nil {
			return err
		}
		timeIsUp := f.time > 0 && time.Since(a.started) >= f.time
		if f.every == 0 || number+f.every > folder.Parts || ctx.Err() != nil || timeIsUp {
			return nil
		}
	}
}

// searchPart runs the job of one part. Its file is the folder's own, so whatever else is there is replaced.
func (j *job) searchPart(ctx context.Context, folder *cluster.Folder, read *readFlags, json bool) (err error) {
	number := j.options.Part
	if j.files, err = read.createFiles(folder.File(cluster.Answer), folder.Part(number), true); err != nil {
		return err
	}
	defer j.files.Discard()
	j.files.Split = j.options.Resume
	j.files.Part = number
	result, err := j.run(ctx)
	if err != nil {
		return err
	}
	if json {
		return writeJSON(j.stdout, partJSON{number, j.files.Finished(), result.Cost, result.Stats})
	}
	state := "finished"
	if !j.files.Finished() {
		state = "unfinished, and saved"
	}
	fmt.Fprintf(j.stderr, "part %d of %d: %s, %.2f s\n", number, folder.Parts, state, j.row.TotalTime.Seconds())
	return writeStats(j.stderr, j.row.Instance, result.Stats)
}
