package format

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mwvc/instance"
)

// A condition is one of those in Options.Where.
type condition struct {
	name     string // of the column
	column   int
	absolute bool
	passes   [3]bool // below, at and above the cutoff
	text     string  // the cutoff as written
	numeric  bool    // else cells are compared as text
	exact    instance.Decimal
	nearest  float64
}

// A verdict is what a filter makes of a row.
type verdict uint8

const (
	failed verdict = iota
	passed
	missing // it has an empty or NA cell, and so does not pass
)

// A filter says which rows are edges.
type filter struct {
	conditions []condition
	missing    int // how many had an empty or NA cell
}

var conditionSyntax = pattern(`^\s*(?:(?i:abs)\(\s*(.+?)\s*\)|(.+?))\s*(<=|>=|==|!=|<|>|=)\s*([^<>=\s].*?)\s*$`)

func parseFilter(where string) (f filter) {
	if where == "" {
		return f
	}
	for text := range strings.SplitSeq(where, "&&") {
		match := conditionSyntax().FindStringSubmatch(text)
		if match == nil || strings.ContainsAny(match[2], "<>=") || strings.ContainsAny(match[4], "<>=") {
			panic(usage("--where %.40q is not a condition such as 'R2>0.5' or 'abs(value)>=0.7', which a shell needs in quotes", text))
		}
		c, sign := condition{name: match[1] + match[2], absolute: match[1] != "", text: strings.Trim(match[4], `"'`)}, strings.Replace(match[3], "!=", "<>", 1)
		c.passes = [3]bool{strings.Contains(sign, "<"), strings.Contains(sign, "="), strings.Contains(sign, ">")}
		number, thousands := pointed(c.text, ' ')
		c.nearest, _ = strconv.ParseFloat(number, 64)
		exact, err := instance.ParseDecimal(number)
		if c.exact, c.numeric = exact, err == nil; thousands != "" {
			panic(usage("in --where, "+twoReadings, c.text, thousands, number))
		} else if !c.numeric && (c.absolute || c.passes[0] != c.passes[2]) {
			panic(usage("in --where, %v", err))
		}
		f.conditions = append(f.conditions, c)
	}
	return f
}

// parseValueFilter is parseFilter for a matrix, where by default any value but 0 is an edge.
func parseValueFilter(where string) filter {
	f := parseFilter(cmp.Or(where, "value!=0"))
	if slices.ContainsFunc(f.conditions, func(c condition) bool { return !strings.EqualFold(c.name, "value") || !c.numeric }) {
		panic(usage("in a matrix, --where calls the cell value and compares it with a number, as in 'abs(value)>0.7'"))
	}
	return f
}

// isMissing knows how spreadsheets, R, pandas and PLINK write a cell without a value.
func isMissing(cell string) bool {
	return slices.Contains([]string{"", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "."}, strings.ToLower(cell))
}

// asNumber returns a truth value as 0 or 1, and any other cell as it is.
func asNumber(cell string) string {
	if truth, err := strconv.ParseBool(cell); err == nil {
		return map[bool]string{false: "0", true: "1"}[truth]
	}
	return cell
}

// isValue reports whether a cell holds a number, a truth value or nothing.
func isValue(cell string) bool {
	number, _ := pointed(asNumber(cell), ' ')
	return isNumber(number) || isMissing(cell) || strings.EqualFold(strings.TrimLeft(cell, "+-"), "inf")
}

// judge tests a row against all conditions. Each cell is checked either way.
func (f *filter) judge(r *row, separator byte) (verdict, error) {
	outcome := passed
	for i := range f.conditions {
		c := &f.conditions[i]
		cell := r.cell(c.column)
		passes, isPlain := c.test(cell)
		if !isPlain || separator == ';' {
			number, thousands := pointed(asNumber(strings.TrimSpace(cell)), separator)
			var ok bool
			passes, ok = c.test(number)
			if !ok && isMissing(number) {
				outcome = missing
			} else if !ok {
				return failed, fmt.Errorf("%.40q is not a number, or has too many digits to compare", cell)
			}
			if other, ok := c.test(thousands); ok && other != passes && (separator != ';' || number == cell) {
				return failed, fmt.Errorf(twoReadings, cell, thousands, number)
			}
		}
		if !passes && outcome == passed {
			outcome = failed
		}
	}
	return outcome, nil
}

// tally keeps track of the missing cells, and reports whether a row with some verdict is an edge.
func (f *filter) tally(v verdict) bool {
	if v == missing {
		f.missing++
	}
	return v == passed
}

// test compares a cell with the cutoff, if it can. Rounding keeps the order of
// two numbers, so their digits are needed only where their floats are equal.
func (c *condition) test(cell string) (passes, ok bool) {
	if !c.numeric || cell == "" {
		return !isMissing(cell) && c.passes[1+strings.Compare(cell, c.text)], !isMissing(cell)
	}
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || math.IsNaN(x) {
		return false, false
	}
	if c.absolute {
		x, cell = math.Abs(x), strings.TrimPrefix(cell, "-")
	}
	order := cmp.Compare(x, c.nearest)
	if order == 0 && cell != c.text {
		exact, err := instance.ParseDecimal(cell)
		if err != nil {
			return false, false
		}
		order = exact.Cmp(c.exact)
	}
	return c.passes[1+order], true
}

func (f *filter) noteMissing(s *scanner, what string) {
	if f.missing > 0 {
		s.notef("%d %s with an empty or NA value are no edges", f.missing, what)
	}
}
