package cmd

import (
	"context"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/cluster"
	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

func (a *app) mergeCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "merge FILE DIR",
		Short: "Join the jobs of a split into one answer and one certificate",
		Long: `Merge gives the best answer that the jobs in DIR have found, and the bound that
they have proved together. It may be run at any time. Parts that are missing,
unfinished or damaged count with the bound that they have, and are named.

FILE is read with the flags that split was given. Files that have your own
seal are taken on it, and any others are checked in full.`,
		Example: `  mwvc split examples/mesh.txt --parts 4 --out parts --time 0.1
  mwvc merge examples/mesh.txt parts -o cover.txt --cert proof.cert`,
		Args: arguments(2, 2, "the FILE that was split, and the DIR of its jobs"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.merge(cmd, args[0], args[1], f) },
	}
	f.addOutputFlags(cmd)
	f.read = addObjectiveFlags(cmd)
	return cmd
}

func (a *app) merge(cmd *cobra.Command, path, dir string, f solveFlags) error {
	folder, err := cluster.Open(dir)
	if err != nil {
		return err
	}
	if err := restoreReadFlags(cmd, folder.Flags); err != nil {
		return err
	}
	return a.deliver(cmd.Context(), path, f, folder.Files(), func(in *instance.Instance) (*solve.Result, error) {
		if err := folder.Check(displayName(path), in); err != nil {
			return nil, err
		}
		return folder.Merge(cmd.Context(), in)
	})
}

// deliver is solve for a result that is made from other files, with no search.
func (a *app) deliver(ctx context.Context, path string, f solveFlags, inputs []string, build func(*instance.Instance) (*solve.Result, error)) (err error) {
	if err := f.check(path, inputs...); err != nil {
		return err
	}
	j := &job{app: a, began: a.started, streams: f.certificate == standardStream}
	if j.files, err = f.createFiles(); err != nil {
		return err
	}
	defer j.files.Discard()
	file, err := a.readInstance(path, f.read)
	if err != nil {
		return err
	}
	j.in, j.row = file.Instance, newRow(path, file, a.started)
	if err := j.files.Recall(ctx, j.in); err != nil {
		return err
	}
	result, err := build(j.in)
	if err != nil {
		return err
	}
	if err := j.save(ctx, result); err != nil {
		return err
	}
	return a.printAnswer(j.in, result.Cover, nil, restate(j.row, j.in), f)
}
