package format

import (
	"fmt"
	"strconv"
)

// writeMPS writes the integer program in MPS. The fields stand in the columns
// of the fixed format as long as they fit, and are always valid free format.
// Not every solver lets MPS maximise, so a set minimises the negated weights.
func writeMPS(w *writer) {
	names := w.columns("*")
	fixed := true
	card := func(kind, name, row, value string) {
		fixed = fixed && len(name) <= 8 && len(row) <= 8 && len(value) <= 12
		fmt.Fprintf(w.out, " %-2s %-8s  %-8s  %12s\n", kind, name, row, value)
	}
	rowName := func(row int32) string { return "e" + strconv.Itoa(int(row)) }
	maximises := w.in.Objective().Maximises()
	kind := " G  "
	if maximises {
		kind = " L  "
		w.notef("the weights are negated, as MPS minimises: solvers will report the set's weight with a minus")
		w.text("*SENSE:Minimize\n")
	}
	w.text("NAME          mwvc\nROWS\n N  cost\n")
	rows := make([][]int32, len(names)) // those that each vertex is in
	var limits []int32
	for row := range w.programRows() {
		number := int32(len(limits))
		w.text(kind, rowName(number), "\n")
		for _, v := range row.members {
			rows[v] = append(rows[v], number)
		}
		limits = append(limits, int32(row.limit))
	}
	w.text("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
	for v, name := range names {
		cost := w.coefficient(v)
		if maximises {
			cost = negative(cost)
		}
		card("", name, "cost", cost)
		for _, row := range rows[v] {
			card("", name, rowName(row), "1")
		}
	}
	w.text("    MARKER    'MARKER'                 'INTEND'\nRHS\n")
	for row, limit := range limits {
		card("", "rhs", rowName(int32(row)), strconv.Itoa(int(limit)))
	}
	w.text("BOUNDS\n")
	for _, name := range names {
		card("UP", "bound", name, "1")
	}
	w.text("ENDATA\n")
	if !fixed {
		w.notef("some names or weights are too long for fixed MPS: read the file as free MPS")
	}
}
