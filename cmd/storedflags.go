package cmd

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mwvc/cmd/internal/cluster"
	"example.com/mwvc/instance"
	"example.com/mwvc/instance/format"
)

// readingCommand has the reading flags and no others.
func readingCommand() (*cobra.Command, *readFlags) {
	cmd := &cobra.Command{}
	return cmd, addObjectiveFlags(cmd)
}

// storeReadFlags returns the values of the reading flags that were given, with files by their whole paths.
func storeReadFlags(cmd *cobra.Command) map[string][]string {
	reading, _ := readingCommand()
	stored := map[string][]string{}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if reading.Flags().Lookup(flag.Name) == nil {
			return
		}
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		} else if path, err := filepath.Abs(values[0]); err == nil && values[0] != "" && namesFile(flag) {
			values[0] = path
		}
		stored[flag.Name] = values
	})
	return stored
}

// namesFile reports whether a flag's value is a path, which its usage says.
func namesFile(flag *pflag.Flag) bool {
	placeholder, _ := pflag.UnquoteUsage(flag)
	return placeholder == "file"
}

// restoreReadFlags sets those of the stored flags that the user has not given.
func restoreReadFlags(cmd *cobra.Command, stored map[string][]string) error {
	reading, _ := readingCommand()
	for name, values := range stored {
		if reading.Flags().Lookup(name) == nil {
			return fmt.Errorf("%s has the unknown flag %.40q", cluster.Manifest, name)
		}
		if cmd.Flags().Changed(name) {
			continue
		}
		for _, value := range values {
			if err := cmd.Flags().Set(name, value); err != nil {
				return fmt.Errorf("%s: %w", cluster.Manifest, err)
			}
		}
	}
	return nil
}

// unposed returns the flags that read the graph, and leave the rest to pose.
func (f readFlags) unposed() *readFlags {
	if f.dropsLoops() {
		f.loops = "drop"
	}
	f.problemFlags = problemFlags{objective: string(instance.Cover)}
	return &f
}

// readCopy reads a folder's own copy of the instance. It also returns the flags that the original was read with.
func readCopy(folder *cluster.Folder) (*format.File, *readFlags, error) {
	cmd, stored := readingCommand()
	if err := restoreReadFlags(cmd, folder.Flags); err != nil {
		return nil, nil, err
	}
	file, err := folder.ReadGraph()
	if err != nil {
		return nil, nil, err
	}
	local := *stored
	local.inCover = folder.File(cluster.InCover)
	local.inSet = folder.File(cluster.InSet)
	if err := local.pose(file); err != nil {
		return nil, nil, err
	}
	return file, stored, folder.Check(folder.File(cluster.Graph), file.Instance)
}
