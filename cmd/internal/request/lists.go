package request

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// endOfGroup follows each group in a string of them.
const endOfGroup = -1

// readLists reads the values of listKeys, once the graph is known.
func (r *Request) readLists(values map[string]jsontext.Value) (err error) {
	for _, key := range listKeys {
		value := values[key]
		if value == nil || value.Kind() == 'n' {
			continue
		}
		switch key {
		case "groups":
			err = r.readGroups(value)
		case "in_cover":
			r.InCover, err = r.vertices(value)
		case "in_set":
			r.InSet, err = r.vertices(value)
		case "start":
			r.Start, err = r.vertices(value)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	return nil
}

// vertices reads a list of ids.
func (r *Request) vertices(list jsontext.Value) ([]int32, error) {
	if list.Kind() != '[' {
		return nil, errors.New("want a list of ids")
	}
	vertices := []int32{}
	decoder := decoderOf(list)
	_, err := decoder.ReadToken()
	for err == nil && decoder.PeekKind() != ']' {
		var token jsontext.Token
		token, err = decoder.ReadToken()
		v, known := r.Instance.Lookup(token.String())
		if kind := token.Kind(); !known || kind != '"' && kind != '0' {
			return nil, fmt.Errorf("%.40q is not a vertex of the instance", token.String())
		}
		vertices = append(vertices, v)
	}
	return vertices, err
}

// readGroups reads lists of ids, or else base64 of positions, and adds them to the instance.
func (r *Request) readGroups(value jsontext.Value) (err error) {
	var groups [][]int32
	if value.Kind() == '"' {
		groups, err = unpackGroups(value)
	} else {
		groups, err = r.listedGroups(value)
	}
	if err == nil {
		r.Instance, err = r.Instance.WithGroups(groups)
	}
	return err
}

func (r *Request) listedGroups(value jsontext.Value) ([][]int32, error) {
	var lists []jsontext.Value
	if json.Unmarshal(value, &lists) != nil {
		return nil, errors.New("want a list of lists of ids")
	}
	groups := make([][]int32, len(lists))
	for i, list := range lists {
		group, err := r.vertices(list)
		if err != nil {
			return nil, err
		}
		groups[i] = group
	}
	return groups, nil
}

func unpackGroups(quoted jsontext.Value) (groups [][]int32, err error) {
	members, err := unpack("groups", quoted, 4, func(word []byte) int32 { return int32(binary.LittleEndian.Uint32(word)) })
	from := 0
	for i, v := range members {
		if v == endOfGroup {
			groups = append(groups, members[from:i])
			from = i + 1
		}
	}
	return append(groups, members[from:]), err
}
