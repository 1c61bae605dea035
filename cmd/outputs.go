package cmd

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/solution"
)

// addOutputFlags adds the flags that say where a result goes.
func (f *solveFlags) addOutputFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write the cover to this `file`")
	f.answerFormat = "list"
	addChoiceFlag(cmd, &f.answerFormat, "answer-format", "how the cover is written", "list", paceAnswer)
	flags.StringVar(&f.certificate, "cert", "", "write a certificate to this `file`, compressed if it ends in .gz, .zst, .xz or .bz2")
	addForceFlag(cmd, &f.force)
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
}

func addForceFlag(cmd *cobra.Command, force *bool) {
	cmd.Flags().BoolVar(force, "force", false, "let the certificate replace a file that is no certificate of this instance")
}

// createFiles opens the outputs of a run whose instance is read with these flags.
func (f *readFlags) createFiles(answer, certificate string, force bool) (*solution.Files, error) {
	files, err := solution.Create(fileName(answer), fileName(certificate))
	if err != nil {
		return nil, err
	}
	files.Force = force
	if certificate != "" {
		files.ReadWith = f.given()
	}
	return files, nil
}

// check refuses outputs that would destroy an input or each other.
// The cover may replace a start, which is how a search is continued.
func (f *solveFlags) check(path string, otherInputs ...string) error {
	switch {
	case f.answerFormat == paceAnswer && f.read.maximises():
		return errors.New("--answer-format pace writes a cover, not an independent set or a clique")
	case f.certificate == standardStream && (f.json || f.optima > 0 || fileName(f.output) == ""):
		return errors.New("--cert - needs standard output to itself: use -o FILE, and no --json or --optima")
	}
	inputs := f.read.roles(path)
	for _, other := range otherInputs {
		inputs = append(inputs, role{"an input", other})
	}
	return checkOutputs(inputs, role{"-o", fileName(f.output)}, role{"--cert", fileName(f.certificate)})
}

func (f *solveFlags) createFiles() (*solution.Files, error) {
	files, err := f.read.createFiles(f.output, f.certificate, f.force)
	if err == nil {
		files.PACE = f.answerFormat == paceAnswer
	}
	return files, err
}

// A role is a file, or "" for none, with what messages call it.
type role struct{ name, path string }

// roles lists the files that an instance is read from.
func (f *readFlags) roles(path string) []role {
	if path == standardStream {
		path = "/dev/stdin" // where there is one, this is the file that a shell has opened
	}
	return []role{{"the input", path}, {"the --weights file", f.weights}, {"the --ids file", f.ids}, {"the --in-cover file", f.inCover}, {"the --in-set file", f.inSet}}
}

func checkOutputs(taken []role, outputs ...role) error {
	for _, output := range outputs {
		for _, other := range taken {
			if output.path != "" && other.path != "" && atomicfile.Same(output.path, other.path) {
				return fmt.Errorf("%s %s would overwrite %s", output.name, output.path, other.name)
			}
		}
		taken = append(taken, role{"the " + output.name + " file", output.path})
	}
	return nil
}
