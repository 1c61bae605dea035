package solution

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	"example.com/mwvc/instance"
	"example.com/mwvc/verify"
)

// List returns the vertices that a file names, as an answer does, but in any
// number of mentions. An unknown id is an error.
func (s Source) List(in *instance.Instance) (vertices []int32, err error) {
	err = s.read(func(r io.Reader) (err error) {
		vertices, err = readList(in, r, func(id string, line int) error {
			return &verify.Error{Line: line, Cause: fmt.Sprintf("%.40q is not a vertex of the instance", id)}
		})
		return err
	})
	return vertices, err
}

// readList takes a line for one id if the instance has that, and else for several.
func readList(in *instance.Instance, r io.Reader, unknown func(id string, line int) error) (vertices []int32, err error) {
	vertices = []int32{}
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, math.MaxInt32)
	for number := 1; lines.Scan(); number++ {
		if v, whole := in.Lookup(strings.TrimSpace(lines.Text())); whole {
			vertices = append(vertices, v)
			continue
		}
		if strings.HasPrefix(lines.Text(), "#FID") { // PLINK heads its lists of samples so
			continue
		}
		for id := range strings.FieldsSeq(lines.Text()) {
			if v, known := in.Lookup(id); known {
				vertices = append(vertices, v)
			} else if err := unknown(id, number); err != nil {
				return nil, err
			}
		}
	}
	return vertices, lines.Err()
}
