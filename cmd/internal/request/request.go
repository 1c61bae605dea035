package request

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/mwvc/instance/format"
)

// Flags are what a line may set, by key. Each takes the text of its value.
type Flags map[string]func(string) error

// nodeLinkKeys are the top-level keys of the graphs that libraries write. Any
// other is refused, as it may be a misspelt limit.
var nodeLinkKeys = []string{"nodes", "edges", "links", "adjacency", "elements", "data", "directed", "multigraph", "graph", "name", "id"}

// listKeys are the keys whose values list vertices.
var listKeys = []string{"groups", "in_cover", "in_set", "start"}

// A Request is a line's graph, with its groups, and its lists of vertices. A list that is not given is nil.
type Request struct {
	*format.File
	InCover, InSet, Start []int32
}

// Read returns what is on a line, and passes its other values to flags. It asks for the options after that.
func Read(line []byte, flags Flags, options func() format.Options) (*Request, error) {
	values, err := split(line)
	if err != nil {
		return nil, err
	}
	graph := map[string]jsontext.Value{}
	for _, m := range values {
		if set := flags[m.key]; set != nil {
			if err := assign(set, m.value); err != nil {
				return nil, fmt.Errorf("%s: %w", m.key, err)
			}
		} else if m.key == "weights" || slices.Contains(listKeys, m.key) || slices.Contains(nodeLinkKeys, m.key) {
			graph[m.key] = m.value
		} else {
			return nil, fmt.Errorf("unknown key %.40q: besides its graph, a line may have %s", m.key, flags.names())
		}
	}
	file, err := readGraph(line, graph, options())
	if err != nil {
		return nil, err
	}
	r := &Request{File: file}
	return r, r.readLists(graph)
}

func readGraph(line []byte, graph map[string]jsontext.Value, options format.Options) (*format.File, error) {
	if graph["weights"] == nil {
		options.Format = "json"
		file, err := format.Read(bytes.NewReader(line), "", options)
		if bad, ok := errors.AsType[*format.Error](err); ok {
			err = errors.New(bad.Cause) // the caller knows the file and the line
		}
		return file, err
	}
	if graph["edges"] == nil && graph["groups"] != nil {
		graph["edges"] = jsontext.Value("[]")
	}
	if graph["nodes"] != nil || graph["edges"] == nil {
		return nil, errors.New(`"weights" goes with "edges" between its positions, and with no "nodes"`)
	}
	in, err := numbered(graph["weights"], graph["edges"], options.Threads)
	if err == nil && options.DropLoops {
		in = in.WithoutLoops()
	}
	return &format.File{Instance: in, Format: "json"}, err
}

func (f Flags) names() string {
	return strings.Join(slices.Concat(slices.Sorted(maps.Keys(f)), listKeys), ", ")
}

type member struct {
	key   string
	value jsontext.Value // a part of the line
}

// split checks a line's syntax, and returns the members of its object.
func split(line []byte) (members []member, err error) {
	defer func() {
		if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
			err = fmt.Errorf("bad JSON at byte %d: %v", syntax.ByteOffset+1, syntax.Err)
		}
	}()
	decoder := decoderOf(line)
	if open, err := decoder.ReadToken(); err != nil || open.Kind() != '{' {
		return nil, errors.New("want a JSON object, all on one line")
	}
	for decoder.PeekKind() != '}' {
		token, err := decoder.ReadToken()
		if err != nil {
			return nil, err
		}
		key := token.String()
		value, err := decoder.ReadValue()
		if err != nil {
			return nil, err
		}
		end := int(decoder.InputOffset())
		members = append(members, member{key, line[end-len(value) : end]})
	}
	if _, err := decoder.ReadToken(); err != nil {
		return nil, err
	}
	if _, err := decoder.ReadToken(); err != io.EOF {
		return nil, errors.New("the line goes on after the end of its object")
	}
	return members, nil
}

// decoderOf reads text in place, which the library does only for a Buffer.
func decoderOf(text []byte) *jsontext.Decoder { return jsontext.NewDecoder(bytes.NewBuffer(text)) }

// assign sets a flag from a string, number or boolean. Null leaves it as it is.
func assign(set func(string) error, value jsontext.Value) error {
	switch value.Kind() {
	case 'n':
		return nil
	case '{', '[':
		return errors.New("want a string, a number, true or false")
	}
	token, _ := decoderOf(value).ReadToken()
	return set(token.String())
}
