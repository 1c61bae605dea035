package cluster

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"example.com/mwvc/cmd/internal/atomicfile"
)

// A Launch is the shell command of a job, up to the number of its part.
type Launch string

// NewLaunch calls this program by its name if the PATH has it, as another machine's may
// too, and otherwise by its path.
func NewLaunch(folder string) (Launch, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return "", err
	}
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	if found, err := exec.LookPath("mwvc"); err == nil && atomicfile.Same(found, program) {
		program = "mwvc"
	}
	if strings.ContainsFunc(program+folder, unicode.IsControl) {
		return "", fmt.Errorf("%q or %q has a control character, which a line of jobs cannot hold", folder, program)
	}
	return Launch(quote(program) + " part " + quote(folder)), nil
}

var plainWord = regexp.MustCompile(`^[\w./-]+$`)

// quote makes one word of any text, for a POSIX shell.
func quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// mostTasks is the highest index of an array that Slurm allows by default. Past that, a task has several parts.
const mostTasks = 1000

// The script takes nothing from the array but its own task's number, so that any
// task can be submitted again alone. With exec, Slurm's signals reach the job.
const slurmScript = `#!/bin/sh
#SBATCH --job-name=mwvc
#SBATCH --array=1-%d
#SBATCH --cpus-per-task=1
#SBATCH --requeue
exec %s "$SLURM_ARRAY_TASK_ID"%s --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
`

func (l Launch) write(f *Folder) error {
	var jobs strings.Builder
	for number := range f.Parts {
		fmt.Fprintln(&jobs, l, number+1)
	}
	every := ""
	if f.Parts > mostTasks {
		every = fmt.Sprint(" --every ", mostTasks)
	}
	script := fmt.Sprintf(slurmScript, min(f.Parts, mostTasks), l, every)
	if f.Parts == 0 {
		script = "#!/bin/sh\n# Nothing is left to search.\n"
	}
	return errors.Join(writeText(f.File(Jobs), jobs.String()), writeText(f.File(Slurm), script))
}

func writeText(path, text string) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
