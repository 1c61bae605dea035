package verify

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"example.com/mwvc/instance"
)

// mostFlagsShown keeps a message short, whatever the file holds.
const mostFlagsShown = 32

// readHeader checks that the certificate is about this instance. It returns the instance in the
// form that the proof has, which for a clique may be the graph itself or its complement,
// and whether the proof is on its groups.
func readHeader(in *instance.Instance, file *lines) (subject *instance.Instance, ofGroups bool) {
	form := string(file.step())
	switch form {
	case "cliques":
		file.since(2)
	case "groups":
		file.since(3)
	default:
		file.require(form == "instance", `expected "instance"`)
	}
	hashLine := file.number
	hash := string(file.word())
	if form != "groups" {
		subject = findSubject(in, form == "cliques", hash)
	} else if in.Objective() != instance.Clique && hash == in.GroupsHash() {
		subject = in
	}
	origin := readOrigin(file)
	if subject == nil {
		cause := "the certificate is for another instance, or for this one read with other options"
		if origin == "" && form == "cliques" {
			origin = "--objective clique"
		}
		if origin != "" {
			cause += ": it was made with " + origin
		}
		if form == "groups" && len(in.Groups()) == 0 {
			cause += "; it needs the graph as groups, and not as edges"
		}
		panic(stop{&Error{Line: hashLine, Cause: cause}})
	}
	return subject, form == "groups"
}

// findSubject returns the form of the instance that has a hash, or nil if there is none.
func findSubject(in *instance.Instance, ofCliques bool, hash string) *instance.Instance {
	if in.Listable() != nil {
		return nil
	}
	if ofCliques != (in.Objective() == instance.Clique) {
		// The likeliest slips are refused before a complement is built for them.
		pairs := int64(in.Vertices()) * int64(in.Vertices()-1) / 2
		if pairs > 0 && (hash == in.Hash() || ofCliques && int64(in.Edges()) < pairs/4) {
			return nil
		}
		opposite, err := in.Opposite()
		if err != nil {
			return nil
		}
		in = opposite
	}
	if hash != in.Hash() {
		return nil
	}
	return in
}

// readOrigin reads the lines that record the objective and the reading flags, and returns
// them as a user would type them. They prove nothing. It returns "" if there are none.
func readOrigin(file *lines) string {
	var flags []string
	recorded := file.version >= 3 && file.nextIs("objective")
	if !recorded {
		return ""
	}
	if objective := string(file.word()); objective != string(instance.Cover) {
		flags = append(flags, "--objective "+shellWord(objective))
	}
	for file.nextIs("flag") {
		flag := "--" + shellWord(string(file.word()))
		if file.more() {
			value, err := strconv.Unquote(string(file.rest))
			file.require(err == nil && file.rest[0] == '"', "the flag's value is not a quoted string")
			file.rest = nil
			flag += " " + shellWord(value)
		}
		if len(flags) < mostFlagsShown {
			flags = append(flags, flag)
		}
	}
	if len(flags) == 0 {
		return "no reading flags and no --objective"
	}
	return strings.Join(flags, " ")
}

// shellWord makes one word of any text, for a POSIX shell. Control characters are spelled out,
// since with them a file could rewrite what a terminal shows of its own refusal.
func shellWord(text string) string {
	text = fmt.Sprintf("%.200s", text)
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		quoted := strconv.QuoteToGraphic(text)
		return "$'" + strings.ReplaceAll(quoted[1:len(quoted)-1], "'", `\'`) + "'"
	}
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.,/-", r)
	}
	if text != "" && !strings.ContainsFunc(text, needsQuotes) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
