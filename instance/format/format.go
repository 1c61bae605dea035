package format

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/compress"
)

// A codec is one format.
type codec struct {
	name       string
	extensions string             // separated by spaces
	signature  func(scanner) bool // whether a file opens as only this format does; nil if none does
	read       func(*scanner) *instance.Instance
	write      func(*writer)
}

func codecs() []codec {
	return []codec{
		{"contest", ".in .contest", nil, readContest, writeContest},
		{"dimacs", ".dimacs .col .clq .wclq .mis .gph .mwvc", isDIMACS, readDIMACS, writeDIMACS},
		{"pace", ".gr .pace", isPACE, readDIMACS, writePACE},
		{"metis", ".graph .metis", nil, readMETIS, writeMETIS},
		{"mtx", ".mtx .mm", isMTX, readMTX, writeMTX},
		{"edgelist", ".edges .edgelist .el .tsv", isCollected, readEdgeList, writeEdgeList},
		{"csv", ".csv", nil, readEdgeList, writeCSV},
		{"matrix", ".matrix", nil, readMatrix, writeMatrix},
		{"graph6", ".g6 .graph6", isGraph6, readGraph6, writeGraph6}, // before json, since it may start with a bracket
		{"graphml", ".graphml .xml", isXML, readGraphML, writeGraphML},
		{"json", ".json", isJSON, readJSON, writeJSON},
		{"gml", ".gml", isGML, readGML, writeGML},
		{"shyu-matrix", ".shyu .shyu-matrix", nil, readShyu, writeShyu},
		{"alpi", ".alpi", nil, readALPI, writeALPI},
		{"amazon", ".amazon", nil, readAmazon, writeAmazon},
		{"pairs", ".pairs", nil, readPairs, writePairs},
		{"groups", ".groups", nil, readGroups, writeGroups},
		{"memberships", ".memberships", nil, readMemberships, writeMemberships},
		{"mps", ".mps", isMPS, readMPS, writeMPS},
		{"lp", ".lp", nil, nil, writeLP},
	}
}

// pattern compiles a regular expression when it is first used, which keeps that out of the program's start.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

// opens returns a signature that matches a pattern at the first word, past any comments.
func opens(start string) func(scanner) bool {
	opening := pattern(`\A(?:` + start + `)`)
	return func(s scanner) bool {
		return s.moreData() && opening().MatchString(s.text[s.pos:min(s.pos+1000, len(s.text))])
	}
}

// is reports whether the format is one of those in a list with spaces.
func (c codec) is(names string) bool { return slices.Contains(strings.Fields(names), c.name) }

// codecNamed returns the zero codec if there is none of that name.
func codecNamed(name string) codec {
	if i := slices.IndexFunc(codecs(), func(c codec) bool { return strings.EqualFold(c.name, name) }); i >= 0 {
		return codecs()[i]
	}
	return codec{}
}

// Names lists the formats that can be read. [Write] also knows "lp".
func Names() (names []string) {
	for _, c := range codecs() {
		if c.read != nil {
			names = append(names, c.name)
		}
	}
	return names
}

// ByExtension returns the format that a file's name suggests, or "" if none.
// It looks past an extension of compression, and then past ".txt".
func ByExtension(path string) string {
	name := strings.TrimSuffix(strings.ToLower(compress.TrimExtension(path)), ".txt")
	for _, c := range codecs() {
		if slices.Contains(strings.Fields(c.extensions), filepath.Ext(name)) {
			return c.name
		}
	}
	return ""
}
