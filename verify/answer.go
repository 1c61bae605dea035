package verify

import (
	"context"
	"fmt"
	"io"
	"strings"

	"example.com/mwvc/instance"
)

// ReadAnswer returns the vertices that a plain answer names, in ascending
// order, whether or not they are a cover. An answer has one id on a line, or
// several with spaces between. An unknown or repeated id is an [*Error].
func ReadAnswer(in *instance.Instance, r io.Reader) (vertices []int32, err error) {
	defer catch(&err)
	return readAnswer(in, newLines(context.Background(), in, r)), nil
}

func readAnswer(in *instance.Instance, file *lines) []int32 {
	chosen := make(choice, in.Vertices())
	for file.scan() {
		line := string(file.rest)
		if _, whole := in.Lookup(line); whole {
			chosen.add(in, file, line)
			continue
		}
		if strings.HasPrefix(line, "#FID") { // PLINK heads its lists of samples so
			continue
		}
		for id := range strings.FieldsSeq(line) {
			chosen.add(in, file, id)
		}
	}
	return chosen.list()
}

// A choice marks the vertices that a file has named.
type choice []bool

func (c choice) add(in *instance.Instance, file *lines, id string) {
	v, ok := in.Lookup(id)
	if !ok {
		file.fail(fmt.Sprintf("%.40q is not a vertex of the instance", id))
	}
	if c[v] {
		file.fail(fmt.Sprintf("vertex %s is repeated", in.ID(v)))
	}
	c[v] = true
}

func (c choice) list() []int32 {
	vertices := []int32{}
	for v, chosen := range c {
		if chosen {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}
