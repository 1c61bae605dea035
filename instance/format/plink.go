package format

import (
	"slices"
	"strings"
)

const (
	// noFamily stands for the column of family ids in a table that has none.
	noFamily = -1
	// defaultFamily is the family that PLINK then gives every sample.
	defaultFamily = "0"
	// unnamedVariant is PLINK's id for every variant that has none.
	unnamedVariant = "."
)

// A plinkKind says what the vertices of one of PLINK's files are.
type plinkKind int

const (
	notPLINK plinkKind = iota
	samples            // each id is a family's id, a tab, and an individual's id
	variants
)

func sampleID(family, individual string) string { return family + "\t" + individual }

// A plinkTable is the layout of a table of pairs from PLINK or KING: .kin0, .kin and
// .genome for samples, .ld and .vcor for variants.
type plinkTable struct {
	kind  plinkKind
	ends  [2]int   // the columns of individuals, or of variants
	id    [2][]int // the columns that make up each id, if those are several
	owner [2][]int // those that tell whom it means, if the id alone may not

	owners [2][]string // of each side's vertices, as first met
}

// plinkLayout returns nil unless a header is one of PLINK's or KING's.
func plinkLayout(header []string, marked bool) *plinkTable {
	names := columnNames(header)
	bySample := &plinkTable{kind: samples}
	byVariant := &plinkTable{kind: variants}
	for i := range 2 {
		digit := "12"[i : i+1]
		family := column(names, "fid"+digit, "xfid"+digit, "fid") // R turns #FID1 into X.FID1
		bySample.ends[i] = column(names, "iid"+digit, "id"+digit)
		if family == noFamily && !slices.Contains(names, "nsnp") && !(marked && names[0] == "iid1") {
			bySample.ends[i] = -1
		}
		bySample.id[i] = []int{family, bySample.ends[i]}
		if slices.Contains(names, "sid1") && slices.Contains(names, "sid2") {
			bySample.owner[i] = []int{family, bySample.ends[i], column(names, "sid"+digit)}
		}

		letter := "ab"[i : i+1]
		byVariant.ends[i] = column(names, "snp"+letter, "id"+letter)
		byVariant.owner[i] = []int{column(names, "chr"+letter, "chrom"+letter, "xchrom"+letter), column(names, "bp"+letter, "pos"+letter), byVariant.ends[i]}
	}
	switch {
	case slices.Min(bySample.ends[:]) >= 0:
		return bySample
	case slices.Min(slices.Concat(byVariant.owner[:]...)) >= 0:
		return byVariant
	}
	return nil
}

// findPLINK looks for such a header among the opening lines. It returns a table that has read it, or nil.
func findPLINK(s scanner) (*table, *plinkTable) {
	s.rest = nil
	for range 2 * titleRows {
		line := strings.TrimSpace(s.skipLine())
		if len(line) > openingBytes || !strings.Contains(strings.ToLower(line), "id") && !strings.Contains(strings.ToLower(line), "snp") {
			continue
		}
		text, marked := strings.CutPrefix(line, "#")
		t := &table{scanner: &s, separator: lineSeparator(text)}
		t.fields = t.splitOne(text)
		if len(t.fields) == 0 {
			continue
		}
		if layout := plinkLayout(t.fields, marked); layout != nil {
			return t, layout
		}
	}
	return nil, nil
}

// readPLINKHeading moves past the header of one of PLINK's tables, if this is one.
func (e *edgeTable) readPLINKHeading() bool {
	if e.literal() || e.memberships {
		return false
	}
	t, layout := findPLINK(*e.scanner)
	if t == nil {
		return false
	}
	e.plink = layout
	e.pos = t.pos
	if t.separator != '\t' || separatorOf(*e.scanner) != ' ' || !strings.Contains(e.text[e.pos:], "\n") {
		e.separator = t.separator
	}
	e.heading = heading{header: t.fields, known: true, below: true, rows: e.sample(sampleRows)}
	return true
}

// useEnds takes the ids from the columns that the user chose. Those of the individuals
// mean the samples, as they do by default.
func (p *plinkTable) useEnds(ends [2]int) {
	if ends == p.ends {
		return
	}
	if ends == [2]int{p.ends[1], p.ends[0]} {
		slices.Reverse(p.id[:])
		slices.Reverse(p.owner[:])
		return
	}
	for i := range p.id {
		if p.owner[i] == nil {
			p.owner[i] = p.id[i]
		}
		p.id[i] = nil
	}
	if ends[0] > ends[1] {
		slices.Reverse(p.owner[:])
	}
	p.kind = notPLINK
}

// checkOwner refuses an id that stands for two samples, or for two variants.
func (e *edgeTable) checkOwner(end int, v int32, owner string) {
	const rename = "give each variant an id of its own, as plink2 --set-all-var-ids does, and make the table again"
	id := e.sides[end].ids[v]
	if !e.twoSided() {
		end = 0
	}
	owners := &e.plink.owners[end]
	if int(v) == len(*owners) {
		*owners = append(*owners, strings.Clone(owner))
	}
	switch first := (*owners)[v]; {
	case e.plink.kind == variants && id == unnamedVariant:
		panic(e.errorf("a variant has no id but %q: %s", id, rename))
	case first == owner:
	case e.plink.kind == variants:
		panic(e.errorf("the id %.40q stands for both %.60q and %.60q: %s", id, first, owner, rename))
	case e.plink.kind == samples:
		panic(e.errorf("the samples %.60q and %.60q differ only by their SID: give each an IID of its own", first, owner))
	default:
		panic(e.errorf("--ends would merge %.60q and %.60q into the one vertex %.40q: leave --ends out", first, owner, id))
	}
}

// describePLINK records what the n vertices are, and whether some may be missing. A table that
// was filtered as it was written can hold all pairs of those in it, but then none fails the cutoff.
func (e *edgeTable) describePLINK(n int) {
	pairs := e.rowCount - e.selfPairs
	wanted := n * (n - 1) / 2
	if e.twoSided() {
		pairs = e.rowCount
		wanted = len(e.sides[0].ids) * len(e.sides[1].ids)
	} else {
		e.vertexKind = e.plink.kind
	}
	if pairs != wanted && pairs != 2*wanted || e.dropped == 0 {
		e.omission = "this table may lack some pairs, and PLINK leaves out whoever has no partner"
	}
}
