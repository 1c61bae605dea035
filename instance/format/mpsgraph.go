package format

import (
	"fmt"
	"math/big"

	"example.com/mwvc/instance"
)

// A packing row lets at most one of its variables be 1, which are then the set. A covering row
// lets at most one be 0, and those at 1 are the cover. Either way its members are a group.
type rowKind int

const (
	idleRow rowKind = iota // any values of 0 and 1 meet it
	packingRow
	coveringRow
)

// classify returns a row's kind, and how many of its members may be in the set.
func (r *modelRow) classify() (kind rowKind, inSet int64, fault string) {
	count := int64(len(r.members))
	sign := r.limit.Cmp(instance.Decimal{})
	switch {
	case r.kind == 'N', count == 0 && (sign == 0 || r.kind == 'L' && sign > 0 || r.kind == 'G' && sign < 0):
		return idleRow, 0, ""
	case count == 0:
		return idleRow, 0, "can never be met"
	case r.kind == 'E':
		return idleRow, 0, "is an equation"
	}
	atMost := r.kind == 'L' == (r.coefficient.Cmp(instance.Decimal{}) > 0)
	limit := r.wholeLimit(atMost)
	kind = packingRow
	inSet = limit
	if !atMost {
		kind = coveringRow
		inSet = count - limit
	}
	switch {
	case inSet < 0:
		return kind, 0, "can never be met"
	case inSet >= count:
		return idleRow, 0, ""
	case inSet > 1 && atMost:
		return kind, 0, fmt.Sprintf("allows %d of its %d variables", limit, count)
	case inSet > 1:
		return kind, 0, fmt.Sprintf("asks for only %d of its %d variables", limit, count)
	}
	return kind, inSet, ""
}

// wholeLimit returns the limit on the number of members at 1, from -1 to one more than there are.
func (r *modelRow) wholeLimit(atMost bool) int64 {
	limit, whole := r.limit.Int64()
	if r.coefficient != one || !whole {
		ratio := new(big.Rat).Quo(r.limit.Rat(), r.coefficient.Rat())
		floor := new(big.Int).Div(ratio.Num(), ratio.Denom())
		if !atMost && !ratio.IsInt() {
			floor.Add(floor, big.NewInt(1))
		}
		limit = floor.Int64()
		if !floor.IsInt64() {
			limit = int64(floor.Sign()) << 62
		}
	}
	return min(max(limit, -1), int64(len(r.members))+1)
}

// build returns the graph of a model whose rows are all of one kind.
func (m *model) build() *instance.Instance {
	kind := idleRow
	firstRow := ""
	var edges [][2]int32
	for i := range m.rows {
		row := &m.rows[i]
		name := m.rowNames.names[i]
		own, inSet, fault := row.classify()
		switch {
		case fault != "":
			panic(m.errorOn(row.line, "row %.40q %s, so the model is neither a set packing nor a vertex cover", name, fault))
		case own == idleRow:
			continue
		case kind == idleRow:
			kind = own
			firstRow = name
		case own != kind:
			panic(m.errorOn(row.line, "of rows %.40q and %.40q, one packs and the other covers, so the model is neither a set packing nor a vertex cover", firstRow, name))
		}
		switch {
		case inSet == 0:
			for _, v := range row.members {
				edges = append(edges, [2]int32{v, v})
			}
		case len(row.members) == 2:
			edges = append(edges, [2]int32(row.members))
		default:
			m.columns.groups = append(m.columns.groups, row.members)
		}
	}
	packs := kind == packingRow || kind == idleRow && m.sense == "max"
	edges = append(edges, m.readVariables(packs)...)
	if packs {
		m.notef("the model is a set packing: --objective set gives its value and its variables at 1")
	}
	return m.columns.build(m.scanner, edges, false)
}

// readVariables sets the weights, and returns a self-loop for each variable that its bounds put in the cover.
func (m *model) readVariables(packs bool) (loops [][2]int32) {
	negated := packs != (m.sense == "max")
	harmless := m.harmlessPastOne(packs)
	var gainful, costly bool
	for i, x := range m.variables {
		v := int32(i)
		weight := x.cost
		if negated {
			weight = must(instance.ParseDecimal(negative(weight.String())))
		}
		sign := weight.Cmp(instance.Decimal{})
		gainful = gainful || sign > 0
		costly = costly || sign < 0
		m.columns.weights.put(v, weight)
		there := m.on(m.columns.lines[v])
		switch name := m.columns.ids[v]; {
		case !x.integer:
			panic(there.errorf("column %.40q is continuous, and must be binary", name))
		case x.upper > 1 && (packs && !harmless[v] && sign > 0 || !packs && (!harmless[v] || sign < 0)):
			panic(there.errorf("column %.40q is an integer that may pass 1, and must be binary", name))
		case packs && x.upper == 0, !packs && x.lower == 1:
			loops = append(loops, [2]int32{v, v})
		case x.lower == x.upper:
			panic(there.errorf("column %.40q is fixed at %d: free it, and list it in --in-set", name, x.lower))
		}
	}
	if packs && m.sense == "" && costly && !gainful {
		panic(usage("the file gives no sense, and minimising would choose nothing: put the lines OBJSENSE and MAX, or MIN, before ROWS"))
	}
	return loops
}

// harmlessPastOne marks the variables whose rows make a value above 1 impossible, in a packing, or useless, in a cover.
func (m *model) harmlessPastOne(packs bool) []bool {
	harmless := make([]bool, len(m.variables))
	for v := range harmless {
		harmless[v] = !packs
	}
	for i := range m.rows {
		kind, inSet, _ := m.rows[i].classify()
		members := m.rows[i].members
		for _, v := range members {
			if kind == packingRow {
				harmless[v] = true
			} else if kind == coveringRow && int64(len(members))-inSet > 1 {
				harmless[v] = false
			}
		}
	}
	return harmless
}

// negative returns the text of a number with the other sign.
func negative(number string) string {
	switch {
	case number == "0":
		return number
	case number[0] == '-':
		return number[1:]
	}
	return "-" + number
}
