package testcase

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/internal/reference"
)

const (
	answerSuffix      = ".out.txt"
	certificateSuffix = ".cert"
)

// name calls each file by its stem. Files that share one also keep the
// folders that tell them apart and, if those do not, their extensions.
func name(testcases []Testcase) {
	for i, t := range testcases {
		testcases[i].absolute, testcases[i].name = absolutePath(t.Path), reference.Stem(filepath.Base(t.Path))
		if t.Path == "-" {
			testcases[i].name = "stdin"
		}
	}
	for _, shorten := range []func(string) string{reference.Stem, filepath.Clean} {
		namesakes := map[string][]Testcase{}
		for _, t := range testcases {
			folded := strings.ToLower(t.name) // as macOS and Windows compare names
			namesakes[folded] = append(namesakes[folded], t)
		}
		folders := map[string]string{}
		for folded, group := range namesakes {
			if len(group) > 1 {
				folders[folded] = commonFolder(group)
			}
		}
		for i, t := range testcases {
			if folder, shared := folders[strings.ToLower(t.name)]; shared {
				testcases[i].name = shorten(t.within(folder))
			}
		}
	}
}

// commonFolder returns the absolute path of the innermost folder that holds all
// the testcases, with a separator at its end, or "" if there is none.
func commonFolder(testcases []Testcase) string {
	folder, _ := filepath.Split(testcases[0].absolute)
	for _, t := range testcases[1:] {
		for !strings.HasPrefix(t.absolute, folder) {
			folder, _ = filepath.Split(folder[:len(folder)-1])
		}
	}
	return folder
}

func absolutePath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// ShortNames returns the testcases' paths less the folders that all share.
func ShortNames(testcases []Testcase) []string {
	folder := commonFolder(testcases)
	// A path from the root, less its first slash, would be no shorter and only mislead.
	isRoot := filepath.Dir(filepath.Clean(folder)) == filepath.Clean(folder)
	names := make([]string, len(testcases))
	for i, t := range testcases {
		if names[i] = t.within(folder); isRoot {
			names[i] = t.Path
		}
	}
	return names
}

// within returns the testcase's path from a result of commonFolder.
func (t Testcase) within(folder string) string { return strings.TrimPrefix(t.absolute, folder) }

// AnswerIn and CertificateIn return "" for no folder.
func (t Testcase) AnswerIn(folder string) string      { return t.fileIn(folder, answerSuffix) }
func (t Testcase) CertificateIn(folder string) string { return t.fileIn(folder, certificateSuffix) }

func (t Testcase) fileIn(folder, suffix string) string {
	if folder == "" {
		return ""
	}
	return filepath.Join(folder, t.name+suffix)
}

// AnswersIn lists where someone's answer may be, the likeliest first, in a
// folder that is flat or laid out like the instances.
func (t Testcase) AnswersIn(folder string) (paths []string) {
	for _, name := range []string{reference.Stem(t.relative), t.name} {
		for _, suffix := range []string{answerSuffix, ".out", ".ans", ".sol", ".vc", certificateSuffix} {
			paths = append(paths, filepath.Join(folder, name+suffix))
		}
	}
	return paths
}

// PrepareFolder makes the folders that the testcases' files go to, and sees that
// each file can be written and would replace no instance.
func PrepareFolder(folder string, testcases []Testcase) error {
	owners := map[string]string{}
	for _, t := range testcases {
		owners[t.absolute] = "the input " + t.Path
	}
	for _, t := range testcases {
		if t.Err != nil {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(t.AnswerIn(folder)), 0o777); err != nil {
			return fmt.Errorf("--out: %w", err)
		}
		for _, path := range []string{t.AnswerIn(folder), t.CertificateIn(folder)} {
			absolute := absolutePath(path)
			if atomicfile.Same(path, t.Path) {
				absolute = t.absolute
			}
			if owner, taken := owners[absolute]; taken {
				return fmt.Errorf("--out: %s would overwrite %s", path, owner)
			}
			owners[absolute] = "the result for " + t.Path
			file, err := atomicfile.Create(path)
			if err != nil {
				return err
			}
			file.Discard()
		}
	}
	return nil
}

// CertificatesIn lists those of AnswersIn that are named as certificates.
func (t Testcase) CertificatesIn(folder string) []string {
	return slices.DeleteFunc(t.AnswersIn(folder), func(path string) bool { return !strings.HasSuffix(path, certificateSuffix) })
}

// Strays lists the answers and certificates in a folder that belong to none of the testcases.
func Strays(folder string, testcases []Testcase) (strays []string) {
	owned := map[string]bool{}
	for _, t := range testcases {
		for _, path := range t.AnswersIn(folder) {
			owned[path] = true
		}
	}
	// What cannot be listed has been reported if a testcase needed it.
	_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
		if !owned[path] && (strings.HasSuffix(path, answerSuffix) || strings.HasSuffix(path, certificateSuffix)) {
			strays = append(strays, path)
		}
		return nil
	})
	return strays
}
