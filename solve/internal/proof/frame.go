package proof

import (
	"bufio"
	"errors"
	"io"
	"math/big"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
)

const (
	magic   = "mwvc-certificate"
	version = 3
)

// A Header says what a certificate is about.
type Header struct {
	Hash      string
	Cliques   bool // the hash is of a graph whose cliques the proof bounds
	Groups    bool // the hash is of the instance's groups, and the outermost block works on those
	Objective instance.Objective
	Flags     []string // that the instance was read with, each as "name" or "name=value"
}

// A Tier puts a small step in place of a large one, in the multiple of it that is
// nearest to each weight.
type Tier struct{ Large, Small *big.Int }

// Weights writes what comes before the outermost block: the vertices that are settled in exact
// arithmetic, and the tiers and the unit of the block's weights.
func (l *Log) Weights(heavy []int32, unit *big.Int, tiers ...Tier) {
	for _, v := range heavy {
		l.line("heavy", v)
	}
	for _, t := range tiers {
		l.line("tier " + t.Large.String() + " " + t.Small.String())
	}
	l.line("unit " + unit.String())
}

func (l *Log) header(h Header) {
	l.amountLine(magic, version)
	switch {
	case h.Cliques:
		l.line("cliques " + h.Hash)
	case h.Groups:
		l.line("groups " + h.Hash)
	default:
		l.line("instance " + h.Hash)
	}
	l.line("objective " + string(h.Objective))
	for _, flag := range h.Flags {
		name, value, hasValue := strings.Cut(flag, "=")
		line := "flag " + strings.Join(strings.Fields(name), "-")
		if hasValue {
			line += " " + strconv.QuoteToASCII(value)
		}
		l.line(line)
	}
}

// A Body is a certificate up to the end of its outermost block, where the cover and
// the claims follow. It bounds every cover, and so may be closed with any.
type Body struct {
	Header
	Steps *Log // from the weights on, without the last "end"
	// Trust is "" unless the steps have the notes that a later run needs.
	Trust Trust
}

// Write writes a whole certificate. One with notes is sealed, if this user has a key or can be given one.
func (b Body) Write(w io.Writer, in *instance.Instance, cover []int32, cost, bound instance.Decimal) error {
	text := b.Steps.Draft()
	text.header(b.Header)
	log := Stream(w)
	log.Append(text)
	log.Append(b.Steps)
	if b.Trust != "" {
		if key := userKey(true); key != nil {
			seal, err := sealLine(key, b.Trust, io.MultiReader(text.Bytes(), b.Steps.Bytes()), bound.String())
			if err != nil {
				return err
			}
			log.line(seal)
		}
	}
	log.End()
	log.amountLine("cover", int64(len(cover)))
	for _, v := range cover {
		log.line(in.ID(v))
	}
	log.line("cost " + cost.String())
	log.line("bound " + bound.String())
	return log.Flush()
}

// A File is a certificate as it was read. Nothing in it has been checked but its seal.
type File struct {
	Body       // whose Trust is "" unless it has this user's seal
	Text  *Log // all of it
	Cover []string
	Cost  string
	Bound string
}

// ErrNoCertificate says that a file does not begin as a certificate does.
var ErrNoCertificate = errors.New("it is no certificate")

// Read takes a certificate apart. If the text is malformed, so are the parts, and the checker will say how.
func Read(r io.Reader) (*File, error) {
	source := bufio.NewReader(r)
	opening, err := source.Peek(2 * len(magic))
	if err != nil && err != io.EOF {
		return nil, err
	}
	if !strings.Contains(string(opening), magic+" ") {
		return nil, ErrNoCertificate
	}
	f := &File{Text: NewDraft()}
	if _, err := io.Copy(f.Text, source); err != nil {
		return nil, err
	}

	d := newDecoder(f.Text)
	known := d.header(&f.Header) <= version
	first := d.offset
	seal, end := d.skipSteps()
	f.Steps = f.Text.slice(first, end)
	var last []string
	for d.more() {
		last = append(last, d.take())
	}
	if n := len(last); n >= 3 && known {
		f.Cover = last[1 : n-2]
		f.Cost = strings.TrimPrefix(last[n-2], "cost ")
		f.Bound = strings.TrimPrefix(last[n-1], "bound ")
		if last[0] == "cover "+strconv.Itoa(len(f.Cover)) {
			f.Trust, err = checkSeal(seal, f.Text.slice(0, end), f.Bound)
		}
	}
	return f, errors.Join(err, *d.err)
}

// header reads the lines before the weights, and returns the version.
func (d *decoder) header(h *Header) (version int) {
	_, number, _ := strings.Cut(d.take(), " ")
	version, _ = strconv.Atoi(number)
	h.Cliques = d.at("cliques")
	h.Groups = d.at("groups")
	_, h.Hash, _ = strings.Cut(d.take(), " ")
	if d.at("objective") {
		h.Objective = instance.Objective(strings.TrimPrefix(d.take(), "objective "))
	}
	for d.at("flag") {
		flag, quoted, _ := strings.Cut(strings.TrimPrefix(d.take(), "flag "), " ")
		if value, err := strconv.Unquote(quoted); err == nil {
			flag += "=" + value
		}
		h.Flags = append(h.Flags, flag)
	}
	return version
}

// skipSteps goes past the end of the outermost block. It returns the seal, if
// there is one, and the offset at which the steps before it end.
func (d *decoder) skipSteps() (seal string, end int) {
	for d.more() {
		end = d.offset
		seal = ""
		if d.at("note seal") {
			seal = d.take()
			if !d.at("end") {
				continue
			}
		}
		if d.take() == "end" && d.at("cover") {
			break
		}
	}
	return seal, end
}
