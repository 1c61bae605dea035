package cmd

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/cluster"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance/format"
)

type splitFlags struct {
	read   *readFlags
	limits *limitFlags
	starts []string
	parts  int
	out    string
}

func (a *app) splitCommand() *cobra.Command {
	var f splitFlags
	cmd := &cobra.Command{
		Use:   "split FILE --parts N --out DIR",
		Short: "Cut a hard instance into jobs for many machines",
		Long: `Split searches within the limits, and cuts what is then open into N parts of
about equal size. It writes DIR/jobs, with a shell command on each line, and
DIR/slurm.sh, a job array. The jobs share nothing but DIR. They may run in any
order, and go on where they were if they are killed and run again. Merge joins them.

On a DIR that is in use, split keeps what the jobs have done and cuts the rest again.`,
		Example: `  mwvc split examples/mesh.txt --parts 4 --out parts --time 0.1
  sh parts/jobs
  mwvc merge examples/mesh.txt parts -o cover.txt --cert proof.cert`,
		Args: arguments(1, 1, "one FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.split(cmd, args[0], f) },
	}
	f.limits = addLimitFlags(cmd)
	cmd.Flags().IntVar(&f.parts, "parts", 0, "cut into this `many` jobs")
	cmd.Flags().StringVar(&f.out, "out", "", "the `folder` that the jobs share")
	cmd.Flags().StringArrayVar(&f.starts, "start", nil, "begin from the answer in this `file`")
	f.read = addObjectiveFlags(cmd)
	_ = cmd.MarkFlagDirname("out") // this fails only for a missing flag
	return cmd
}

func (a *app) split(cmd *cobra.Command, path string, f splitFlags) error {
	if f.parts < 1 || f.parts > cluster.MaxParts || fileName(f.out) == "" {
		return fmt.Errorf("split needs --out DIR, and --parts N from 1 to %d", cluster.MaxParts)
	}
	launch, err := cluster.NewLaunch(f.out)
	if err != nil {
		return err
	}
	folder, file, unlock, err := a.prepareFolder(cmd, path, f)
	if err != nil {
		return err
	}
	defer unlock()
	j := &job{app: a, began: a.started, options: f.limits.options(cmd), resume: true, parts: f.parts, in: file.Instance, row: newRow(path, file, a.started)}
	if j.options.Quick {
		j.options.Quick, j.options.Work = false, 1 // the least search that there is to cut
	}
	var closeLog func() error
	if j.options.Logger, closeLog, err = a.openLog(f.limits.log, append(append(folder.Files(), path), append(f.read.inputs(), f.starts...)...)...); err != nil {
		return err
	}
	defer closeLog()
	if j.options.Starts, err = a.readStarts(cmd.Context(), j.in, f.starts); err != nil {
		return err
	}
	if folder.Round > 0 {
		if j.options.Resume, err = folder.Merge(cmd.Context(), j.in); errors.Is(err, cluster.ErrNoBase) {
			j.note("the last split is lost, and only its cover is used")
		} else if err != nil {
			return err
		}
	}
	if j.files, err = solution.Create(folder.File(cluster.Answer), ""); err != nil {
		return err
	}
	defer j.files.Discard()

	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	base, err := j.run(ctx)
	if err != nil {
		return err
	}
	base.ReadWith = f.read.given()
	if err := folder.Advance(base, launch); err != nil {
		return err
	}
	outcome := fmt.Sprintf("jobs: %d", folder.Parts)
	if folder.Parts == 0 {
		outcome = "no jobs are needed, and merge gives the result"
	} else if folder.Parts < f.parts {
		outcome += fmt.Sprintf(", as the time or the open nodes did not last for %d", f.parts)
	}
	fmt.Fprintf(a.stderr, "%v, %.2f s; %s\n", restate(j.row, j.in), j.row.TotalTime.Seconds(), outcome)
	return writeStats(a.stderr, j.row.Instance, j.row.Stats)
}

// leastSplitWait is how long a split waits for another of the same folder, however short its --time.
const leastSplitWait = time.Second

// prepareFolder reads the instance, and gives the folder a copy. Other splits of it wait until
// unlock, for as long as their limits allow.
func (a *app) prepareFolder(cmd *cobra.Command, path string, f splitFlags) (folder *cluster.Folder, file *format.File, unlock func(), err error) {
	if folder, err = cluster.Open(f.out); err == nil {
		err = restoreReadFlags(cmd, folder.Flags)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, nil, err
	}
	if file, err = a.readInstance(path, f.read.unposed()); err != nil {
		return nil, nil, nil, err
	}
	graph, told := file.Instance, len(file.Notes)
	if err := f.read.pose(file); err != nil {
		return nil, nil, nil, err
	}
	a.printNotes(displayName(path), file.Notes[told:]...)
	if _, err := file.Instance.Conflicts(); err != nil {
		return nil, nil, nil, fmt.Errorf("a clique is split on the complement: %w", err)
	}
	if err := os.MkdirAll(f.out, 0o777); err != nil {
		return nil, nil, nil, fmt.Errorf("--out: %w", err)
	}
	waiting, cancel := context.WithTimeout(cmd.Context(), max(f.limits.time-time.Since(a.started), leastSplitWait))
	defer cancel()
	if unlock, err = atomicfile.Lock(waiting, folder.File(cluster.Manifest)); err != nil {
		return nil, nil, nil, fmt.Errorf("another split of %s is still at work", f.out)
	}
	if folder, err = cluster.Open(f.out); errors.Is(err, fs.ErrNotExist) {
		err = folder.Begin(file.Instance, storeReadFlags(cmd))
	} else if err == nil {
		err = folder.Check(displayName(path), file.Instance)
	}
	if err == nil {
		err = folder.WriteInstance(graph, file.Instance)
	}
	if err == nil {
		_, _, err = readCopy(folder) // here, rather than in every job
	}
	if err != nil {
		unlock()
		return nil, nil, nil, err
	}
	return folder, file, unlock, nil
}
