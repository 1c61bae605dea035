package cluster

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/cmd/internal/solution"
	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

const version = 1

// The names in a folder.
const (
	Manifest = "split.json"
	Graph    = "graph.txt"
	IDs      = "ids.json"
	InCover  = "in-cover.txt"
	InSet    = "in-set.txt"
	Answer   = "answer.txt"
	Jobs     = "jobs"
	Slurm    = "slurm.sh"
)

// A Folder is what its manifest says.
type Folder struct {
	path string

	Version   int                 `json:"version"`
	Hash      string              `json:"instance"`
	Objective instance.Objective  `json:"objective"`
	Flags     map[string][]string `json:"flags"` // that the instance was read with
	Round     int                 `json:"round"` // 0 until the first split is done
	Parts     int                 `json:"parts"` // 0 if it left nothing open
}

// Open reads a folder's manifest. If there is none, the error is [fs.ErrNotExist], and the folder is ready for [Folder.Begin].
func Open(path string) (*Folder, error) {
	f := &Folder{path: path}
	text, err := os.ReadFile(f.File(Manifest))
	if errors.Is(err, fs.ErrNotExist) {
		return f, fmt.Errorf("%s is not a folder that mwvc split has written: %w", path, err)
	} else if err != nil {
		return nil, err
	}
	// The version comes first, as a later one may give the other keys other types.
	if err = json.Unmarshal(text, f); f.Version > version {
		return nil, fmt.Errorf("%s has version %d, and this mwvc reads versions up to %d", f.File(Manifest), f.Version, version)
	} else if err == nil && (f.Version < 1 || f.Round < 0 || f.Parts < 0 || f.Parts > MaxParts) {
		err = errors.New("it has no version, or a number is out of range")
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged: %w", f.File(Manifest), err)
	}
	return f, nil
}

// MaxParts is far above any scheduler's array, and keeps a slip of the finger from filling a disk.
const MaxParts = 100_000

// File returns the path of one of the names above.
func (f *Folder) File(name string) string { return filepath.Join(f.path, name) }

func (f *Folder) round(number int) string { return f.File("round" + strconv.Itoa(number)) }

func (f *Folder) base() string { return filepath.Join(f.round(f.Round), "base.cert") }

// Part returns the path of a job's certificate.
func (f *Folder) Part(number int) string {
	return filepath.Join(f.round(f.Round), strconv.Itoa(number)+".cert")
}

// Files lists the paths that are the folder's own.
func (f *Folder) Files() (paths []string) {
	for _, name := range []string{Manifest, Graph, IDs, InCover, InSet, Answer, Jobs, Slurm} {
		paths = append(paths, f.File(name))
	}
	for number := range f.Parts {
		paths = append(paths, f.Part(number+1))
	}
	return append(paths, f.base())
}

// Check fails unless the folder is of this instance.
func (f *Folder) Check(name string, in *instance.Instance) error {
	if f.Hash == in.Hash() && f.Objective == in.Objective() {
		return nil
	}
	// A stored folder may know an instance that is read with --complement by the graph in the file.
	if f.Flags["complement"] != nil {
		graph, err := in.Opposite()
		if err == nil && f.Hash == graph.Hash() && (f.Objective == instance.Set) == (graph.Objective() == instance.Set) {
			return nil
		}
	}
	return fmt.Errorf("%s is not the instance that was split into %s, or is read with other flags", name, f.path)
}

// Begin gives a folder its manifest, which marks the other names as ours. So none may be taken.
func (f *Folder) Begin(in *instance.Instance, flags map[string][]string) error {
	for _, path := range append(f.Files(), f.round(1)) {
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s would be overwritten: split into another folder", path)
		}
	}
	f.Version, f.Hash, f.Objective, f.Flags = version, in.Hash(), in.Objective(), flags
	return f.writeManifest()
}

func (f *Folder) writeManifest() error {
	return atomicfile.Write(f.File(Manifest), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(f)
	})
}

// Advance makes a split the next round, and writes its jobs.
func (f *Folder) Advance(base *solve.Result, launch Launch) error {
	f.Round, f.Parts = f.Round+1, 0
	if open := base.OpenParts(); len(open) > 0 && !base.Optimal() {
		f.Parts = open[len(open)-1]
	}
	if err := os.MkdirAll(f.round(f.Round), 0o777); err != nil {
		return err
	}
	if err := solution.WriteCertificate(f.base(), base, nil); err != nil {
		return err
	}
	if err := f.writeManifest(); err != nil {
		return err
	}
	if f.Round > 1 {
		_ = os.RemoveAll(f.round(f.Round - 1)) // what stays, as when a job is writing there, does no harm
	}
	return launch.write(f)
}

// Superseded reports whether the folder has been split again since it was opened.
func (f *Folder) Superseded() bool {
	now, err := Open(f.path)
	return err == nil && now.Round != f.Round
}
