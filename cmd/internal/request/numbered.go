package request

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"example.com/mwvc/instance"
)

// numbered builds a graph from its "weights" and "edges", which are valid JSON.
func numbered(weightList, edgeList jsontext.Value, threads int) (*instance.Instance, error) {
	edges, err := readEdges(edgeList)
	if err != nil {
		return nil, err
	}
	if weightList.Kind() == '"' {
		weights, err := unpack("weights", weightList, 8, func(word []byte) int64 { return int64(binary.LittleEndian.Uint64(word)) })
		if err != nil {
			return nil, err
		}
		return instance.NewOn(threads, weights, edges)
	}
	weights, err := readWeights(weightList)
	if err != nil {
		return nil, err
	}
	in, err := instance.NewOn(threads, make([]int64, len(weights)), edges)
	if err != nil {
		return nil, err
	}
	return in.WithWeights(weights)
}

// readWeights only cuts at commas. Whatever is no list of numbers then has a part
// that is no number.
func readWeights(list jsontext.Value) ([]instance.Decimal, error) {
	if list.Kind() != '[' {
		return nil, errors.New(`"weights" must be a list of numbers`)
	}
	text := strings.TrimSpace(string(list[1 : len(list)-1]))
	if text == "" {
		return nil, nil
	}
	weights := make([]instance.Decimal, 0, strings.Count(text, ",")+1)
	for part := range strings.SplitSeq(text, ",") {
		weight, err := instance.ParseDecimal(strings.TrimSpace(part))
		if err != nil {
			return nil, fmt.Errorf("the weight of vertex %d: %w", len(weights), err)
		}
		weights = append(weights, weight)
	}
	return weights, nil
}

func readEdges(list jsontext.Value) (edges [][2]int32, err error) {
	if list.Kind() == '"' {
		return unpack("edges", list, 8, func(word []byte) [2]int32 {
			return [2]int32{int32(binary.LittleEndian.Uint32(word)), int32(binary.LittleEndian.Uint32(word[4:]))}
		})
	}
	var pairs [][2]*int32 // pointers, so that null is not read as 0
	if list.Kind() != '[' || json.Unmarshal(list, &pairs) != nil ||
		slices.ContainsFunc(pairs, func(p [2]*int32) bool { return p[0] == nil || p[1] == nil }) {
		return nil, errors.New(`beside "weights", "edges" must be pairs of positions, such as [[0, 1], [1, 2]]`)
	}
	for _, p := range pairs {
		edges = append(edges, [2]int32{*p[0], *p[1]})
	}
	return edges, nil
}

// unpack reads a string of base64 that has a word of some bytes for each item.
func unpack[Item any](key string, quoted jsontext.Value, size int, item func(word []byte) Item) ([]Item, error) {
	text := quoted[1 : len(quoted)-1]
	if bytes.IndexByte(text, '\\') >= 0 { // some writers escape a slash
		text, _ = jsontext.AppendUnquote(nil, quoted)
	}
	packed, err := base64.StdEncoding.AppendDecode(nil, text)
	if err != nil || len(packed)%size != 0 {
		return nil, fmt.Errorf("a string for %q must be base64 of %d bytes for each", key, size)
	}
	items := make([]Item, len(packed)/size)
	for i := range items {
		items[i] = item(packed[size*i:])
	}
	return items, nil
}
